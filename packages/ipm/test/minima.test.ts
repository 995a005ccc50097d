import { expr, relation } from '@optigraph/autodiff';
import { ldl } from '@optigraph/sparse';
import { expect, test } from 'vitest';
import { InteriorPointSolver } from '../src/index.js';
import { expectClose, HS71_OPTIMUM, hs71, model, solve, withoutInertia } from './support.js';

const box = (size) => ({ lower: -size, upper: size });

test.each([
  ['the centre of a box', { x: box(3), y: box(1) }, ({ x, y }) => [expr`-${x}^2 - ${y}^2`], -10],
  ['a ridge', { x: {}, y: { start: 2 } }, ({ x, y }) => [expr`(${x}^2 - 4)^2 + ${y}^2 + 3`], 3],
  [
    'the middle of a line',
    { x: { lower: 0, start: 3 }, y: { lower: 0, start: 3 } },
    ({ x, y }) => [expr`${x} * ${y} + 2`, relation`${x} + ${y} == 6`],
    2,
  ],
  ['the top of a circle', { x: {}, y: { start: 1 } }, ({ x, y }) => [y, relation`${x}^2 + ${y}^2 == 1`], -1],
  ['a saddle in small units', { x: box(1e-6), y: box(1e3) }, ({ x, y }) => [expr`1e-4 * ${x} * ${y}`], -1e-7],
])('a start at %s ends at a minimum', async (_, variables, define, right) => {
  const result = await solve(model(variables, define), { retries: 0 });
  expect(result).toMatchObject({ status: 'optimal', secondOrder: true });
  expectClose(result.objective / right, 1);
});

test.each([
  [{ linearSolver: withoutInertia }, /Only first-order.*no inertia/],
  [{ hessian: 'limited-memory' }, /Only first-order.*limited-memory/],
])('with %o, the result says that curvature was not shown', async (options, message) => {
  const result = await solve(hs71(), options);
  expect(result).toMatchObject({ status: 'optimal', secondOrder: false, message: expect.stringMatching(message) });
  expectClose(result.objective, HS71_OPTIMUM);
});

test('the log says when a model has no exact Hessian', async () => {
  const lines = [];
  await solve({ ...hs71(), hessian: undefined, hessianPattern: undefined }, { log: (line) => lines.push(line) });
  expect(lines.join('\n')).toMatch(/no exact Hessian/);
});

// The barrier pushes the start out of its narrow well, which is the deeper one.
const twoWells = () =>
  model({ x: { lower: 0, upper: 1, start: 0.011 } }, ({ x }) => [
    expr`1e-4 * (${x} - 0.7)^2 - 1e-4 * exp(-((${x} - 0.011) / 0.004)^2)`,
  ]);

test('a better point on the way is taken up again, or else reported', async () => {
  const options = { scaling: 'none' };
  const single = await solve(twoWells(), { ...options, retries: 0 });
  expectClose(single.x[0], 0.7, 1e-5);
  expect(single.message).toMatch(/feasible point on the way had the objective -0.000052/);
  const resumed = await solve(twoWells(), options);
  expectClose(resumed.x[0], 0.011, 1e-4);
  expect(resumed.message).toBe('Optimal Solution Found.');
});

test.each(['outside', 'within'])('dispose from %s a solve ends it and frees every linear solver', async (where) => {
  let alive = 0;
  const create = () => {
    const inner = ldl().create();
    alive++;
    return {
      analyze: (pattern, hints) => inner.analyze(pattern, hints),
      factorize: (values) => inner.factorize(values),
      solve: (rhs) => inner.solve(rhs),
      dispose() {
        alive--;
        return inner.dispose();
      },
    };
  };
  const solver = new InteriorPointSolver({ linearSolver: { name: 'counted', create } });
  const running = solver.solve(hs71(), { onIteration: () => (where === 'within' ? solver.dispose() : undefined) });
  if (where === 'outside') await solver.dispose();
  expect((await running).status).toBe('interrupted');
  await expect.poll(() => alive).toBe(0);
});
