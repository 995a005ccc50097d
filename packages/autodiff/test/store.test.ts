import { atMost, between, evaluate, exp, expr, ModelStore, relation, sum } from '@optigraph/autodiff';
import { ModelError, OptionError } from '@optigraph/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { evaluateAll, evaluateDense, expectClose, randomModels, variables } from './support.js';

it('keeps handles, expressions and compiled models valid through absorption', async () => {
  await fc.assert(
    fc.asyncProperty(fc.tuple(randomModels(), randomModels(), randomModels()), async (models) => {
      const [a, b, c] = models;
      const alone = c.store.compile();
      const expected = models.flatMap(({ rows }) => rows.map((row) => evaluate(row)));
      const counts = models.map(({ x }) => x.length);
      expect(b.store.absorb(c.store).variables).toBe(counts[1]);
      a.store.absorb(b.store);
      a.store.addRow(relation`${a.objective} + ${c.objective} * ${b.parameter} == 0`);
      expected.push(evaluate(a.objective) + evaluate(c.objective) * evaluate(b.parameter));

      expectClose((await evaluateAll(a.store.compile())).constraints, expected, 1e-12);
      expectClose(
        expected.map((_, row) => evaluate(a.store.rowExpression(row))),
        expected,
        1e-12,
      );
      expect([c.x[0].store === a.store, c.x[0].index, c.parameter.index]).toEqual([true, counts[0] + counts[1], 2]);
      expect([alone.indexOf(c.x[0]), alone.indexOf(a.x[0])]).toEqual([0, -1]);
      expectClose([alone.evaluate(c.objective, alone.start)], [alone.objective(alone.start)], 1e-12);
      expect(() => c.store.addVariable()).toThrow(/absorbed/);
    }),
    { numRuns: 30 },
  );
});

it('compiles a part, and holds the other variables', async () => {
  const store = new ModelStore();
  const [x, y, z] = variables(store, 3, (k) => k + 1);
  store.setVariableBounds(2, 0, 9);
  store.addRow(relation`${x} == 1`);
  store.addRow(relation`1 <= ${x} * ${y} + ${y} + ${z} <= 7`);
  for (const term of [expr`${x}^2`, exp(y), expr`${y} * ${z}^2`]) store.addTerm(term);
  const nlp = store.compile({ variables: [2, 0], rows: [1], terms: [0, 2], termWeights: [1, -1], heldValue: () => 5 });
  expect(await evaluateDense(nlp)).toEqual({
    objective: -44,
    gradient: [-30, 2],
    constraints: [13],
    jacobian: [[1, 5]],
    hessian: [
      [-10, 0],
      [0, 2],
    ],
  });
  expect([...nlp.variableUpper, ...nlp.constraintUpper, ...nlp.linearConstraints]).toEqual([9, Infinity, 7, 1]);
  expect([nlp.variableName?.(0), nlp.evaluate(sum([x, y, z]), [10, 20])]).toEqual(['x[2]', 35]);
});

it('gives each compiled model its own parameters', () => {
  const store = new ModelStore();
  const [x] = variables(store, 1, () => 2);
  const p = store.addParameter(1);
  store.addTerm(expr`${p} * ${x}`);
  const [first, second] = [store.compile(), store.compile()];
  first.objective(first.start);
  first.setParameter(p, 10);
  store.setParameterValue(p.index, 100);
  expect([first, second, store.compile()].map((nlp) => nlp.objective(nlp.start))).toEqual([20, 2, 200]);
  expect(() => first.setParameter(store.addParameter(1, 'late'), 1)).toThrow(/late joined the model after/);
});

it('lists the distinct variables of a row', () => {
  const store = new ModelStore();
  const x = variables(store, 40);
  store.addRow(atMost(sum([...x, ...x]), store.addParameter(1)));
  expect(store.rowVariables(0)).toEqual(x.map((_, k) => k));
});

it('names bad input, and stays usable', async () => {
  const store = new ModelStore();
  const x = store.addVariable({ name: 'x' });
  const stranger = new ModelStore().addVariable({ name: 'stranger' });
  const inner = expr`exp(${x}) + 4`;
  const cases: [() => unknown, RegExp, typeof ModelError?][] = [
    [() => store.addRow(relation`${inner} * ${stranger} == 1`), /variable stranger belongs to another model/],
    [() => store.addVariable({ name: 'y', lower: 2, upper: 1.9 }), /bounds of y: 2 and 1.9/],
    [() => store.addVariable({ name: 'y', start: NaN }), /start of y is NaN/],
    [() => store.setVariableBounds(0, NaN, 1), /bounds of x/],
    [() => store.addRow(between(2, x, 1)), /2 and 1/],
    [() => store.addRow(x as never), /Expected a relation/],
    [() => store.addParameter(NaN, 'price'), /price is NaN/],
    [() => store.addTerm(NaN), /NaN/],
    [() => store.rowLower(0), /no row 0/],
    [() => store.absorb(store), /itself/],
    [() => store.compile().objective(new Float64Array(0)), /"x" must hold 1/],
    [() => store.addVariable({ lowr: 0 } as never), /Did you mean "lower"/, OptionError],
    [() => store.compile({ variables: [0, 0] }), /x twice/, OptionError],
    [() => store.compile({ rows: [3] }), /"rows" holds 3/, OptionError],
    [() => store.compile({ kernels: 'fast' as never }), /"kernels"/, OptionError],
  ];
  for (const [action, message, kind = ModelError] of cases) {
    expect(action).toThrow(kind);
    expect(action).toThrow(message);
  }
  expect([store.variableCount, store.parameterCount, store.rowCount, store.termCount]).toEqual([1, 0, 0, 0]);
  store.addRow(relation`cos(${x}) * 7 == 0`);
  store.addTerm(inner);
  expect(await evaluateDense(store.compile())).toMatchObject({ objective: 5, constraints: [7] });
});

it('keeps integers through absorbing and choosing, and refuses bounds without a whole number', () => {
  const [store, other] = [new ModelStore(), new ModelStore()];
  store.addVariable();
  other.addVariable({ binary: true, upper: 7 });
  other.addVariable({ integer: true, lower: 0.5 });
  store.absorb(other);
  const nlp = store.compile({ variables: [2, 0, 1] });
  expect([...nlp.integers, nlp.variableLower[2], nlp.variableUpper[2]]).toEqual([1, 0, 1, 0, 1]);
  store.setInteger(1, false);
  expect(store.compile({ variables: [0, 1] }).integers).toBeUndefined();
  expect(() => store.addVariable({ name: 'n', integer: true, lower: 0.2, upper: 0.8 })).toThrow(/No whole .* n: 0.2/);
  expect(() => store.addVariable({ name: 'b', binary: true, lower: 2 })).toThrow(/Neither 0 nor 1 .* b: 2/);
  expect(() => store.addVariable({ name: 'b', binary: 1 as never })).toThrow(/"binary" of b is 1/);
  expect(store.variableCount).toBe(3);
});
