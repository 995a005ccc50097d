import { OptiGraphError } from '@optigraph/core';
import { buildPowerFlow, readMatpower } from '@optigraph/examples';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { threeBus } from './three-bus.js';

const append = (text, table, row) => text.replace(new RegExp(`(mpc.${table} = \\[[^\\]]*)`), `$1  ${row};\n`);
const withBus = (type, load) => append(threeBus, 'bus', `99 ${type} ${load} 0 0 0 1 1 0 230 1 1.1 0.9`);
const withGenerator = (text, row) => append(append(text, 'gen', row), 'gencost', '2 0 0 2 1 0');

test('a clean case', () => {
  const { basePower, buses, generators, branches } = readMatpower(threeBus);
  expect([basePower, buses.map((bus) => bus.referenceAngle)]).toEqual([100, [0, undefined, undefined]]);
  expect(buses[2]).toMatchObject({ id: 35, activeDemand: 120, shuntSusceptance: 8, minVoltage: 0.9 });
  expect(generators[0]).toMatchObject({ bus: 10, maxActive: 200, minReactive: -80, cost: [50, 12, 0.02] });
  expect(branches[0]).toMatchObject({ rating: Infinity, tapRatio: 1, minAngle: -Infinity, maxAngle: Infinity });
  expect(branches[2]).toMatchObject({ rating: 150, tapRatio: 0.98, phaseShift: 2, maxAngle: 30 });
});

test.each(
  Object.entries({
    'BOM and CRLF': `\ufeff${threeBus.replaceAll('\n', '\r\n')}`,
    'UTF-16': Buffer.from(`\ufeff${threeBus}`, 'utf16le'),
    commas: threeBus.replace(/(\d) (?=[-\d])/g, '$1, '),
    'no semicolons': threeBus.replaceAll(';', ''),
    'rows on one line': threeBus.replace(/;\n {2}/g, '; '),
    comments: threeBus.replaceAll(';\n', "; % it's [not] data; 1 2\n% 7 1 0;\n"),
    'a block comment': `${threeBus}%{\nmpc.baseMVA = 1;\n%}\nend\n`,
    'continued lines': threeBus.replaceAll(' 230 ', ' 230... more\n '),
    'other notations': threeBus
      .replace('120', '1.2E+2')
      .replace('0.02 12', '.02 +12.')
      .replaceAll('230', '400/sqrt(3)'),
    'another variable': threeBus.replaceAll('mpc', 'grid'),
    'extra columns': threeBus.replace(/^( {2}\d.*);/gm, '$1 0 0 7 8 9 1.5 NaN;'),
    'extra fields': `${threeBus}mpc.bus_name = {\n 'A; 50% [x';\n 'B';\n};\nmpc.dcline = [];\n`,
    'angle limits of 0': threeBus.replace('-360 360', '0 0'),
    'statements after return': `${threeBus}return;\nmpc.baseMVA = 1;\nplot(mpc)`,
    'a second function': `${threeBus}function mpc = other\nmpc.baseMVA = 1;`,
    'another struct': `${threeBus}old.gencost = [2 0 0 1 5; 2 0 0 1 5];\nold.dcline = [10 20 1];`,
    'a changed copy': `${threeBus}old = mpc; old.bus(:, PD) = 0; b = (mpc.bus); b(3, 3) = 0; c = [mpc.gen]; c(1, 9) = 0;`,
    'a script': threeBus.replace(/^.*/, 'grid = struct();').replaceAll('mpc', 'grid'),
    'no reference bus': threeBus.replace('10 3 0', '10 2 0'),
    'an unconnected bus': withBus(1, 0),
    'an isolated bus with all that is on it': append(
      withGenerator(withBus(4, 5), '99 0 0 1 -1 1 100 1 9 0'),
      'branch',
      '10 99 0 1 0 0 0 0 0 0 1 0 0',
    ),
    'parts out of service': append(
      withGenerator(threeBus, '10 0 0 1 -1 1 100 0 9 0'),
      'branch',
      '10 20 0 0 0 0 0 0 0 0 0 0 0',
    ),
  }),
)('%s', (_, file) => {
  expect(readMatpower(Buffer.from(file))).toEqual(readMatpower(threeBus));
});

test('converts units as the statements at its end say', () => {
  const { buses, branches } = readMatpower(`${threeBus}
    [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, ...
      VA, BASE_KV] = idx_bus;
    [~, ~, R X, ~, ~, ~, ~, ~, ~, ~, ~, ~, ~, ~, ~, ~, LEAST] = idx_brch;
    volts = mpc.bus(1, BASE_KV) * 1e3;  %% a comment
    mpc.branch(:, [R X]) = mpc.branch(:, [R, X]) / (volts^2 / (mpc.baseMVA * 1e6));
    factor = 0.8, mpc.bus(:, QD) = mpc.bus(:, PD) * sin(acos(factor))
    mpc.bus(2:end, PD) = mpc.bus(2:end, PD) .* [2 3]';
    mpc.branch(end, LEAST) = -10;`);
  expect(buses.map((bus) => bus.activeDemand)).toEqual([0, 80, 360]);
  expect(buses[2].reactiveDemand).toBeCloseTo(72, 12);
  expect(branches[2]).toMatchObject({ resistance: 0.005 / 529, reactance: 0.06 / 529, minAngle: -10 });
});

test.each([
  ['-2^2 + 2^3^2 + 2^-1', 60.5],
  ['1 - 2 - 3 + 8 / 4 / 2 * 3', -1],
  ['1./4 + 1d1 + round(-2.5) + max(1, NaN)', 8.25],
  ['v(end) + v(end - 1) + v(end, 1)', 2],
  ['w(2) + w(end)', 8],
  ['m(2, 1) + m(end, end) + mpc.gen(2, PMAX)', 157],
])('evaluates %s', (expression, value) => {
  const setUp = 'v = [1 -2 3 - 1 + 1]; w = [0:2:7]; m = [1 v(1)+1; [3 (4)]];';
  expect(readMatpower(`${threeBus}${setUp} mpc.bus(1, GS) = ${expression};`).buses[0].shuntConductance).toBe(value);
});

test('arithmetic agrees with JavaScript, in a table as in a statement', () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof({ depthSize: 'small' }, fc.integer({ min: 1, max: 9 }).map(String), tie('pair'), tie('wrapped')),
    pair: fc
      .tuple(tie('term'), fc.constantFrom(' + ', ' - ', '*', ' / ', '+', '* -1 *'), tie('term'))
      .map((p) => p.join('')),
    wrapped: fc.tuple(fc.constantFrom('', 'abs', 'cos'), tie('term')).map(([name, inner]) => `${name}(${inner})`),
  }));
  fc.assert(
    fc.property(term, (text) => {
      const value = new Function('abs', 'cos', `return ${text}`)(Math.abs, Math.cos);
      fc.pre(Number.isFinite(value));
      const { buses } = readMatpower(`${threeBus.replace('120', text)}mpc.bus(2, 3) = ${text}`);
      expect([buses[1].activeDemand, buses[2].activeDemand]).toEqual([value, value]);
    }),
  );
});

test('keeps the angle of the reference bus, and starts every bus there', () => {
  const network = readMatpower(`${threeBus}mpc.bus(1, VA) = 30;`);
  expect(network.buses[0].referenceAngle).toBe(30);
  expect(buildPowerFlow(network).buses[2].angle.start).toBeCloseTo(Math.PI / 6, 15);
});

test('in version 1, the last columns are results and not limits', () => {
  const solved = threeBus.replace(/( 100 1 \d+ \d+);/g, '$1 0 3 0 0;').replace(/ -3\d+ \d+;/g, ' 41 7 -40 -6;');
  const separate = solved.replace('mpc =', '[baseMVA, bus, gen, branch, areas, gencost] =').replaceAll('mpc.', '');
  const expected = readMatpower(threeBus.replaceAll('-30 30', '0 0'));
  for (const text of [solved.replace("'2'", "'1'"), solved.replace(/mpc.version.*/, ''), separate])
    expect(readMatpower(text)).toEqual(expected);
  const [unmarked, warnings] = [threeBus.replace(/mpc.version.*/, ''), []];
  expect(readMatpower(unmarked, { onWarning: (message) => warnings.push(message) })).toEqual(expected);
  expect(warnings).toEqual([expect.stringMatching(/version 1.*angle limits/)]);
  expect(readMatpower(unmarked.replace(/( 100 1 \d+ \d+);/g, `$1${' 0'.repeat(11)};`))).toEqual(readMatpower(threeBus));
});

test.each([
  ['if false\nmpc.baseMVA = 1;\nend', /"if".*Code is not run/],
  ['for k = 1:3, mpc.bus(k, 3) = 0; end', /"for".*Code is not run/],
  ['mpc = scale_load(2, mpc);', /"scale_load".*Code is not run/],
  ["mpc.note = system('ls');", /"system".*Code is not run/],
  ['x = constructor;', /"constructor".*Code is not run/],
  ['mpc.bus(mpc.bus(:, 2) == 1, 3) = 0;', /"==".*Code is not run/],
  ['mpc.bus(:, 3) = mpc.bus(:, 3) * mpc.bus(:, 4);', /matrix algebra/],
  ['mpc.bus(4, 3) = 1;', /no row 4/],
  ['mpc.bus(:, 3) = [1 2];', /1×2 matrix cannot replace/],
  ['mpc.gen(2, :) = [];', /cannot replace/],
  ['x = sqrt(-1);', /no real value/],
  ['x = mpc.version + 1;', /not a number/],
  ['x = 1:1e12;', /limit/],
  [`x = ${'('.repeat(9999)}1`, /nested/],
])('refuses a statement by its line: %#', (statement, message) => {
  expect(() => readMatpower(threeBus + statement)).toThrow(new RegExp(`^Line 22: .*${message.source}`));
});

test('an island gets a reference of its own', () => {
  const { buses } = readMatpower(withGenerator(withBus(2, 5), '99 0 0 1 -1 1 100 1 9 0'));
  expect(buses[3]).toMatchObject({ id: 99, referenceAngle: 0 });
});

test.each([
  [/Line 14.*piecewise linear/, threeBus.replace('2 0 0 3 0.02', '1 0 0 3 0.02')],
  [/Line 22.*DC lines/, `${threeBus}mpc.dcline = [10 20 1 5 5];`],
  [/reserve/, `${threeBus}mpc.reserves.req = 25;`],
  [/reactive power/, append(append(threeBus, 'gencost', '2 0 0 2 1 0'), 'gencost', '2 0 0 2 1 0')],
  [/dispatchable load/, withGenerator(threeBus, '35 0 0 0 -5 1 100 1 0 -20')],
  [/capability curve/, threeBus.replace(/( 100 1 \d+ \d+);/g, '$1 0 100 -50 50 -20 20;')],
  [/Line 1.*version 1/, 'function [baseMVA, bus, gen, branch] = old'],
  [/Line 19.*zero impedance/, threeBus.replace('0.02 0.1', '0 0')],
  [/Line 11.*bus 21/, threeBus.replace('20 0 0 80', '21 0 0 80')],
  [/Line 7.*repeats bus 20/, threeBus.replace('35 1 120', '20 1 120')],
  [/Line 7.*"NaN" for Pd/, threeBus.replace('120', 'NaN')],
  [/Line 7.*14 columns/, threeBus.replace('120', '120,5')],
  [/Line 11.*Pmin = 160/, threeBus.replace('150 10', '150 160')],
  [/Line 17.*never closed/, threeBus.slice(0, -5)],
  [/Line 4.*never closed/, threeBus.replace('];', '')],
  [/mpc.gencost/, threeBus.replace('gencost', 'costs')],
  [/Line 1.*longer than the limit/, 'x'.repeat(2e6)],
  [/Bus 99 has a load/, withBus(1, 5)],
])('refuses %s', (message, text) => {
  expect(() => readMatpower(text)).toThrow(message);
});

test('a cut or mutated file gives a model or a typed error', () => {
  const insertion = fc.constantFrom(
    '',
    ';',
    '\n',
    '[',
    ']',
    '-',
    '0',
    'Inf',
    "'",
    '=',
    '%',
    '...',
    '1e300',
    '(',
    ':',
    '*',
    '.',
  );
  fc.assert(
    fc.property(fc.nat(threeBus.length), fc.nat(6), insertion, (at, length, text) => {
      try {
        return (
          buildPowerFlow(readMatpower(threeBus.slice(0, at) + text + threeBus.slice(at + length))).buses.length > 0
        );
      } catch (error) {
        return error instanceof OptiGraphError;
      }
    }),
    { numRuns: 500 },
  );
});
