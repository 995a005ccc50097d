import { ModelError, OptionError, ParseError } from '@optigraph/core';
import { readNl } from '@optigraph/nl';
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { evaluateDense } from '../../autodiff/test/support.js';
import { bytesOf, fileOf, nlText, sample } from './support.js';

const read = (text: string, options = {}) => readNl(bytesOf(text), options);
const sampleValues = {
  objective: 10.5,
  gradient: [10, 6],
  constraints: [13, -0.5],
  jacobian: [
    [2, 7],
    [1, -1],
  ],
  hessian: [
    [4, 4],
    [4, 5],
  ],
};

it('reads every kind of segment', async () => {
  const { nlp, suffixes, warnings, options } = read(sample);
  expect(await evaluateDense(nlp)).toEqual(sampleValues);
  expect([...nlp.variableLower, ...nlp.variableUpper]).toEqual([0, -Infinity, Infinity, 10]);
  expect([...nlp.constraintLower, ...nlp.constraintUpper]).toEqual([1, 0.5, 5, 0.5]);
  expect([nlp.maximize, [...nlp.linearConstraints], options]).toEqual([true, [0, 1], [1, 1, 0]]);
  expect(nlp.dualStart).toEqual({ duals: Float64Array.of(0, -4), lowerBoundDuals: Float64Array.of(0.25, 0) });
  expect(nlp.scaling).toEqual({ objective: 2, constraints: Float64Array.of(1, 10) });
  expect(suffixes[3]).toEqual({
    name: 'priority',
    target: 'variables',
    indices: Int32Array.of(1),
    values: Float64Array.of(3),
  });
  expect(warnings).toEqual([expect.stringMatching(/2 objectives/)]);
});

it('takes any of several objectives, or none', () => {
  const second = read(sample, { objective: 1 });
  expect([second.nlp.objective(second.nlp.start), second.nlp.maximize, second.warnings]).toEqual([14.5, false, []]);
  expect(() => read(sample, { objective: 2 })).toThrow(OptionError);
  expect(read(nlText('1 0 0', 'b; 3')).nlp.objective(Float64Array.of(4))).toBe(0);
});

it('lets later bounds replace earlier ones', () => {
  expect([...read(nlText('1 0 0', 'b; 3; b; 0  -1.e8  1.e8')).nlp.variableLower]).toEqual([-1e8]);
});

it('reads a file however it was saved', async () => {
  const utf16 = Buffer.from(`\ufeff${sample}`, 'utf16le');
  const forms = [
    bytesOf(`\ufeff${sample.replaceAll('\n', '\r\n')}`),
    bytesOf(sample.replaceAll('\n', '\r')),
    bytesOf(sample.replaceAll('\n', ' \t# é\n\n  ')),
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
  ];
  for (const form of forms) expect(await evaluateDense(readNl(form).nlp)).toEqual(sampleValues);
});

it.each(['text', 'binary'] as const)('reads %s wherever a record meets the end of the first 64 KiB', (format) => {
  const small = Buffer.from(fileOf(read(sample).nlp, format));
  const body = small.toString('latin1').split('\n', 10).join('\n').length + 1;
  const padded = (length: number) => {
    const [name, start] = [Buffer.alloc(length, 'a'), Buffer.from('S'.padEnd(13, '\0'))];
    start.writeInt32LE(length, 9);
    const filler = format === 'text' ? [bytesOf('#'), name, bytesOf('\n')] : [start, name];
    return Buffer.concat([small.subarray(0, body), ...filler, small.subarray(body)]);
  };
  const expected = fileOf(readNl(small).nlp, 'text');
  for (let length = 65_400 - small.length + body; length < 65_560; length += 13)
    expect(fileOf(readNl(padded(length)).nlp, 'text')).toEqual(expected);
});

it('reads a long file alike with WebAssembly and without', () => {
  const terms = Array.from({ length: 5000 }, (_, k) => `o2; n${k}.5; ${k % 999 ? '' : 'o11; 2; o16; n-9;'} v0`);
  const text = nlText('1 0 1', `O0 0; o54; 5000; ${terms.join(';')}; b; 3`);
  const outcome = () => {
    expect(() => read(text.replace('n4999.5', 'n4999,5'))).toThrow(/^Line 15036 .*"4999,5"/);
    return read(text).nlp.objective(Float64Array.of(2));
  };
  const { Module, Memory, Instance } = WebAssembly;
  const instances: unknown[] = [];
  class Counted extends Instance {
    position = instances.push(this);
  }
  onTestFinished(() => void vi.unstubAllGlobals());
  for (const host of [{ Module, Memory, Instance: Counted }, undefined]) {
    vi.stubGlobal('WebAssembly', host);
    expect([outcome(), instances.length]).toEqual([5000 ** 2, 2]);
  }
});

it('reads big-endian binary, with short and long integers', () => {
  const header = nlText('1 0 1', '').replace('g', 'b').replace('0 0 0 1', '0 0 2 1').slice(0, -1);
  const fields = [
    'O',
    '0000000000000000',
    'o',
    '00000002',
    's',
    'fffd',
    'o',
    '00000000',
    'l',
    '00010000',
    'n',
    '3fe0000000000000',
    'b',
    '3',
  ];
  const body = fields.map((field) => Buffer.from(field, field.length > 1 ? 'hex' : 'ascii'));
  expect(readNl(Buffer.concat([bytesOf(header), ...body])).nlp.objective(Float64Array.of(0))).toBe(-3 * 65_536.5);
});

it.each([
  ['z', 4, 'LE'],
  ['h', 8, 'LE'],
  ['h', 8, 'BE'],
])('reads the binary format %s, with integers of %d bytes, %s', (letter, size, order) => {
  const field = (type: string, bytes: number) => (value: number | bigint) => {
    const buffer = Buffer.alloc(bytes);
    buffer[`write${type}${order}`](value);
    return buffer;
  };
  const [short, long, real] = [field('Int16', 2), field('Int32', 4), field('Double', 8)];
  const whole = (value: number) => (size === 4 ? long(value) : field('BigInt64', 8)(BigInt(value)));
  const header = nlText('1 0 1', '')
    .replace('g', letter)
    .replace('0 0 0 1', `0 0 ${order === 'LE' ? 1 : 2} 1`);
  const fields = [
    [header.slice(0, -1), 'S', whole(0), whole(1), long(3), 'tag', whole(0), whole(-4)],
    ['O', whole(0), whole(0), 'o', short(54), whole(3), 'v', whole(0), 'l', long(70_000), 's', short(-3)],
    ['b', '2', real(0.5)],
  ];
  const { nlp, suffixes } = readNl(Buffer.concat(fields.flat().map((part) => Buffer.from(part))));
  expect([nlp.objective(Float64Array.of(1)), nlp.variableLower[0]]).toEqual([69_998, 0.5]);
  expect(suffixes).toMatchObject([{ name: 'tag', values: Float64Array.of(-4) }]);
});

it('takes names from .col and .row files, unless they belong to another model', () => {
  const columnNames = Buffer.from('débit[1]\r\nflow["a b"]\r\n', 'latin1');
  const { nlp } = read(sample, { columnNames, rowNames: Buffer.from('\ufeffΔp\nbalance\nprofit\ncost', 'utf16le') });
  expect([0, 1].flatMap((k) => [nlp.variableName?.(k), nlp.constraintName?.(k)])).toEqual([
    'débit[1]',
    'Δp',
    'flow["a b"]',
    'balance',
  ]);
  const stale = read(sample, { columnNames: bytesOf('a\nb\nc\n'), objective: 0 });
  expect([stale.nlp.variableName, stale.warnings]).toEqual([
    undefined,
    [expect.stringMatching(/\.col file is ignored/)],
  ]);
});

it('reads names in a code page, and says so where the guess is unsure', () => {
  const names = (digits: string, encoding?: string) => {
    const { nlp, warnings } = read(sample, { columnNames: Buffer.from(digits, 'hex'), objective: 0, encoding });
    return [nlp.variableName?.(0), nlp.variableName?.(1), ...warnings];
  };
  expect(names('97ac97ca0d0a88b397cd0d0a1a')).toEqual(['流量', '圧力']);
  expect(names('c7c8ccc00a780a')[2]).toMatch(/\.col file is not UTF-8.*"ЗИМА" in windows-1251.*--encoding/);
  expect(names('c7c8ccc00a780a', 'windows-1251')).toEqual(['ЗИМА', 'x']);
});

it.each([
  ['o4; v0; n2', -1.25, 1],
  ['o6; n1; v0', 8.25, -1],
  ['o11; 3; n4; v0; n-1', -7.25, 1],
  ['o12; 3; n-9; v0; n-1', -1, 0],
  ['o55; v0; n2', -3, 0],
  ['o57; v0; n1', -7.3, 0],
  ['o58; v0; n1', -7.2, 0],
  ['o64; 3; n2; n-5; n3; n1; n4; v0', -19.5, 2],
  ['o77; v0', 52.5625, -14.5],
  ['o79; o0; v0; n7.25', 0.5, 0.25],
  ['o80; v0; n2', -52.5625, 14.5],
  ['o54; 0', 0, 0],
  ['o35; o29; v0; n0; o39; v0; o15; v0', 7.25, -1],
  ['o35; o70; 3; o28; v0; n-7.25; o30; v0; n1; o22; v0; n0; v0; n1', -7.25, 1],
  ['o35; o71; 2; o24; v0; n1; o34; o23; v0; n0; v0; n1', 1, 0],
])('gives %s the value %d and the slope %d at -7.25', async (records, value, slope) => {
  const { nlp } = read(nlText('1 0 1', `O0 0; ${records}; x1; 0 -7.25; b; 3`));
  expect(await evaluateDense(nlp)).toMatchObject({ objective: expect.closeTo(value, 12), gradient: [slope] });
});

it('reads each number as the nearest double', () => {
  const digits = (most: number) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`), { size: 'max' });
  const spelling = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc.tuple(digits(4), digits(18), fc.integer({ min: -25, max: 25 })).map(([a, b, e]) => `${a}.${b}E${e}`),
    fc.tuple(digits(17), fc.integer({ min: -46, max: -20 })).map(([a, e]) => `${a}e${e}`),
    fc.tuple(digits(10), digits(10)).map(([a, b]) => `-${a}.${b}`),
    // Halfway between two doubles, or next to it.
    fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n), fc.constantFrom('.5', '.499', '.501')).map((parts) => parts.join('')),
  );
  const words = [...fc.sample(spelling, 10_000), '+1', '.5', '5.', '1e+400'];
  const { nlp } = read(nlText(`${words.length} 0 0`, `b; ${words.map((word) => `2 ${word}`).join(';')}`));
  expect(words.filter((word, k) => nlp.variableLower[k] !== Number(word))).toEqual([]);
});

it('reads deep nesting and long chains of defined variables', () => {
  const deep = read(nlText('1 0 1', `O0 0; ${'o16;'.repeat(100_001)} o15; v0; b; 3`)).nlp;
  const chain = Array.from({ length: 1000 }, (_, k) => `V${k + 1} 0 0; o0; v${k}; v${k}`).join(';');
  const doubled = read(nlText('1 0 1', `${chain}; O0 0; v1000; b; 3`, { defined: 1000 })).nlp;
  expect([deep, doubled].map((nlp) => nlp.objective(Float64Array.of(1)))).toEqual([-1, 2 ** 1000]);
});

it('reads a file that lacks only its last line ending, with a warning', () => {
  const { nlp, warnings } = read(nlText('1 0 0', 'b; 2 1.25').trimEnd());
  expect([nlp.variableLower[0], warnings]).toEqual([1.25, [expect.stringMatching(/no line ending/)]]);
});

it("takes mod as C's fmod", () => {
  const { nlp } = read(nlText('1 0 1', 'O0 0; o4; v0; n0.1; b; 3'));
  expect(nlp.objective(Float64Array.of(1))).toBe(0.09999999999999995);
});

it('refuses by name what a model cannot state', () => {
  const cases = [
    ['F0 0 -1 enthalpy', /imported function "enthalpy".*line 11/],
    ['L0; o22; v0; n1', /logical constraint/],
    ['C0; o74; 1; v0', /"alldiff"/],
  ] as const;
  for (const [records, message] of cases) {
    const action = () => read(nlText('1 1 0', records), { rowNames: bytesOf('market\n') });
    expect(action).toThrow(ModelError);
    expect(action).toThrow(message);
  }
});

it.each([
  ['', 1, /empty/],
  ['var x;\n', 1, /starts with "g"/],
  [nlText('2000000000 0 0', 'b'), 2, /too few for the 2000000000 variables/],
  [nlText('1 0 0', 'b; 3', { entries: '1000000000 0' }), 8, /too few/],
  [nlText('1 0 0', 'b; 3', { defined: 1e9 }), 10, /too few/],
  [nlText('1 0 0', 'S0 1000000000 big'), 11, /too short/],
  [nlText('2 0 0', 'b; 3; k1; 0'), 13, /bounds of variable 1.*found "k"/],
  [nlText('1 0 0', 'b; 2 1,5'), 12, /expected a number, but found "1,5"/],
  [nlText('1 0 0', 'b; 2 NaN'), 12, /NaN/],
  [nlText('1 0 0', 'b; 0 1'), 12, /expected a number, but found the end of the line/],
  [nlText('1 0 1', 'O0 0; v1'), 12, /no variable 1/],
  [nlText('1 0 1', 'O0 0; o99'), 12, /no operator 99/],
  [nlText('1 0 1', 'V1 0 0; v1', { defined: 1 }), 12, /before its definition/],
  [nlText('1 0 1', 'O0 0; o2; v0'), 13, /ends too soon/],
  [nlText('1 0 1', 'b; 3'), 12, /ends without objective 0/],
  [nlText('1 1 0', 'r; 5 1 2'), 12, /no variable 2 to complement/],
  [nlText('1 0 0', 'b; 3', { discrete: '1 1 0 0 0' }), 7, /counts of integer variables/],
])('names the line of fault %#', (text, line, message) => {
  expect(() => read(text)).toThrow(ParseError);
  expect(() => read(text)).toThrow(new RegExp(`^Line ${line} of the .nl file: .*${message.source}`));
});
