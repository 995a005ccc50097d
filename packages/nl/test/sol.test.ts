import { ParseError } from '@optigraph/core';
import { concatenate, readNl, readSol, solveCode, writeSol } from '@optigraph/nl';
import { expect, it } from 'vitest';
import { bytesOf, sample, textOf } from './support.js';

const model = readNl(bytesOf(sample), { objective: 1 });
const answer = {
  status: 'timeLimit' as const,
  message: 'Out of time.\n\nSorry.',
  x: Float64Array.of(0.1, 1 / 3),
  duals: Float64Array.of(-2, NaN),
  lowerBoundDuals: Float64Array.of(4, 0),
  upperBoundDuals: Float64Array.of(0, -1e-9),
};

it('writes the layout that modelling tools read', () => {
  expect(textOf(writeSol(model, answer)).replaceAll('\n', ';')).toBe(
    ' ;Out of time.;Sorry.;;Options;3;1;1;0;2;2;2;2;-2;NaN;0.1;0.3333333333333333;objno 1 401;' +
      'suffix 4 1 13 0 0;ipopt_zU_out;1 -1e-9;suffix 4 1 13 0 0;ipopt_zL_out;0 4;',
  );
});

it('reads what it writes, also with a bound tolerance and CRLF', () => {
  const withTolerance = readNl(bytesOf(sample.replace('g3 1 1 0', 'g3 1 3 0 1e-6')));
  const text = textOf(writeSol(withTolerance, answer, { message: 'Done' }));
  expect(text).toContain('Options\n5\n1\n3\n0\n2\n2\n2\n2\n0.000001\n');
  expect(readSol(bytesOf(`\ufeff${text.replaceAll('\n', '\r\n')}`))).toMatchObject({
    message: 'Done',
    options: [1, 3, 0],
    x: answer.x,
    duals: answer.duals,
    code: 401,
    suffixes: [
      { name: 'ipopt_zU_out', indices: Int32Array.of(1), values: Float64Array.of(-1e-9) },
      { name: 'ipopt_zL_out' },
    ],
  });
});

it('writes both suffixes of the bounds even when they are empty', () => {
  const text = textOf(writeSol(model, { status: 'optimal', message: 'Solved', x: answer.x }));
  expect(text).toMatch(/\nsuffix 4 0 13 0 0\nipopt_zU_out\nsuffix 4 0 13 0 0\nipopt_zL_out\n$/);
});

it('writes a failure that has no point', () => {
  const read = readSol(concatenate(writeSol(model, { status: 'failed', message: 'Crossed bounds' })));
  expect(read).toMatchObject({ message: 'Crossed bounds', x: undefined, duals: undefined, code: 500 });
});

it('has the codes of the protocol', () => {
  const statuses = [
    'optimal',
    'acceptable',
    'feasible',
    'infeasible',
    'unbounded',
    'iterationLimit',
    'interrupted',
  ] as const;
  expect(statuses.map(solveCode)).toEqual([0, 1, 510, 200, 300, 400, 402]);
});

it('refuses answers and files that do not fit', () => {
  expect(() => writeSol(model, { ...answer, x: Float64Array.of(1) })).toThrow(/"x" has 1 numbers/);
  for (const text of [
    '',
    'Hello\n',
    'a\n\nOptions\n0\n0\n0\n2000000000\n2000000000\n',
    'a\n\nOptions\n0\n0\n0\n2\n2\n1.5\n',
  ]) {
    expect(() => readSol(bytesOf(text))).toThrow(ParseError);
  }
  expect(() => readSol(bytesOf('\x06\0\0\0binary'))).toThrow(/binary/);
});

it("reads the solver's message in a code page", () => {
  const file = Buffer.concat([
    Buffer.from('f0e5f8e5ede8e520ede0e9e4e5edee', 'hex'),
    Buffer.from('\n\nOptions\n0\n0\n0\n0\n0\n'),
  ]);
  expect(readSol(file).message).toBe('решение найдено');
});
