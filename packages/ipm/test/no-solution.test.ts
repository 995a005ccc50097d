import { dot, expr, relation, sum } from '@optigraph/autodiff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, model, solve } from './support.js';

const share = { lower: 0, start: 0.3 };

test.each([
  [
    'a line that misses an ellipse',
    { x: { start: 1 }, y: {} },
    ({ x, y }) => [0, relation`${x}^2 + 4 * ${y}^2 == 1`, relation`${x} - ${y} == 3`],
  ],
  [
    'a load beyond its line',
    { e: { start: 1 }, f: {} },
    ({ e, f }) => [0, relation`5 * ${f} == -4`, relation`5 * (${e}^2 + ${f}^2 - ${e}) == -1.5`],
  ],
  ['an exponential below 0', { x: {}, y: {} }, ({ x, y }) => [y, relation`exp(${x}) + ${y}^2 == -1`]],
  [
    'shares that cannot add up',
    { a: share, b: share, c: share },
    ({ a, b, c }) => [
      sum([a, b, c], (p) => expr`${p} * log(${p})`),
      relation`${a} + ${b} + ${c} == 1`,
      relation`${a} + 3 * ${b} + 5 * ${c} == 7`,
    ],
  ],
  [
    'crossed limits on a free objective',
    { x: {}, y: {} },
    ({ x, y }) => [x, relation`${y} - ${x} >= 2`, relation`${x} >= ${y}`],
  ],
])('%s is infeasible within 200 iterations', async (_, variables, define) => {
  const result = await solve(model(variables, define));
  expect(result).toMatchObject({ status: 'infeasible', feasible: false });
  expect(result.iterations).toBeLessThanOrEqual(200);
});

test('a missing capacity is unbounded, and the variables on the ray are named', async () => {
  const nlp = model({ make: { lower: 0 }, sell: { lower: 0 }, store: { lower: 0 } }, ({ make, sell, store }) => [
    expr`2 * ${make} - 7 * ${sell}`,
    relation`${make} == ${sell} + ${store}`,
    relation`${store} <= 40`,
  ]);
  const { status, message } = await solve(nlp);
  expect(status).toBe('unbounded');
  expect(message).toMatch(/"make" rises, "sell" rises\./);
});

test.each([
  ['-sqrt(x)', (x) => expr`-sqrt(${x})`, true],
  ['-log(x)', (x) => expr`-log(${x})`, true],
  ['1 / x', (x) => expr`1 / ${x}`, false],
])('%s is called unbounded only if it is', async (_, objective, unbounded) => {
  const { status } = await solve(model({ x: { lower: 1, start: 2 } }, ({ x }) => [objective(x)]));
  expect(status === 'unbounded').toBe(unbounded);
});

test('the threshold of divergence tests the variables alone', async () => {
  const nlp = model({ x: { lower: 0, upper: 10, start: 1 } }, ({ x }) => [expr`-1e9 * ${x}`]);
  const { status, objective } = await solve(nlp, { divergenceThreshold: 100 });
  expect(status).toBe('optimal');
  expectClose(objective, -1e10);
});

const small = fc.integer({ min: -4, max: 4 });
const four = (item) => fc.array(item, { minLength: 4, maxLength: 4 });
const inner = (a, b) => a.reduce((total, entry, k) => total + entry * b[k], 0);
const rows = fc.array(fc.record({ factors: four(small), equality: fc.boolean() }), { minLength: 1, maxLength: 3 });

test('linear and quadratic models with a planted ray are unbounded', async () => {
  const property = fc.asyncProperty(
    four(small),
    four(small),
    four(small),
    four(small),
    rows,
    fc.boolean(),
    async (point, steps, costs, square, given, bounded) => {
      const ray = steps.with(0, 1);
      // Each of these is level along the ray, to which the costs then add a slope of −1.
      const level = (factors) => factors.with(0, factors[0] - inner(factors, ray));
      const variables = ray.map((step, j) => (bounded && step >= 0 ? { lower: point[j] - 1 } : {}));
      const nlp = model({ ...variables }, (handles) => {
        const x = Object.values(handles);
        return [
          expr`${dot(level(costs), x)} - ${x[0]} + (${dot(level(square), x)})^2`,
          ...given.map(({ factors, equality }) => {
            const [body, value] = [dot(level(factors), x), inner(level(factors), point)];
            return equality ? relation`${body} == ${value}` : relation`${body} <= ${value + 1}`;
          }),
        ];
      });
      expect((await solve(nlp)).status).toBe('unbounded');
    },
  );
  await fc.assert(property, { numRuns: 60 });
});

test('linear rows with a planted contradiction are infeasible within 200 iterations', async () => {
  const property = fc.asyncProperty(four(small), four(small), rows, async (point, costs, given) => {
    const total = point.map((_, j) => given.reduce((entry, { factors }) => entry + factors[j], 0));
    const nlp = model({ ...point.map(() => ({})) }, (handles) => {
      const x = Object.values(handles);
      const limits = given.map(({ factors, equality }) =>
        equality
          ? relation`${dot(factors, x)} == ${inner(factors, point)}`
          : relation`${dot(factors, x)} <= ${inner(factors, point)}`,
      );
      return [dot(costs, x), ...limits, relation`${dot(total, x)} >= ${inner(total, point) + 1}`];
    });
    const { status, iterations } = await solve(nlp);
    expect(status).toBe('infeasible');
    expect(iterations).toBeLessThanOrEqual(200);
  });
  await fc.assert(property, { numRuns: 60 });
});
