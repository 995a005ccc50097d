import { checkOptionNames, isDiscrete, ModelError, type Nlp, OptionError, type Solution } from '@optigraph/core';
import { BlockModel, GraphView, NodeView, type Result } from '@optigraph/graph';
import type { BlockResult } from './blocks/result.js';
import { CHECKPOINT_OPTION_NAMES, Checkpointing, type CheckpointOptions } from './checkpoint/checkpointing.js';
import { Engine, OPTION_NAMES, type SolveOptions } from './engine.js';

async function solveOnce(nlp: Nlp, options: SolveOptions, checkpointing: Checkpointing): Promise<Solution> {
  const journal = checkpointing.journal(options.log);
  if (journal && !options.relaxIntegrality && isDiscrete(nlp))
    throw new OptionError('A search over integer variables can neither save nor resume a checkpoint.');
  const engine = new Engine(nlp, options, journal);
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
export function solve(model: GraphView | NodeView, options?: SolveOptions & CheckpointOptions): Promise<Result>;
/** Finds a local optimum of a model whose blocks are built where they are solved. Dispose of the result when done. */
export function solve(model: BlockModel, options?: SolveOptions & CheckpointOptions): Promise<BlockResult>;
/** Finds a local optimum of a flat model: one read from a file, or written by hand. */
export function solve(model: Nlp, options?: SolveOptions & CheckpointOptions): Promise<Solution>;
export async function solve(
  model: GraphView | NodeView | BlockModel | Nlp,
  all: SolveOptions & CheckpointOptions = {},
): Promise<Solution> {
  checkOptionNames('solve', all, [...OPTION_NAMES, ...CHECKPOINT_OPTION_NAMES]);
  const { checkpoint, checkpointSeconds, resume, ...options } = all;
  const checkpointing = new Checkpointing({ checkpoint, checkpointSeconds, resume });
  if (model instanceof BlockModel)
    return (await import('./blocks/solve-blocks.js')).solveBlocks(model, options, checkpointing);
  if (model instanceof GraphView || model instanceof NodeView) {
    const compiled = model.compile();
    return compiled.result(await solveOnce(compiled.nlp, options, checkpointing));
  }
  if (typeof model !== 'object' || model === null) {
    throw new ModelError(`solve takes a graph, a node or an Nlp, not ${String(model)}.`);
  }
  return solveOnce(model, options, checkpointing);
}
