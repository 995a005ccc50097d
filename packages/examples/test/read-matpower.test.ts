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
  [/Line 22.*Code is not run/, `${threeBus}mpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;`],
  [/Line 1.*version 1/, 'function [baseMVA, bus, gen, branch] = old'],
  [/Line 19.*zero impedance/, threeBus.replace('0.02 0.1', '0 0')],
  [/Line 11.*bus 21/, threeBus.replace('20 0 0 80', '21 0 0 80')],
  [/Line 7.*repeats bus 20/, threeBus.replace('35 1 120', '20 1 120')],
  [/Line 7.*"NaN" for Pd/, threeBus.replace('120', 'NaN')],
  [/Line 7.*14 columns/, threeBus.replace('120', '120,5')],
  [/Line 11.*Pmin = 160/, threeBus.replace('150 10', '150 160')],
  [/Line 17.*never closed/, threeBus.slice(0, -5)],
  [/mpc.gencost/, threeBus.replace('gencost', 'costs')],
  [/Line 1.*longer than the limit/, 'x'.repeat(2e6)],
  [/Bus 99 has a load/, withBus(1, 5)],
])('refuses %s', (message, text) => {
  expect(() => readMatpower(text)).toThrow(message);
});

test('a cut or mutated file gives a model or a typed error', () => {
  const insertion = fc.constantFrom('', ';', '\n', '[', ']', '-', '0', 'Inf', "'", '=', '%', '...', '1e300');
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
