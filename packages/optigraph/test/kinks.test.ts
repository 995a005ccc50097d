import { expr, max, OptiGraph, prepare, solve, sum } from 'optigraph';
import { describe, expect, onTestFinished, test } from 'vitest';

const closeTo = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const towns = [
  [0, 0, 1],
  [4, 0, 5],
  [0, 3, 2],
];
const distance = (x, y, [a, b]) => expr`sqrt((${x} - ${a})^2 + (${y} - ${b})^2)`;
const outlier = [1, 3, 5, 17, 9, 11];

/** Each gives what to minimize and its least value. `v` makes a variable, by default free and starting at 0. */
const kinds = {
  'least absolute deviations': (v) => {
    const [a, b] = [v(), v()];
    return [sum(outlier, (y, t) => expr`abs(${a} * ${t} + ${b} - ${y})`), 10];
  },
  'deviations named by equations': (v, node) => {
    const [a, b, errors] = [v(), v(), outlier.map(() => v())];
    for (const [t, y] of outlier.entries()) node.subjectTo`${errors[t]} == abs(${a} * ${t} + ${b} - ${y})`;
    return [sum(errors), 10];
  },
  minimax: (v) => {
    const [x, y] = [v({ start: 2 }), v({ start: 2 })];
    return [expr`max(${x}^2 + ${y}^4, (2 - ${x})^2 + (2 - ${y})^2, 2 * exp(${y} - ${x}))`, 1.9522245];
  },
  "Chebyshev's polynomial": (v) => {
    const [a, b] = [v(), v()];
    return [
      max(
        ...[-1, -0.75, -0.5, Math.cos(Math.PI / 2), 0.25, 0.5, 1].map((t) => expr`abs(${t ** 3} - ${a} * ${t} - ${b})`),
      ),
      0.25,
    ];
  },
  'a turnover limit': (v, node) => {
    const shares = [1, 2, 3, 4].map(() => v({ lower: 0, upper: 1, start: 0.25 }));
    node.subjectTo`${sum(shares)} == 1`;
    node.subjectTo`${sum(shares, (share) => expr`abs(${share} - 0.25)`)} <= 0.2`;
    return [sum(shares, (share, k) => expr`-${k + 1} * ${share}`), -2.8];
  },
  'a depot on a customer, from the start on another': (v) => {
    const [x, y] = [v(), v()];
    return [sum(towns, (town) => expr`${town[2]} * ${distance(x, y, town)}`), 14];
  },
  'a ball, from its centre': (v, node) => {
    const [x, y] = [v(), v()];
    node.subjectTo`${distance(x, y, [0, 0])} <= 2`;
    return [expr`-3 * ${x} - 4 * ${y}`, -10];
  },
  'a distance with an unknown weight': (v) => {
    const [x, y, weight] = [v(), v(), v({ lower: 0, upper: 1 })];
    return [expr`(3 + ${weight}) * ${distance(x, y, [1, 1])} + ${distance(x, y, [4, 5])} + (${weight} - 0.5)^2`, 5];
  },
  'distances named by equations': (v, node) => {
    const [x, y, names] = [v({ lower: 0, upper: 1 }), v({ lower: 0, upper: 1 }), [v(), v()]];
    for (const [k, name] of names.entries()) node.subjectTo`${name} == ${distance(x, y, [0, k])}`;
    return [expr`-min(${names[0]}, ${names[1]})`, -Math.sqrt(1.25)];
  },
  'guarded distances that define a cost': (v, node) => {
    const [x, y, cost, names] = [v({ start: 1 }), v({ start: 2 }), v(), towns.map(() => v())];
    for (const [k, [a, b]] of towns.entries())
      node.subjectTo`${names[k]} == sqrt((${x} - ${a})^2 + (${y} - ${b})^2 + 1e-16)`;
    node.subjectTo`${cost} == ${sum(towns, (town, k) => expr`${town[2]} * ${names[k]}`)}`;
    return [cost, 14];
  },
  'a kink beneath a kink': (v) => {
    const [x, y] = [v({ start: 0.5 }), v({ start: 1 })];
    return [expr`1 + abs(${x} - 1) / 4 + abs(${y} - 2 * abs(${x}) + 1)`, 1];
  },
  'a power law through zero': (v) => {
    const [a, b] = [0, 1].map(() => v({ lower: 0.1, upper: 10, start: 1 }));
    return [sum([0, 1, 2, 3, 4], (t) => expr`1 + (${a} * ${t}^${b} - ${2 * t ** 1.5})^2`), 5];
  },
};

describe.each([
  [1, 1],
  [1e5, 1e-4],
])('with variables in units of %d and the objective in units of %d', (unit, price) => {
  test.each(Object.entries(kinds))('solves %s', async (_, build) => {
    const node = new OptiGraph().addNode('n');
    const v = ({ lower = -Infinity, upper = Infinity, start = 0 } = {}) =>
      expr`${node.addVariable('v', { lower: lower * unit, upper: upper * unit, start: start * unit })} / ${unit}`;
    const [objective, least] = build(v, node);
    node.minimize`${price} * ${objective}`;
    const result = await solve(node, { retries: 0 });
    expect([result.status, result.objective / price / least]).toEqual(['optimal', expect.closeTo(1, 6)]);
    expect(result.violation).toBeLessThan(1e-7);
    expect([result.x.length, result.duals.length]).toEqual([node.variables().length, node.constraints().length]);
  });
});

test('gives the duals and sensitivities of the model as written, and starts warm', async () => {
  const node = new OptiGraph().addNode('n');
  const [x, y] = node.addVariables('x', 2);
  const centre = node.addParameter('centre', 0);
  const budget = node.subjectTo`abs(${x} - ${centre}) + abs(${y}) <= 1`;
  node.maximize`-(${x} - 3)^2 - (${y} - 0.5)^2`;
  const solver = prepare(node);
  onTestFinished(() => solver.dispose());
  const cold = await solver.solve();
  expect([...cold.value([x, y]), cold.dual(budget), cold.value(budget)]).toEqual(closeTo([1, 0, 4, 1]));
  const rates = await solver.sensitivity(centre);
  expect([...rates.value([x, y]), rates.objective, rates.dual(budget)]).toEqual(closeTo([1, 0, 4, -2]));
  centre.setValue(0.1);
  const warm = await solver.solve({ from: cold });
  expect(warm.value([x, y])).toEqual(closeTo([1.1, 0]));
  expect(warm.iterations).toBeLessThan(cold.iterations);
});

test.each([
  ['simulated as a liquid', 300, 0],
  ['simulated as a vapour', 400, 1],
  ['optimized', undefined, 0.4],
])('leaves the smoothed max and min of a flash as they are written, when it is %s', async (_, given, vapourShare) => {
  const node = new OptiGraph().addNode('flash');
  const feed = given ?? node.addVariable('feed', { lower: 280, upper: 450, start: 300 });
  const [bubble, dew, raised, actual] = node.addVariables('T', 4, { start: 360 });
  const [vapour, ...liquid] = node.addVariables('share', 3, { start: 0.5 });
  const benzene = (T) => expr`exp(13.7819 - 2726.81 / (${T} - 55.578)) / 101.325`;
  const toluene = (T) => expr`exp(13.932 - 3056.96 / (${T} - 55.525)) / 101.325`;
  node.subjectTo`${benzene(bubble)} + ${toluene(bubble)} == 2`;
  node.subjectTo`1 / ${benzene(dew)} + 1 / ${toluene(dew)} == 2`;
  node.subjectTo`2 * ${raised} == ${feed} + ${bubble} + sqrt((${feed} - ${bubble})^2 + 1e-4)`;
  node.subjectTo`2 * ${actual} == ${raised} + ${dew} - sqrt((${raised} - ${dew})^2 + 2.5e-7)`;
  const gains = [benzene, toluene].map((ratio, k) => expr`${liquid[k]} * (${ratio(actual)} - 1)`);
  for (const [k, gain] of gains.entries()) node.subjectTo`${liquid[k]} + ${vapour} * ${gain} == 0.5`;
  node.subjectTo`${sum(gains)} == 0`;
  if (!given) node.minimize`(${vapour} - 0.4)^2 + 1e-4 * (${feed} - 368)^2`;
  const lines = [];
  const result = await solve(node, { retries: 0, log: (line) => lines.push(line) });
  expect([result.status, result.value(vapour)]).toEqual(['optimal', expect.closeTo(vapourShare, 3)]);
  expect(lines.join()).not.toContain('Reformulated');
});

test('finds that no point has a negative norm, and names the row', async () => {
  const node = new OptiGraph().addNode('n');
  const [x, y] = node.addVariables('x', 2);
  node.subjectTo`abs(${x}) + abs(${y} - 1) <= -1`.named('reach');
  const { status, violations } = await solve(node);
  expect([status, violations.map(({ name }) => name)]).toEqual(['infeasible', [expect.stringContaining('reach')]]);
});

test('keeps added variables out of the border', async () => {
  const graph = new OptiGraph();
  const order = graph.addNode('today').addVariable('order');
  for (const demand of [1, 2, 4, 8, 16]) {
    const stock = graph.addSubgraph(`s${demand}`).addNode('n').addVariable('stock');
    graph.link`${stock} >= ${demand}`;
    graph.minimize`abs(${stock} - ${order}) + 2 * abs(${stock} - ${demand})`;
  }
  const { objective, linearSolver } = await solve(graph, { linearSolver: 'schur' });
  expect([objective, linearSolver.borderSize]).toEqual([expect.closeTo(21, 5), 1]);
});

test('takes Newton steps on the square of a sum that is too long for a dense Hessian', async () => {
  const node = new OptiGraph().addNode('n');
  const x = node.addVariables('x', 9000);
  node.minimize`(${sum(x)} - 1)^2 + ${sum(x, (item) => expr`${item}^2`)}`;
  const { objective, iterations } = await solve(node);
  expect([objective * 9001, iterations < 4]).toEqual([expect.closeTo(1, 6), true]);
});

test('does not deny a feasible point where it fails at a cusp', async () => {
  const node = new OptiGraph().addNode('n');
  const x = node.addVariable('x', { start: 1 });
  node.minimize`sqrt(abs(${x})) + (${x} - 0.1)^2`;
  const { status, objective } = await solve(node, { retries: 0 });
  expect(['optimal', 'acceptable', 'feasible']).toContain(status);
  expect(objective).toBeCloseTo(0.01, 3);
});
