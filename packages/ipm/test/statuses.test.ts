import { expr, relation } from '@optigraph/autodiff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, HS71_OPTIMUM, hs71, model, solve, withoutInertia } from './support.js';

test('an infeasible model lists its violated constraints by name, worst first', async () => {
  const names = ['disc', 'line', 'harmless'];
  const define = ({ x, y }) => [x, relation`${x}^2 + ${y}^2 <= 1`, relation`${x} + ${y} >= 4`, relation`${x} <= 100`];
  const result = await solve(model({ x: {}, y: {} }, define, { constraintName: (i) => names[i] }));
  expect(result).toMatchObject({ status: 'infeasible', feasible: false });
  expect(result.violations[0].name).toBe('line');
  expectClose(result.violations[0].amount, 4 - result.x[0] - result.x[1]);
  expect(result.iterations).toBeLessThanOrEqual(200);
  expect(result.message).toContain('"line"');
  expect(result.violations.map(({ name }) => name)).not.toContain('harmless');
});

test('infeasible convex models are called so from any start', async () => {
  const place = fc.integer({ min: -20, max: 20 });
  const property = fc.asyncProperty(
    place,
    place,
    fc.integer({ min: 2, max: 30 }),
    place,
    async (a, b, reach, slope) => {
      const define = ({ x, y }) => [
        expr`${x} + ${slope} * ${y}`,
        relation`${x}^2 + ${y}^2 <= 1`,
        relation`${x} + ${y} >= ${reach}`,
      ];
      expect((await solve(model({ x: { start: a }, y: { start: b } }, define), { retries: 1 })).status).toBe(
        'infeasible',
      );
    },
  );
  await fc.assert(property, { numRuns: 40 });
});

test('an unbounded model is called so', async () => {
  const result = await solve(
    model({ x: { lower: 0 }, y: {} }, ({ x, y }) => [expr`-${x} - ${y}`, relation`${y} <= ${x}`]),
  );
  expect(result).toMatchObject({ status: 'unbounded', feasible: true });
});

test('a NaN is traced to its constraint and operation', async () => {
  const define = ({ x }) => [x, relation`${x} <= 5`, relation`log(${x}) >= 0`];
  const result = await solve(
    model({ x: { lower: -2, upper: -1 } }, define, { constraintName: (i) => ['cap', 'growth'][i] }),
  );
  expect(result.status).toBe('undefined');
  expect(result.message).toMatch(/constraint "growth" is not finite: .*log/);
});

test('a wrong gradient never gives "optimal"', async () => {
  const nlp = model({ x: { start: 3 } }, ({ x }) => [expr`${x}^2`]);
  nlp.gradient = (x, out) => out.fill(-Math.abs(x[0]) - 1);
  const result = await solve(nlp, { maxIterations: 300 });
  expect(result.status).toMatch(/feasible|iterationLimit/);
  expect(result.optimality).toBeGreaterThan(0.1);
});

test('a linear solver that gives nonsense ends in an honest status', async () => {
  const broken = {
    name: 'broken',
    create: () => ({
      analyze() {},
      factorize: () => ({ status: 'ok' }),
      solve: (rhs) => rhs.fill(Number.NaN),
      dispose() {},
    }),
  };
  expect((await solve(hs71(), { linearSolver: broken })).status).toBe('failed');
  const unconstrained = model({ x: { start: 3 } }, ({ x }) => [expr`${x}^2`]);
  expect(await solve(unconstrained, { linearSolver: broken })).toMatchObject({ status: 'feasible', feasible: true });
});

test('at a limit the best feasible point comes back, with its own objective', async () => {
  const nlp = model({ x: { start: -1.2 }, y: { start: 1 } }, ({ x, y }) => [
    expr`(1 - ${x})^2 + 100 * (${y} - ${x}^2)^2`,
    relation`${x} + ${y} <= 5`,
  ]);
  const result = await solve(nlp, { maxIterations: 5 });
  expect(result).toMatchObject({ status: 'iterationLimit', iterations: 5, feasible: true });
  expect(result.objective).toBe(nlp.objective(result.x));
  expect(result.objective).toBe(Math.min(...result.history.map(({ objective }) => objective)));
  expect(await solve(hs71(), { maxSeconds: 0 })).toMatchObject({ status: 'timeLimit', iterations: 0, feasible: false });
});

test('a callback sees each iterate and can stop the solve', async () => {
  const seen = [];
  const result = await solve(hs71(), { onIteration: (info) => seen.push(info) < 4 });
  expect(result).toMatchObject({ status: 'interrupted', iterations: 3 });
  for (const info of seen) expect(info.objective).toBe(hs71().objective(info.x()));
});

test('a timer can abort a solve that never awaits anything real', async () => {
  const nlp = hs71();
  const controller = new AbortController();
  const onIteration = ({ iteration }) => {
    if (iteration === 0) setTimeout(() => controller.abort(), 0);
    for (const until = performance.now() + 25; performance.now() < until; );
  };
  expect((await solve(nlp, { signal: controller.signal, onIteration })).status).toBe('interrupted');
});

test('a tolerance that cannot be met ends at an acceptable point', async () => {
  const result = await solve(hs71(), { tolerance: 1e-30 });
  expect(result.status).toBe('acceptable');
  expectClose(result.objective, HS71_OPTIMUM);
});

test('an error in a callback frees the linear solver', async () => {
  let disposed = 0;
  const linearSolver = {
    name: 'counted',
    create() {
      const inner = withoutInertia.create();
      const dispose = () => {
        disposed++;
        return inner.dispose();
      };
      return { ...inner, dispose };
    },
  };
  const nlp = {
    ...hs71(),
    hessian: (_x, _weight, y) => (y.some((value) => value !== 0) ? Promise.reject(new Error('mine')) : undefined),
  };
  await expect(solve(nlp, { linearSolver })).rejects.toThrow('mine');
  expect(disposed).toBe(1);
});
