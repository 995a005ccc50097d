import { buildCommitment } from '@optigraph/examples';
import { htmlReport } from '@optigraph/plot';
import { OptiGraph, prepare, solve } from 'optigraph';
import { expect, test } from 'vitest';

function trucks() {
  const graph = new OptiGraph('haul');
  const node = graph.addNode('depot');
  const count = node.addVariable('trucks', { integer: true, lower: 0 });
  const speed = node.addVariable('speed', { lower: 0 });
  const load = node.addParameter('load', 7.3);
  node.minimize`2 * ${count} + ${speed}^2`;
  const carried = node.subjectTo`${count} + ${speed} >= ${load}`;
  return { graph, count, speed, load, carried };
}

test('a plan is whole and has the duals of its continuous part, and relaxIntegrality gives the relaxation', async () => {
  const { graph, count, carried } = trucks();
  const result = await solve(graph);
  expect([result.status, result.value(count), result.search.convexity]).toEqual(['optimal', 6, 'proven']);
  expect(result.dual(carried)).toBeCloseTo(2 * 1.3, 6);
  expect(JSON.parse(result.toJson()).search.nodes).toBe(result.search.nodes);
  expect(htmlReport({ graph, result })).toMatch(/Plan and bound/);
  const relaxed = await solve(graph, { relaxIntegrality: true });
  expect(relaxed.value(count)).toBeCloseTo(6.3, 6);
  expect(relaxed.search).toBeUndefined();
});

test('a prepared solver follows parameters, fixings and integrality, and differentiates with the integers fixed', async () => {
  const { graph, count, speed, load } = trucks();
  const solver = prepare(graph);
  const first = await solver.solve();
  load.setValue(9.8);
  expect((await solver.solve({ from: first })).value(count)).toBe(9);
  expect((await solver.sensitivity(load)).value(speed)).toBeCloseTo(1, 6);
  count.fix(2.5);
  expect((await solver.solve()).message).toMatch(/No whole number lies between the bounds of "depot.trucks"/);
  count.unfix().setInteger(false);
  expect((await solver.solve()).value(count)).toBeCloseTo(8.8, 6);
  await solver.dispose();
});

test('declarations are checked, and integers survive joining a graph', () => {
  const [outer, inner] = [new OptiGraph(), new OptiGraph()];
  outer.addNode().addVariables('x', 9);
  const node = inner.addNode('n');
  const [on] = node.addVariables('on', 1, { binary: true });
  expect(() => node.addVariable('k', { integer: true, lower: 0.2, upper: 0.8 })).toThrow(/"n.k" has no whole number/);
  expect(() => node.addVariables('b', 2, { binary: true, lower: [0, 2] })).toThrow(/"n.b\[1\]" has neither 0 nor 1/);
  expect(() => node.addVariable('k', { integer: 1 })).toThrow(/true or false for "integer"/);
  outer.addSubgraph(inner);
  expect([on.lower, on.upper, on.isInteger]).toEqual([0, 1, true]);
  expect(outer.compile().nlp.integers.join('')).toBe('0000000001');
});

test('unit commitment with 8 binaries matches enumeration, and its nodes can be solved by Schur', async () => {
  const { graph, committed } = buildCommitment({ scenarios: 2, periods: 2 });
  const result = await solve(graph, { linearSolver: 'schur', outerApproximation: 'no' });
  expect([result.status, result.linearSolver.name, result.linearSolver.borderSize]).toEqual(['optimal', 'schur', 8]);
  const solver = prepare(graph, { relaxIntegrality: true });
  let best = { objective: Infinity };
  for (let choice = 0; choice < 256; choice++) {
    for (const [u, on] of committed.entries()) on.fix((choice >> u) & 1);
    const fixed = await solver.solve();
    if (fixed.status === 'optimal' && fixed.objective < best.objective) best = fixed;
  }
  await solver.dispose();
  expect(result.value(committed)).toEqual(best.value(committed));
  expect(result.objective / best.objective).toBeCloseTo(1, 6);
});
