import { ParseError } from '@optigraph/core';
import { checkPattern, fromTriplets, readMatrixMarket, writeMatrixMarket } from '@optigraph/sparse';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { build } from './matrices.js';

const expected = fromTriplets(2, [0, 1, 1], [0, 0, 1], [4, -0.5, 100]);
const header = '%%MatrixMarket matrix coordinate real symmetric\n';
const clean = `${header}% größe\n2 2 3\n1 1 4\n2 1 -.5\n2 2 1e2\n`;

test('every value reads back exactly', () => {
  const values = fc.double().map((value) => value + 0);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(5), fc.nat(5), values)), (entries) => {
      const matrix = build(6, entries);
      expect(readMatrixMarket(writeMatrixMarket(matrix))).toEqual(matrix);
    }),
  );
});

test.each([
  ['a string', clean],
  ['a byte-order mark and CRLF', Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(clean, 'latin1')],
  ['tabs, blank lines and no last newline', clean.replaceAll(' ', '\t').replaceAll('\n', '\n\n').trim()],
  ['the upper triangle and a Fortran exponent', `${header}2 2 3\n1 1 4\n1 2 -5D-1\n2 2 100`],
  ['both triangles', `${header.replace('symmetric', 'general')}2 2 4\n1 1 4\n1 2 -.5\n2 1 -.5\n2 2 100`],
  ['a symmetric array', '%%MatrixMarket matrix array real symmetric\n2 2\n4\n-.5\n100'],
  ['a general array', '%%MatrixMarket matrix array real general\n2 2\n4\n-.5\n-.5\n100'],
])('reads %s', (_, file) => {
  expect(readMatrixMarket(file)).toEqual(expected);
});

test('gives a pattern the value 1', () => {
  expect([...readMatrixMarket(`${header.replace('real', 'pattern')}2 2 1\n2 1`).values]).toEqual([1]);
});

test.each([
  ['', /Line 1 .*must begin/],
  [header.replace('real', 'complex'), /Line 1 .*"complex"/],
  [`${header}2 3 0`, /Line 2 .*square/],
  [`${header}2000000000 2000000000 0`, /Line 2 .*number of rows/],
  [`${header}2 2 2000000000\n1 1 1`, /Line 3 .*ends where entry 2/],
  [`${header}2 2 1\n3 1 1`, /Line 3 .*index/],
  [`${header}2 2 1\n1 1 1,5`, /Line 3 .*"1,5" is not a number/],
  [`${header}2 2 1\n1 1 1\n2 2 1`, /Line 4 .*more entries/],
  [`${header}2 2 2\n2 1 1\n1 2 1`, /Line 4 .*one triangle/],
  [`${header.replace('symmetric', 'general')}2 2 1\n2 1 1`, /not symmetric.*\(2, 1\)/],
])('refuses %j', (file, message) => {
  expect(() => readMatrixMarket(file)).toThrow(ParseError);
  expect(() => readMatrixMarket(file)).toThrow(message);
});

test('a damaged file gives a valid matrix or a ParseError', () => {
  fc.assert(
    fc.property(fc.nat(clean.length), fc.nat(3), fc.string({ maxLength: 2 }), (at, cut, inserted) => {
      try {
        checkPattern(readMatrixMarket(clean.slice(0, at) + inserted + clean.slice(at + cut)));
      } catch (error) {
        expect(error).toBeInstanceOf(ParseError);
      }
    }),
    { numRuns: 300 },
  );
});
