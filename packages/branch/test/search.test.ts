import { dot, expr, sum } from '@optigraph/graph';
import { ldl } from '@optigraph/sparse';
import { expect, test } from 'vitest';
import { lattice, newNode, search, subsetSum } from './support.js';

const withSet = (node, type, variables) =>
  Object.assign(node, {
    changes: {
      specialOrderedSets: [{ type, variables: Int32Array.from(variables), weights: Float64Array.from(variables) }],
    },
  });

test.each([
  [1, 10],
  [0.25, 2.5],
  [1.5, 5],
])('a set of type 2 keeps a point on its broken line: at %f it is %f', async (x, y) => {
  const node = newNode();
  const shares = node.addVariables('share', 3, { lower: 0 });
  node.subjectTo`${sum(shares)} == 1`;
  node.subjectTo`${dot([0, 1, 2], shares)} == ${x}`;
  node.minimize(dot([0, 10, 0], shares));
  const result = await search(withSet(node, 2, [0, 1, 2]));
  expect(result.status).toBe('optimal');
  expect(result.objective).toBeCloseTo(y, 6);
});

test.each(['no', 'yes'])(
  'broken lines that share a budget match enumeration, with outerApproximation %s',
  async (outerApproximation) => {
    // With whole breakpoints and a whole budget, some best point has every x at a breakpoint.
    const [node, places] = [newNode(), [0, 1, 2, 3, 4]];
    const costs = [0, 1, 2, 3].map((line) => places.map((x) => 3 * Math.sin(7 * line + 2.3 * x) + x));
    const shares = node.addVariables('share', [4, 5], { lower: 0 });
    for (const line of shares) node.subjectTo`${sum(line)} == 1`;
    node.subjectTo`${sum(shares, (line) => dot(places, line))} == 11`;
    node.minimize(sum(shares, (line, k) => dot(costs[k], line)));
    const specialOrderedSets = shares.map((_, k) => ({
      type: 2,
      variables: Int32Array.from(places, (x) => 5 * k + x),
      weights: Float64Array.from(places),
    }));
    const result = await search(
      Object.assign(node, { changes: { specialOrderedSets } }),
      { outerApproximation },
      { linear: true },
    );
    const choices = [...lattice([0, 0, 0, 0], [4, 4, 4, 4])].filter((xs) => xs.reduce((a, b) => a + b) === 11);
    expect(result.status).toBe('optimal');
    expect(result.objective).toBeCloseTo(
      Math.min(...choices.map((xs) => xs.reduce((total, x, k) => total + costs[k][x], 0))),
      5,
    );
  },
);

test('a set of type 1 leaves one variable nonzero, of either sign', async () => {
  const node = newNode();
  for (const wish of [1, -3, 2]) node.minimize`(${node.addVariable('x')} - ${wish})^2`;
  const { x, search: report } = await search(withSet(node, 1, [0, 1, 2]));
  expect([x[0], x[2], report.convexity]).toEqual([0, 0, 'proven']);
  expect(x[1]).toBeCloseTo(-3, 6);
});

test('all nodes share one symbolic analysis, and the duals take one more', async () => {
  let analyses = 0;
  const create = (context) => {
    analyses++;
    return ldl().create(context);
  };
  const { node, best } = subsetSum(7);
  const result = await search(node, {}, { linearSolver: { name: 'counted', create } });
  expect(result.objective).toBe(best());
  expect(result.search.nodes).toBeGreaterThan(10);
  expect(analyses).toBeLessThanOrEqual(2);
});

test('with no memory for open nodes the search goes depth first, to the same optimum', async () => {
  const { node, best } = subsetSum(7);
  expect(await search(node, { maxTreeMiB: 0 })).toMatchObject({ status: 'optimal', objective: best() });
});

test('a limit or a signal brings back the best plan so far, with its gap', async () => {
  const { node, cost } = subsetSum(30);
  const controller = new AbortController();
  const log = (line) => /\d {2}[a-z]+$/.test(line) && controller.abort();
  for (const [status, options] of [
    ['iterationLimit', { maxNodes: 40 }],
    ['interrupted', { signal: controller.signal, log }],
  ]) {
    const result = await search(node, options);
    expect(result).toMatchObject({ status, feasible: true, objective: cost(result.x) });
    expect(result.x.every(Number.isInteger)).toBe(true);
    expect(result.search.bound).toBeLessThan(1);
    expect(result.search.gap).toBeGreaterThan(0.9);
  }
  expect(await search(node, { maxSeconds: 0 })).toMatchObject({ status: 'timeLimit', feasible: false });
});

test('a node that the solver fails on is not taken for infeasible', async () => {
  const node = newNode();
  const [on, flow] = [node.addVariable('on', { binary: true }), node.addVariable('flow', { lower: 0, upper: 9 })];
  node.subjectTo`exp(${flow}) >= 2 + ${on}`;
  node.minimize`${flow} - 2 * ${on}`;
  const failing = (fails) => (solver) => ({
    async solve(nlp, options) {
      const isOn = (await nlp.objective(new Float64Array(2))) === -2;
      if (!fails(isOn)) return solver.solve(nlp, options);
      const solution = await solver.solve(nlp, { ...options, maxIterations: 0 });
      return { ...solution, x: new Float64Array(2), status: 'failed' };
    },
  });
  const some = await search(node, {}, { wrap: failing((isOn) => isOn) });
  expect(some).toMatchObject({ status: 'feasible', search: { failedNodes: 1 } });
  expect(some.objective).toBeCloseTo(Math.log(2), 6);
  expect(some.search.bound).toBeLessThan(Math.log(3) - 2 + 1e-6);
  expect((await search(node, {}, { wrap: failing(() => true) })).status).toBe('failed');
});

test('the result and the log say when the bound is not proven', async () => {
  const node = newNode();
  const [k, x] = [
    node.addVariable('k', { integer: true, lower: 1, upper: 5 }),
    node.addVariable('x', { lower: 0, upper: 4 }),
  ];
  node.subjectTo`${k} * ${x} >= 7`;
  node.minimize`${k} + ${x}`;
  const lines = [];
  const result = await search(node, { log: (line) => lines.push(line) });
  expect(result.objective).toBeCloseTo(3 + 7 / 3, 6);
  expect(result.search.convexity).toBe('nonconvex');
  expect(result.message).toMatch(/not proven/);
  expect(lines.join('\n')).toMatch(/not proven[\s\S]*best plan +bound +gap/);
});

test('an objective that falls without limit is called unbounded', async () => {
  const node = newNode();
  node.minimize`${node.addVariable('k', { integer: true, upper: 3 })}`;
  expect((await search(node)).status).toBe('unbounded');
});

test('an equality that whole numbers step over is infeasible, also without bounds', async () => {
  const node = newNode();
  const [a, b] = node.addVariables('k', 2, { integer: true });
  node.subjectTo`6 * ${a} - 4 * ${b} == 1`;
  expect((await search(node, { maxNodes: 50 })).status).toBe('infeasible');
});

test('a knapsack matches dynamic programming, and its whole profits close the gap', async () => {
  const node = newNode();
  const weights = Array.from({ length: 14 }, (_, k) => 20 + ((k * k * 13) % 71));
  const profits = weights.map((weight, k) => weight + 10 + (k % 3));
  const take = node.addVariables('take', 14, { binary: true });
  node.subjectTo`${dot(weights, take)} <= 300`;
  node.maximize(dot(profits, take));
  const best = Array(301).fill(0);
  for (const [k, weight] of weights.entries()) {
    for (let room = 300; room >= weight; room--) best[room] = Math.max(best[room], best[room - weight] + profits[k]);
  }
  expect(await search(node, {}, { linear: true })).toMatchObject({
    objective: best[300],
    search: { bound: best[300], gap: 0 },
  });
});

test('absolute values are searched as a linear model, and the result is in the variables given', async () => {
  const node = newNode();
  const k = node.addVariables('k', 3, { integer: true });
  node.subjectTo`${sum(k)} == 10`;
  node.minimize`abs(${k[0]} - 2.4) + 2 * abs(${k[1]} - 3.3) + 3 * abs(${k[2]} - 1.6)`;
  const result = await search(node);
  expect([result.status, result.search.convexity, ...result.x]).toEqual(['optimal', 'proven', 4, 4, 2]);
  expect(result.objective).toBeCloseTo(4.2, 9);
});

test.each([1, 1e-8])('a demand of %f is not met by a plant that is off', async (demand) => {
  const node = newNode();
  const [on, flow] = [node.addVariable('on', { binary: true }), node.addVariable('flow', { lower: 0 })];
  node.subjectTo`${flow} <= ${10 * demand} * ${on}`;
  node.subjectTo`${flow} >= ${demand}`;
  node.minimize`5 * ${on} + (${flow} / ${demand})^2`;
  const result = await search(node);
  expect([result.status, result.x[0]]).toEqual(['optimal', 1]);
  expect(result.objective).toBeCloseTo(6, 5);
});

test('bad sets and settings are refused by name', async () => {
  const node = newNode();
  node.addVariables('x', 2, { integer: true });
  await expect(search(node, { gap: -1 })).rejects.toThrow(/"gap" must be/);
  await expect(search(withSet(node, 1, [0, 2]))).rejects.toThrow(/specialOrderedSets\[0\] has a variable outside/);
});

test.each([1e18, 1e30])('goes on without the linear solver where that gives up on a big M of %d', async (M) => {
  const node = newNode();
  const open = node.addVariables('open', 4, { binary: true });
  const flows = node.addVariables('flow', 4, { lower: 0 });
  for (const [k, flow] of flows.entries()) node.subjectTo`${flow} + ${flows[(k + 1) % 4]} <= ${M} * ${open[k]}`;
  node.subjectTo`${sum(flows)} >= 4`;
  node.minimize(sum(flows, (flow, k) => expr`${flow}^2 + ${10 + k} * ${open[k]}`));
  const result = await search(node, { outerApproximation: 'yes' }, { linear: true });
  // One flow needs two neighbours open, at 16 + 21. Two flows need three, at 8 + 33.
  expect([result.objective, result.search.bound]).toEqual([expect.closeTo(37, 4), expect.closeTo(37, 2)]);
});
