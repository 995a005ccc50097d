import {
  checkOptionNames,
  type LinearSolver,
  type LinearSolverContext,
  type LinearSolverFactory,
} from '@optigraph/core';
import { ldl } from '@optigraph/sparse';
import { CheckedSolver } from '../checked-solver.js';
import { checkCount, checkFactory, checkOption, readBlocks } from '../options.js';
import { type SchwarzReport, SchwarzSolver } from './solver.js';

/** The options of {@link schwarz}. */
export interface SchwarzOptions {
  /** Factorizes the subdomains, on the pool's workers if it has a `module`. Default: `ldl()`. */
  readonly blockSolver?: LinearSolverFactory;
  /** The part of each unknown of the matrix, or −1 for the nearest part. */
  readonly blocks?: ArrayLike<number>;
  /** Makes this many parts from the matrix's graph, whatever the model's subgraphs are. */
  readonly parts?: number;
  /**
   * The distance in the matrix's graph by which each part grows into its subdomain. Default: `'adaptive'`, which starts
   * at a tenth of the part's size and widens when convergence is slow.
   */
  readonly overlap?: number | 'adaptive';
  /** Default: `'gmres'`. Richardson iteration takes less memory and needs more overlap. */
  readonly iteration?: 'gmres' | 'richardson';
  /** The residual at which a solve ends, relative to the right-hand side, with rows scaled. Default: 1e-12. */
  readonly tolerance?: number;
  /** The most steps of one solve with one overlap. Default: 200. */
  readonly maxIterations?: number;
}

/** What {@link schwarz} returns: a factory whose solvers report on their subdomains. */
export interface SchwarzFactory extends LinearSolverFactory {
  create(context?: LinearSolverContext): LinearSolver & { report(): SchwarzReport };
}

const NAMES = ['blockSolver', 'blocks', 'parts', 'overlap', 'iteration', 'tolerance', 'maxIterations'];

/**
 * Restricted additive Schwarz: an iterative solver whose preconditioner factorizes overlapping subdomains in parallel.
 * Parts come from the options, else from the model's subgraphs, else from the matrix's graph. It reports no inertia.
 * A solve that does not converge leaves its best iterate, and `report()` counts it.
 */
export function schwarz(options: SchwarzOptions = {}): SchwarzFactory {
  checkOptionNames('schwarz', options, NAMES);
  const { blockSolver = ldl(), parts, overlap = 'adaptive', iteration = 'gmres' } = options;
  const { tolerance = 1e-12, maxIterations = 200 } = options;
  checkFactory('schwarz', 'blockSolver', blockSolver);
  const validOverlap = overlap === 'adaptive' || (Number.isInteger(overlap) && overlap >= 0);
  checkOption('schwarz', 'overlap', overlap, validOverlap, '"adaptive" or an integer of at least 0');
  checkOption(
    'schwarz',
    'iteration',
    iteration,
    ['gmres', 'richardson'].includes(iteration),
    '"gmres" or "richardson"',
  );
  const validTolerance = typeof tolerance === 'number' && tolerance > 0 && tolerance < 1;
  checkOption('schwarz', 'tolerance', tolerance, validTolerance, 'a number between 0 and 1');
  checkCount('schwarz', 'maxIterations', maxIterations);
  const blocks = readBlocks('schwarz', options.blocks, parts);
  const setup = { blockSolver, blocks, parts, overlap, iteration, tolerance, maxIterations };
  return {
    name: 'schwarz',
    create: ({ pool }: LinearSolverContext = {}): ReturnType<SchwarzFactory['create']> =>
      new CheckedSolver(new SchwarzSolver({ ...setup, pool })),
  };
}
