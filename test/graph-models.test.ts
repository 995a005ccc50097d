import fc from 'fast-check';
import { add, OptiGraph, partitionHypergraph, solve, sum } from 'optigraph';
import { expect, test } from 'vitest';

const linearSolvers = ['auto', 'ldl', 'schur', 'schwarz'] as const;

function expectClose(actual, expected, digits = 5) {
  expect(actual).toEqual(expected.map((value) => expect.closeTo(value, digits)));
}

async function optimum(model, options = {}) {
  const result = await solve(model, options);
  expect(result.status, result.message).toBe('optimal');
  return result;
}

function ring() {
  const graph = new OptiGraph();
  const x = graph.addNodes('n', 4).map((node) => node.addVariable('x', { lower: 0 }));
  x.forEach((variable, i) => {
    variable.node.minimize(variable);
    graph.link`${variable} + ${x[(i + 1) % 4]} >= 1`;
  });
  return graph;
}

test('the objective survives restructuring', async () => {
  const graph = ring();
  const pairs = graph.partition([0, 0, 1, 1]);
  for (const model of [graph, pairs, pairs.aggregate(1), pairs.aggregate()]) {
    expect((await optimum(model)).objective).toBeCloseTo(2, 6);
  }
});

test.each(linearSolvers)('empty nodes and subgraphs, by %s', async (linearSolver) => {
  const graph = new OptiGraph();
  graph.addSubgraph(ring());
  graph.addSubgraph();
  graph.addSubgraph(ring());
  graph.addNodes('empty', 3);
  const result = await optimum(graph.aggregate(1), { linearSolver });
  expectClose([result.x.length, result.objective], [8, 4]);
});

test('an empty graph has the optimum 0', async () => {
  expect((await optimum(new OptiGraph())).objective).toBe(0);
});

test.each(linearSolvers)('a root with links but no nodes, by %s', async (linearSolver) => {
  const graph = new OptiGraph();
  const [x, y] = ['x', 'y'].map((name) => graph.addSubgraph().addNode().addVariable(name, { lower: 0 }));
  for (const variable of [x, y]) variable.node.minimize`${variable}^2`;
  const link = graph.link`${x} + ${y} >= 1`;
  const result = await optimum(graph, { linearSolver });
  expectClose([...result.value([x, y]), result.dual(link)], [0.5, 0.5, 1]);
});

test('results do not overwrite each other', async () => {
  const graph = new OptiGraph();
  const nodes = graph.addNodes('n', 4);
  const x = nodes.map((node, i) => node.addVariable('x', { lower: i + 1 }));
  for (const variable of x) variable.node.minimize`2 * ${variable}`;
  const links = [1, 2, 3].map((i) => graph.link`${x[i - 1]} + ${x[i]} >= ${4 * i}`);
  const first = await optimum(graph.induce(nodes.slice(0, 3)));
  const second = await optimum(graph.induce(nodes.slice(1)));
  expectClose([first.objective, second.objective, first.dual(links[1]), second.dual(links[1])], [18, 28, 2, 0]);
  expectClose([(await optimum(nodes[3])).lowerBoundDual(x[3])], [2]);
});

test('editing after a solve', async () => {
  const graph = new OptiGraph();
  const [a, b] = ['a', 'b'].map((name) => graph.addNode(name).addVariables(name, 2, { lower: 0 }));
  for (const i of [0, 1]) graph.link`${a[i]} == ${b[i]}`;
  a[0].node.minimize(a[0]);
  const before = await optimum(graph);
  const link = graph.link`${a[0]} >= ${b[1]} + 1`;
  const after = await optimum(graph);
  b[1].fix(2);
  const fixed = await optimum(graph);
  link.remove();
  expectClose(
    [before, after, fixed, await optimum(graph)].map((result) => result.objective),
    [0, 1, 3, 0],
  );
  expectClose([after.dual(link)], [1]);
});

test('a link that collapses to one node', async () => {
  const graph = new OptiGraph();
  const [x, y] = ['x', 'y'].map((name) => graph.addNode().addVariable(name));
  for (const variable of [x, y]) variable.node.minimize`(${variable} - 1)^2`;
  graph.link`${x} == 0 * ${y}`;
  for (const model of [graph, graph.partition([0, 1]), graph.aggregate()]) {
    const result = await optimum(model);
    expectClose([...result.value([x, y]), result.objective], [0, 1, 1]);
  }
});

test.each(linearSolvers)('an objective across nodes, by %s', async (linearSolver) => {
  const graph = new OptiGraph();
  const x = graph.addNodes('n', 4).map((node, i) => node.addVariable('x', { lower: i + 1 }));
  graph.minimize`2 * (${x[0]}^2 + ${x[1]}^2 + ${x[2]}^2 + ${x[3]}^2) + 3 * ${x[0]} * ${x[1]}`;
  for (const model of [graph, graph.partition([0, 1, 2, 3])]) {
    const result = await optimum(model, { linearSolver });
    expectClose([...result.value(x), result.objective], [1, 2, 3, 4, 66]);
  }
});

test('200,000 nodes with a term each, and a sum of 200,000 additions', async () => {
  const count = 200_000;
  const graph = new OptiGraph();
  const x = graph.addNodes('n', count).map((node) => node.addVariable('x'));
  for (const variable of x) variable.node.minimize`(${variable} - 1)^2`;
  const total = x.reduce((partial, variable) => add(partial, variable));
  graph.minimize(total);
  const result = await optimum(graph, { threads: 1 });
  expectClose([result.objective / count, result.value(total) / count], [0.75, 0.5]);
});

const nodeCount = 7;
const real = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
const each = (arbitrary, length = nodeCount) => fc.array(arbitrary, { minLength: length, maxLength: length });
const convexModels = fc.record({
  points: each(each(real(-1, 1), 3)),
  boundDuals: each(fc.oneof(fc.constant(0), real(0.5, 2))),
  links: each(
    fc.record({
      kind: fc.constantFrom('equality', 'active', 'slack'),
      others: fc.uniqueArray(fc.nat(nodeCount - 1), { minLength: 1, maxLength: 3 }),
      coefficient: real(-2, 2),
      dual: real(0.5, 2),
    }),
  ),
});

/**
 * A strictly convex model whose optimum and duals are planted: the objective's linear part is chosen to make them
 * stationary. Each link has a variable that is in no other link and has no bound, so the duals are unique.
 */
function plant({ points, boundDuals, links }) {
  const graph = new OptiGraph();
  const x = points.map((point, i) => {
    const lower = point[1] - (boundDuals[i] > 0 ? 0 : 1);
    return graph.addNode().addVariables('x', 3, { lower: [-Infinity, lower, -Infinity] });
  });
  const gradient = boundDuals.map((dual) => [0, dual, 0]);
  const duals = links.map(({ kind, dual }) => ({ equality: dual, active: -dual, slack: 0 })[kind]);
  const rows = links.map(({ kind, others, coefficient }, i) => {
    const curvature = kind === 'equality' ? 0 : 1;
    const bent = others[0];
    gradient[i][0] += duals[i];
    for (const j of others) gradient[j][1] += duals[i] * coefficient;
    gradient[bent][2] += duals[i] * curvature * Math.exp(points[bent][2]);
    const value = others.reduce(
      (total, j) => total + coefficient * points[j][1],
      points[i][0] + curvature * Math.exp(points[bent][2]),
    );
    const [lower, upper] = [kind === 'equality' ? value : -Infinity, kind === 'slack' ? value + 1 : value];
    return graph.link`${lower} <= ${x[i][0]} + ${coefficient} * ${sum(others, (j) => x[j][1])} + ${curvature} * exp(${x[bent][2]}) <= ${upper}`;
  });
  x.forEach((variables, i) => {
    variables.forEach((variable, k) => {
      variable.node.minimize`cosh(${variable} - ${points[i][k]}) + ${gradient[i][k]} * (${variable} - ${points[i][k]})`;
    });
  });
  graph.minimize`(${x[0][2]} - ${x[nodeCount - 1][2]} - ${points[0][2] - points[nodeCount - 1][2]})^2`;
  return { graph, x, rows, duals };
}

test('on convex models, any partition, aggregation and linear solver give the planted optimum and duals', async () => {
  const partitioning = fc.oneof(
    each(fc.integer({ min: -1, max: 2 })),
    fc
      .integer({ min: 1, max: 4 })
      .map((parts) => (hypergraph) => partitionHypergraph(hypergraph, { parts }).membership),
  );
  const levels = fc.array(partitioning, { maxLength: 2 });
  await fc.assert(
    fc.asyncProperty(convexModels, levels, fc.option(fc.nat(2), { freq: 2 }), async (spec, partitionings, depth) => {
      const { graph, x, rows, duals } = plant(spec);
      const parted = partitionings.length > 0 ? graph.partition(...partitionings) : graph;
      for (const linearSolver of linearSolvers) {
        const result = await optimum(depth === null ? parted : parted.aggregate(depth), { linearSolver });
        expectClose([result.objective, ...result.value(x).flat()], [3 * nodeCount, ...spec.points.flat()]);
        expectClose(result.dual(rows), duals);
        expectClose(result.lowerBoundDual(x.map((variables) => variables[1])), spec.boundDuals);
      }
    }),
    { numRuns: 20 },
  );
});
