import { OptiGraph, solve } from 'optigraph';
import { expect, test } from 'vitest';

test.each(['ldl', 'schur'])(
  'a saddle between the first stage and the scenarios is left under %s',
  async (linearSolver) => {
    const graph = new OptiGraph();
    const shared = graph.addNode('first').addVariable('shared', { lower: -1, upper: 1 });
    for (let s = 0; s < 3; s++) {
      const node = graph.addSubgraph(`scenario${s}`).addNode('n');
      const [copy, own] = [node.addVariable('copy'), node.addVariable('own')];
      graph.link`${copy} == ${shared}`;
      // Convex in either variable alone, so that only the border's matrix shows the saddle at 0.
      node.minimize`${own}^2 + 4 * ${own} * ${copy} + ${copy}^2`;
    }
    const result = await solve(graph, { linearSolver, retries: 0 });
    expect(result).toMatchObject({ status: 'optimal', secondOrder: true, linearSolver: { name: linearSolver } });
    expect(result.objective).toBeCloseTo(-9, 6);
  },
);
