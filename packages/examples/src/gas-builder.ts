import type { OptiGraph, Variable } from '@optigraph/graph';
import type { Grid } from './gas/physics.js';
import { addScenario } from './gas/scenario.js';

/** Builds one scenario of `declareGas`, on the worker that owns it. */
export default function buildScenario(
  graph: OptiGraph,
  policy: Variable[][],
  { grid, demand }: { grid: Grid; demand: number[] },
): void {
  const [, powers] = addScenario(graph, grid, demand);
  for (const [c, series] of powers.entries()) {
    for (const [t, power] of series.entries()) graph.link`${power} == ${policy[c][t]}`.named(`policy[${c}][${t}]`);
  }
}
