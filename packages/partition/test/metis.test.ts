import { ParseError } from '@optigraph/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { partitionGraph, readMetisGraph, writeMetisPartition } from '../src/index.js';
import { graphOf } from './graphs.js';

const text = '% a path and an isolated vertex\n4 2 011\n5 2 7\n% the middle\n6 1 7 3 8\n7 2 8\n9\n';
const graph = graphOf(
  4,
  [
    [0, 1, 7],
    [1, 2, 8],
  ],
  [5, 6, 7, 9],
);

it.each([
  ['text', text],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['tabs and no last line break', text.replaceAll(' ', '\t').trimEnd()],
  ['empty lines and comments around it', `\n${text}\n\n% the end`],
  ['vertex sizes', '4 2 111\n1 5 2 7\n1 6 1 7 3 8\n1 7 2 8\n1 9\n'],
])('reads %s', (_, source) => expect(readMetisGraph(source)).toEqual(graph));

it('reads an empty line as an isolated vertex', () => {
  expect([...readMetisGraph('4 1\n\n3\n2\n\n').starts]).toEqual([0, 0, 1, 2, 2]);
});

it.each([
  ['', 'Line 1: the file holds no graph'],
  ['2\n', 'Line 1: the header must'],
  ['2 1 2\n2\n1\n', 'Line 1: the format'],
  ['2 1 10 2\n1 1 2\n1 1 1\n', 'Line 1: only one weight'],
  ['2000000000 1\n', 'Line 1: 2000000000 vertices'],
  ['2 1\n2\n3\n', 'Line 3: there is no vertex 3'],
  ['2 1\n1\n1\n', 'Line 2: vertex 1 is its own'],
  ['2 1\n2\n1.0\n', 'Line 3: expected a whole number from 0 to 2147483647, found "1.0"'],
  ['2 1\n2\n4294967297\n', 'Line 3: expected a whole number'],
  ['2 1 1\n2 1\n1\n', 'Line 3: the last edge'],
  ['2 2\n2\n1\n', 'Line 1: the header states 2 edges, but the file has 1'],
  ['3 1\n2\n1 3\n2\n', 'Line 3: the header states 1 edges'],
  ['2 1\n2\n1\n1\n', 'Line 4: the header states 2 vertices'],
  ['3 1\n2\n1', 'Line 3: the file ends before vertex 3'],
  ['3 2\n2\n% note\n1 3\n\n', 'Line 4: vertex 2 lists 3, but line 5 does not list 2'],
])('names the line of the fault in %j', (source, message) => expect(() => readMetisGraph(source)).toThrow(message));

it('gives a sound graph or a ParseError for any damaged file', () => {
  const damage = fc.array(fc.tuple(fc.nat(text.length - 1), fc.constantFrom(...Buffer.from('0123 \n%-'))), {
    maxLength: 3,
  });
  fc.assert(
    fc.property(damage, fc.nat(6), (changes, cut) => {
      const bytes = Buffer.from(text);
      for (const [at, byte] of changes) bytes[at] = byte;
      try {
        partitionGraph(readMetisGraph(bytes.subarray(0, bytes.length - cut)), { parts: 2 });
      } catch (error) {
        expect(error).toBeInstanceOf(ParseError);
      }
    }),
    { numRuns: 500 },
  );
});

it('writes a part on each line', () => expect(writeMetisPartition(Int32Array.of(1, 0, 12))).toBe('1\n0\n12\n'));
