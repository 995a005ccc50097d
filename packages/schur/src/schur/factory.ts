import {
  type AnalysisHints,
  checkOptionNames,
  type LinearSolver,
  type LinearSolverContext,
  type LinearSolverFactory,
  type SymmetricPattern,
} from '@optigraph/core';
import { denseLdl, ldl } from '@optigraph/sparse';
import { CheckedSolver } from '../checked-solver.js';
import { checkBlocksFit, checkCount, checkFactory, readBlocks } from '../options.js';
import { type Dissection, dissect, MAX_DEPTH } from '../structure/dissection.js';
import { matrixGraph } from '../structure/matrix-graph.js';
import type { BorderSolvers } from './border.js';
import { SchurSolver } from './solver.js';

/** The options of {@link schur}. */
export interface SchurOptions {
  /** Factorizes the blocks, on the pool's workers if it has a `module`. Default: `ldl()`. */
  readonly blockSolver?: LinearSolverFactory;
  /** Factorizes the borders. Default: `denseLdl()` for a dense one, and the block solver for a sparse one. */
  readonly borderSolver?: LinearSolverFactory;
  /** The block of each unknown of the matrix, or −1 for the border. Unknowns that couple blocks join the border. */
  readonly blocks?: ArrayLike<number>;
  /** Makes this many blocks from the matrix's graph, whatever the model's subgraphs are. */
  readonly parts?: number;
  /** Follows nested subgraphs this many levels down. Default: as long as the inner borders are thin. */
  readonly depth?: number;
}

/** The solvers for borders. */
export function borderSolversOf(blockSolver: LinearSolverFactory, borderSolver?: LinearSolverFactory): BorderSolvers {
  return { dense: borderSolver ?? denseLdl(), sparse: borderSolver ?? blockSolver };
}

/**
 * Schur decomposition: a direct solver that factorizes the blocks of a matrix in parallel, and then the border that
 * couples them. Blocks come from the options, else from the model's subgraphs, else from the matrix's graph.
 * Results do not depend on the number of workers.
 */
export function schur(options: SchurOptions = {}): LinearSolverFactory {
  checkOptionNames('schur', options, ['blockSolver', 'borderSolver', 'blocks', 'parts', 'depth']);
  const { blockSolver = ldl(), borderSolver, parts, depth } = options;
  checkFactory('schur', 'blockSolver', blockSolver);
  checkFactory('schur', 'borderSolver', borderSolver);
  checkCount('schur', 'depth', depth, MAX_DEPTH);
  const blocks = readBlocks('schur', options.blocks, parts);
  const borderSolvers = borderSolversOf(blockSolver, borderSolver);

  function choose(pattern: SymmetricPattern, hints: AnalysisHints): Dissection {
    checkBlocksFit('schur', blocks, pattern.size);
    return dissect(matrixGraph(pattern, hints), hints, { blocks, parts, depth });
  }

  return {
    name: 'schur',
    create: ({ pool }: LinearSolverContext = {}): LinearSolver =>
      new CheckedSolver(new SchurSolver({ blockSolver, borderSolvers, pool, dissect: choose })),
  };
}
