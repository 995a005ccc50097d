import { add, type Expression, equal, evaluate, expr, ModelStore, mul, relation, sin, sum } from '@optigraph/autodiff';
import { expect, it } from 'vitest';
import { evaluateAll, evaluateDense, expectClose, slopes, variables } from './support.js';

it('takes 200,000 successive additions, and gives a separable sum a diagonal Hessian', async () => {
  const store = new ModelStore();
  const x = variables(store, 200_000, () => 3);
  const total = x.reduce<Expression>((partial, item) => add(partial, expr`${item}^2`), sum([]));
  store.addTerm(total);
  const nlp = store.compile();
  const { objective, gradient, hessian } = await evaluateAll(nlp);
  expect([objective, evaluate(total), hessian.length]).toEqual([1_800_000, 1_800_000, 200_000]);
  expect(gradient.every((slope) => slope === 6) && hessian.every((entry) => entry === 2)).toBe(true);
  expect(store.termVariables(0)).toHaveLength(200_000);
});

it('takes functions nested 50,000 deep', async () => {
  const store = new ModelStore();
  let nested: Expression = store.addVariable({ start: 1 });
  let [value, slope, curvature] = [1, 1, 0];
  for (let k = 0; k < 50_000; k++) {
    nested = sin(nested);
    [value, slope, curvature] = [
      Math.sin(value),
      Math.cos(value) * slope,
      Math.cos(value) * curvature - Math.sin(value) * slope ** 2,
    ];
  }
  store.addTerm(nested);
  const all = await evaluateAll(store.compile());
  expectClose([all.objective / value, all.gradient[0] / slope, all.hessian[0] / curvature], [1, 1, 1], 1e-9);
  expect(evaluate(store.termExpression(0))).toBe(value);
});

it('takes an expression whose tree has 2^500 leaves', async () => {
  const store = new ModelStore();
  const [x] = variables(store, 1, () => 1);
  let doubled: Expression = mul(x, x);
  for (let k = 0; k < 500; k++) doubled = add(doubled, doubled);
  store.addRow(equal(doubled, 0));
  const { constraints, jacobian, hessian } = await evaluateAll(store.compile());
  expect([...constraints, ...jacobian, ...hessian]).toEqual([2 ** 500, 2 ** 501, 2 ** 501]);
  expect(store.rowVariables(0)).toEqual([0]);
});

it('gives the square of a long sum each entry once', async () => {
  const store = new ModelStore();
  store.addTerm(expr`${sum(variables(store, 1500), (x, k) => mul(k + 1, x))}^2`);
  const nlp = store.compile();
  const { hessian } = await evaluateAll(nlp);
  const { rows = [], columns = [] } = nlp.hessianPattern ?? {};
  expect(hessian.length).toBe((1500 * 1501) / 2);
  expect(hessian.every((entry, k) => entry === 2 * (rows[k] + 1) * (columns[k] + 1))).toBe(true);
});

it('leaves out a Hessian that is too dense to hold, and keeps the gradient', async () => {
  const store = new ModelStore();
  store.addTerm(
    expr`sqrt(${sum(
      variables(store, 40_000, () => 1),
      (x) => mul(x, x),
    )})`,
  );
  const nlp = store.compile();
  const { objective, gradient } = await evaluateAll(nlp);
  expect([nlp.hessianPattern, objective, gradient[123]]).toEqual([undefined, 200, 1 / 200]);
});

it('keeps the Hessian sparse when a shared sum is only used linearly', () => {
  const store = new ModelStore();
  const cost = sum(variables(store, 1000), (x) => expr`exp(${x})`);
  store.addRow(relation`${cost} <= 5`);
  store.addRow(relation`2 * ${cost} >= 1`);
  expect(store.compile().hessianPattern?.rows).toHaveLength(1000);
});

it('has the Hessian that finite differences give for nested dense terms', async () => {
  const store = new ModelStore();
  const x = variables(store, 100, (k) => Math.cos(k) / 10);
  const waves = sum(x.slice(20), (item) => sin(item));
  const mean = expr`${sum(x.slice(0, 70))} / 70`;
  store.addTerm(
    expr`${waves} * exp(${mean}) + ${x[3]} * ${mean} + ${x[5]} * ${x[99]} + (${mean} > 9 ? sqrt(${waves} - 99) : 0)`,
  );
  const nlp = store.compile();
  const { hessian } = await evaluateDense(nlp);
  for (const j of [0, 3, 5, 20, 69, 99]) {
    expectClose(
      hessian[j],
      await slopes(async (t) => [...(await evaluateAll(nlp, nlp.start.with(j, nlp.start[j] + t))).gradient]),
      1e-9,
    );
  }
});

it('has the Hessian of a sum of f(aᵀx) that its formula gives, with no entry that is always 0', async () => {
  const store = new ModelStore();
  const x = variables(store, 41, (j) => Math.sin(j) / 10);
  // No sample has both of the first two features.
  const samples = Array.from({ length: 450 }, (_, i) =>
    x.map((_, j) => (j === i % 2 || (i * j) % 7 === 3 ? 0 : Math.cos(i * i + i * j))),
  );
  for (const a of samples) store.addTerm(expr`log(1 + exp(${sum(x, (item, j) => mul(a[j], item))}))`);
  store.addTerm(expr`${x[2]} * ${x[40]} + ${sum(x.slice(1), (item) => mul(2, item))} * ${sum(x.slice(2))}`);
  const nlp = store.compile();
  const expected = x.map((_, i) =>
    x.map((_, j) => 2 * (+(i > 0 && j > 1) + +(j > 0 && i > 1)) + +(i + j === 42 && i * j === 80)),
  );
  for (const a of samples) {
    const p = 1 / (1 + Math.exp(-a.reduce((total, factor, j) => total + factor * nlp.start[j], 0)));
    for (const i of x.keys()) for (const j of x.keys()) expected[i][j] += p * (1 - p) * a[i] * a[j];
  }
  expectClose((await evaluateDense(nlp)).hessian.flat(), expected.flat(), 1e-13);
  const { rows, columns } = nlp.hessianPattern;
  expect(rows.some((row, k) => row === 1 && columns[k] === 0)).toBe(false);
});
