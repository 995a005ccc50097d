import { ParseError } from '@optigraph/core';
import { readDemands } from '@optigraph/examples';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { demands, savedForms } from './saved-forms.js';

test.each(savedForms)('%s', (_, file) => {
  expect(readDemands(file).map(({ values }) => values)).toEqual(demands);
});

test('labels name the scenarios', () => {
  const file = Buffer.from('mild,17,18\nKälte,19,20\n', 'latin1');
  expect(readDemands(file).map(({ name }) => name)).toEqual(['mild', 'Kälte']);
});

const labelled = (...labels: string[]) =>
  Buffer.concat(labels.flatMap((label) => [Buffer.from(label, 'hex'), Buffer.from(',17,18\r\n')]));
const namesOf = (...args) => readDemands(...args).map(({ name }) => name);

test.each([
  ['Зима', 'Лето', 'c7e8ece0', 'cbe5f2ee'],
  ['冬季', '夏季', 'b6acbcbe', 'cfc4bcbe'],
  ['平日', '休日', '95bd93fa', '8b7893fa'],
  ['평일', '주말', 'c6f2c0cf', 'c1d6b8bb'],
  ['Kälte', 'café', '4bc3a46c7465', '636166e9'],
])('the labels %s and %s survive their code page', (first, second, ...labels) => {
  expect(namesOf(labelled(...labels))).toEqual([first, second]);
});

test('an unclear encoding is reported, and can be named', () => {
  const file = labelled('c7c8ccc0');
  const warnings: string[] = [];
  expect(() => readDemands(file)).toThrow(/unclear.*"ЗИМА" in windows-1251.*--encoding/);
  expect(readDemands(file, { onWarning: (message) => warnings.push(message) })[0].values).toEqual([17, 18]);
  expect(warnings).toEqual([expect.stringMatching(/unclear.*--encoding/)]);
  expect(namesOf(file, { encoding: 'cp1251' })).toEqual(['ЗИМА']);
  expect(namesOf(Buffer.concat([Buffer.from('23c7c8ccc00a', 'hex'), labelled('61')]))).toEqual(['a']);
});

test.each([
  ['17,18,19\n17,n/a,19', /Cell B2 .*"n\/a" is not a number/],
  ['17,,19\n17,18,19', /Cell B1 .*is empty/],
  ['17,18,x\n17,18,y', /Cell C1 .*not a number/],
  ['17,18,19\n\n17,18', /Cell C3 .*shorter/],
  ['17,x,y\n17,18,19', /Cell B1 /],
  ['17,-18,19', /Cell B1 .*negative/],
  ['17,1e999,19', /Cell B1 .*too large/],
  ['17;1.250;19', /Cell B1 .*ambiguous/],
  ['17,"1,250",19', /Cell B1 .*ambiguous/],
  ['17,5;18,5;19.5', /Cell C1 .*decimal mark/],
  ['1,17,18\n2,17,18', /Cell A1 .*number the scenarios/],
  ['1,2,3\n17,18,19', /Cell A1 .*hours or demands/],
  ['a,17,18\nTotal,17,18', /Cell A2 .*summary/],
  ['name,weight,h1,h2\na,0.5,17,18', /Cell B1 .*names no hour/],
  ['h1,h2,total\n17,18,35', /Cell C1 .*names no hour/],
  ['h1,h3,h2\n17,18,19', /Cell C1 .*no later/],
  ['4,3,2,1\n17,18,19,20', /Cell B1 .*no later/],
  ['hour,low,high\n1,17,18\n2,17,19', /Cell A1 .*one hour a row/],
  ['a,17,18\n"b,17,18\nc,17,18', /Cell B2 /],
  ['', /no row with two or more numbers/],
  ['PK\x03\x04\x14\0\0\0 a workbook, zipped', /binary file/],
])('%j is refused', (text, message) => {
  expect(() => readDemands(Buffer.from(text))).toThrow(message);
});

test('a file past the limit is refused', () => {
  expect(() => readDemands(new Uint8Array(9 * 2 ** 20))).toThrow(/8 MiB/);
  expect(() => readDemands(`${','.repeat(2000)}${'\n17,18'.repeat(2000)}`)).toThrow(/1000000 cells/);
});

test('any text gives a full table or a ParseError', () => {
  const unit = fc.constantFrom('1', '17', '2.5', ',', ',', ';', '\n', '"', 'h1', 'hour', ' ', '#', '-');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30, size: 'max' }), (text) => {
      let profiles = [];
      try {
        profiles = readDemands(text);
      } catch (error) {
        return error instanceof ParseError;
      }
      const width = profiles[0].values.length;
      return (
        width > 1 && profiles.every(({ values }) => values.length === width && values.every((value) => value >= 0))
      );
    }),
    { numRuns: 1000 },
  );
});
