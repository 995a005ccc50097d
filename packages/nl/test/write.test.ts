import { defineFunction, expr, ModelStore, relation } from '@optigraph/autodiff';
import { ModelError, OptiGraphError, ParseError } from '@optigraph/core';
import { concatenate, readNl, writeNl } from '@optigraph/nl';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { evaluateAll, evaluateDense, expectClose, variables } from '../../autodiff/test/support.js';
import { bytesOf, fileOf, sample, textOf, writableModels } from './support.js';

const formats = fc.constantFrom('text' as const, 'binary' as const);

it('writes models that read back with the same values and derivatives', async () => {
  await fc.assert(
    fc.asyncProperty(writableModels, formats, async ({ store, y }, format) => {
      const nlp = store.compile();
      const files = writeNl(nlp, { format });
      const [columns, rows] = [[...files.variableOrder], [...files.constraintOrder]];
      const copy = readNl(concatenate(files.chunks())).nlp;
      const ours = await evaluateDense(nlp, nlp.start, y);
      const theirs = await evaluateDense(
        copy,
        copy.start,
        Float64Array.from(rows, (i) => y[i]),
      );
      const permuted = (values: number[]) => columns.map((j) => values[j]);
      const expected = [
        ours.objective,
        permuted(ours.gradient),
        rows.map((i) => ours.constraints[i]),
        rows.map((i) => permuted(ours.jacobian[i])),
        columns.map((j) => permuted(ours.hessian[j])),
      ];
      expectClose(Object.values(theirs).flat(2), expected.flat(2), 1e-12);
    }),
    { numRuns: 100 },
  );
});

it('keeps bounds, the sense, starting duals and scaling', () => {
  const { nlp } = readNl(bytesOf(sample));
  const { variableLower, variableUpper, constraintLower, constraintUpper, start, maximize, dualStart, scaling } = nlp;
  const kept = { variableLower, variableUpper, constraintLower, constraintUpper, start, maximize, dualStart, scaling };
  for (const format of ['text', 'binary'] as const) expect(readNl(fileOf(nlp, format)).nlp).toMatchObject(kept);
});

it('orders and counts as the format demands', () => {
  const store = new ModelStore();
  const [linear, inObjective, inRows, inBoth] = ['linear', 'objective', 'rows', 'two\nlines'].map((name) =>
    store.addVariable({ name }),
  );
  store.addRow(relation`0 <= ${linear} + 2 * ${inObjective} - ${store.addParameter(3)} <= 1`);
  store.addRow(relation`${inRows} * ${inBoth} + ${linear} == 1`);
  store.addTerm(expr`${inObjective} * ${inBoth} + 5 * ${inRows}`);
  const files = writeNl(store.compile());
  const lines = textOf(files.chunks())
    .split('\n')
    .map((line) => line.split('#')[0].trim());
  expect([1, 2, 4, 7].map((k) => lines[k])).toEqual(['4 2 1 1 1', '1 1', '2 3 1', '5 3']);
  expect(lines.slice(lines.indexOf('k3')).join(';')).toBe('k3;1;2;3;J0 3;0 0;1 0;3 1;J1 2;2 2;3 1;G0 3;0 0;1 5;2 0;');
  expect(textOf(files.columnNames())).toBe('two lines\nrows\nobjective\nlinear\n');
  expect(textOf(files.rowNames())).toBe('c[1]\nc[0]\nobjective\n');
});

it('writes a large model in small chunks', () => {
  const store = new ModelStore();
  for (const x of variables(store, 20_000, (k) => k)) store.addTerm(expr`${x}^2`);
  const nlp = store.compile();
  const chunks = [...writeNl(nlp).chunks()];
  const copy = readNl(concatenate(chunks)).nlp;
  expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThanOrEqual(65_536);
  expect(copy.objective(copy.start)).toBe(nlp.objective(nlp.start));
});

it('refuses what has no expressions to write', () => {
  const store = new ModelStore();
  store.addTerm(defineFunction({ name: 'mine', value: (a) => a, gradient: () => [1] })(store.addVariable()));
  expect(() => writeNl(store.compile())).toThrow(/cannot hold the function mine/);
  expect(() => writeNl({ variableCount: 1 } as never)).toThrow(ModelError);
});

it('gives the line or offset wherever a file is cut', () => {
  const { nlp } = readNl(bytesOf(sample));
  for (const file of [fileOf(nlp, 'text'), fileOf(nlp, 'binary')]) {
    for (let length = 0; length < file.length - 4; length++) {
      expect(() => readNl(file.subarray(0, length))).toThrow(ParseError);
      expect(() => readNl(file.subarray(0, length))).toThrow(/^(Line|Byte offset) \d+/);
    }
  }
});

it('gives a model or a typed error however a file is damaged', async () => {
  const insertion = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom('1', '7', '-', '\n', 'o54\n', 'v9\n', '2147483647', '1e999', 'o64\n', 'V').map(bytesOf),
    fc.constantFrom(Uint8Array.of(255, 255, 255, 127), Uint8Array.of(255, 255, 255, 255)),
  );
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.option(fc.nat(30), { freq: 2 }), insertion);
  const outcomes = new Set<string>();
  await fc.assert(
    fc.asyncProperty(
      writableModels,
      formats,
      fc.array(edit, { minLength: 20, maxLength: 20 }),
      async ({ store }, format, edits) => {
        const file = fileOf(store.compile(), format);
        for (const [place, removed, inserted] of edits) {
          const at = place % file.length;
          try {
            const { nlp } = readNl(
              concatenate([file.subarray(0, at), inserted, file.subarray(at + (removed ?? inserted.length))]),
            );
            await evaluateAll(nlp);
            outcomes.add('model');
          } catch (error) {
            if (!(error instanceof OptiGraphError)) throw error;
            outcomes.add(error.name);
          }
        }
      },
    ),
    { numRuns: 100 },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['model', 'ParseError']));
});

it('writes parameters as numbers, so that what is linear in the variables is linear in the file', () => {
  const store = new ModelStore();
  const [x, y] = variables(store, 2);
  const p = store.addParameter(4);
  const root = expr`sqrt(${p})`;
  store.addRow(relation`${root} * ${x} + ${y} / ${root} == 1`);
  const nlp = store.compile();
  nlp.setParameter(p, 16);
  const text = textOf(writeNl(nlp).chunks());
  expect(text).toContain('\nC0\nn0\n');
  expect(text).toContain('\nJ0 2\n0 4\n1 0.25\n');
  expect(text).not.toMatch(/^V/m);
});

it('writes stand-ins for the functions that the format lacks', async () => {
  const store = new ModelStore();
  for (const x of variables(store, 2, (k) => 16 * k - 8))
    store.addTerm(expr`cbrt(${x}) * sign(${x} + 1) + sign(${x} - ${x})`);
  const { objective, gradient } = await evaluateDense(readNl(fileOf(store.compile(), 'text')).nlp);
  expectClose([objective, ...gradient], [4, -1 / 12, 1 / 12], 1e-15);
});

it('writes logistic and signpow with operators that every reader knows', async () => {
  const store = new ModelStore();
  for (const x of variables(store, 5, (k) => [-800, -0.5, 0, 2, 800][k]))
    store.addTerm(expr`logistic(${x}) + signpow(${x}, 2.5) + mod(${x} + 0.1, 0.75)`);
  const nlp = store.compile();
  expect(textOf(writeNl(nlp).chunks())).not.toMatch(/^o(79|80)$/m);
  const [ours, theirs] = [await evaluateDense(nlp), await evaluateDense(readNl(fileOf(nlp, 'text')).nlp)];
  expectClose(Object.values(theirs).flat(2), Object.values(ours).flat(2), 1e-14);
});

it('writes no power of 0 or 1, which other readers cannot differentiate at 0', () => {
  const store = new ModelStore();
  const [x, y] = [store.addVariable(), store.addVariable()];
  store.addTerm(expr`3 * ${x}^${1} + sin(${y}^${0} + ${y}^1)`);
  const bytes = concatenate(writeNl(store.compile()).chunks());
  expect(new TextDecoder().decode(bytes)).not.toMatch(/^o5$/m);
  expect(readNl(bytes).nlp.objective(Float64Array.of(2, 2))).toBeCloseTo(6 + Math.sin(3), 12);
});
