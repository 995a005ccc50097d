import { ModelError, type Nlp, type Solution } from '@optigraph/core';
import { GraphView, NodeView, type Result } from '@optigraph/graph';
import { Engine, type SolveOptions } from './engine.js';

async function solveOnce(nlp: Nlp, options: SolveOptions): Promise<Solution> {
  const engine = new Engine(nlp, options);
  try {
    return await engine.solve();
  } finally {
    await engine.dispose();
  }
}

/**
 * Finds a local optimum of a graph, a subgraph or a node. Bad input is thrown; every other end, good or bad, is a
 * result with its `status`.
 */
export function solve(model: GraphView | NodeView, options?: SolveOptions): Promise<Result>;
/** Finds a local optimum of a flat model: one read from a file, or written by hand. */
export function solve(model: Nlp, options?: SolveOptions): Promise<Solution>;
export async function solve(model: GraphView | NodeView | Nlp, options: SolveOptions = {}): Promise<Solution> {
  if (model instanceof GraphView || model instanceof NodeView) {
    const compiled = model.compile();
    return compiled.result(await solveOnce(compiled.nlp, options));
  }
  if (typeof model !== 'object' || model === null) {
    throw new ModelError(`solve takes a graph, a node or an Nlp, not ${String(model)}.`);
  }
  return solveOnce(model, options);
}
