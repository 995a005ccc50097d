import {
  type AnalysisHints,
  checkOptionNames,
  type Factorization,
  type LinearSolver,
  type LinearSolverContext,
  type LinearSolverFactory,
  type LinearSolverReport,
  type Pool,
  type SymmetricPattern,
} from '@optigraph/core';
import { ldl } from '@optigraph/sparse';
import { usablePool } from './blocks/team.js';
import { CheckedSolver, type CompleteSolver } from './checked-solver.js';
import { sum } from './matrix/arrays.js';
import { checkFactory } from './options.js';
import { borderSolversOf } from './schur/factory.js';
import { SchurSolver } from './schur/solver.js';
import { findCouplers } from './structure/couplers.js';
import { type Dissection, dissectAtCouplers, dissectByHints, postorder } from './structure/dissection.js';
import { BORDER, blockSizes, type MatrixGraph, matrixGraph } from './structure/matrix-graph.js';

/** The options of {@link auto}. */
export interface AutoOptions {
  /** Factorizes the blocks, or else the whole matrix. Default: `ldl()`. */
  readonly blockSolver?: LinearSolverFactory;
}

/** Below this many unknowns, a whole solve takes about as long as starting a thread. */
const SMALLEST = 20_000;
/** Below this many, searching a flat matrix for blocks costs more than finding them is likely to save. */
const SMALLEST_FLAT = 65_000;
/** The share of the unknowns that the borders and the largest block may hold. */
const SERIAL_SHARE = 0.7;
/** The entries that dense complements may take, for each entry of the matrix. */
const COMPLEMENT_SHARE = 3;
/** Pieces with fewer unknowns than this, on average, are no blocks. */
const TINY_PIECE = 4;
const SHARE_TOO_MANY = 'its blocks share too many unknowns';

/** The entries of all blocks' complements. `labels` has each unknown's block, or `BORDER`. */
function complementEntries({ size, starts, neighbors }: MatrixGraph, labels: Int32Array): number {
  const touched = new Int32Array(size);
  const latest = new Int32Array(size).fill(BORDER);
  let entries = 0;
  for (let v = labels.indexOf(BORDER); v >= 0; v = labels.indexOf(BORDER, v + 1)) {
    for (let k = starts[v]; k < starts[v + 1]; k++) {
      const block = labels[neighbors[k]];
      if (block === BORDER || latest[block] === v) continue;
      latest[block] = v;
      entries += 0.5 + touched[block]++;
    }
  }
  return entries;
}

function labelsOf(size: number, blocks: readonly Dissection[]): Int32Array {
  const labels = new Int32Array(size).fill(BORDER);
  for (const [b, { unknowns }] of blocks.entries()) for (let k = 0; k < unknowns.length; k++) labels[unknowns[k]] = b;
  return labels;
}

/** The blocks to use, or the reason to use none. */
function decide(
  pattern: SymmetricPattern,
  hints: AnalysisHints,
  isParallel: () => boolean,
  partial: boolean,
): Dissection | string {
  const { size, rowIndices } = pattern;
  const labelled = (hints.blocks?.parents.length ?? 0) > 2;
  if (size < (labelled ? SMALLEST : SMALLEST_FLAT)) return 'the matrix is small';
  const parallel = isParallel();
  if (!parallel && !partial) return 'the blocks would not run in parallel';
  const graph = matrixGraph(pattern, hints);

  function objection(tree: Dissection | undefined): string | undefined {
    if (!tree) return 'no few unknowns separate it into blocks';
    const blocks = postorder(tree).filter(({ children }: Dissection): boolean => children.length === 0);
    const sizes = blocks
      .map(({ unknowns }: Dissection): number => unknowns.length)
      .sort((a: number, b: number): number => b - a);
    if (sum(sizes.slice(1), Number) < (1 - SERIAL_SHARE) * size) return 'most of it is one block or the border';
    const entries = complementEntries(graph, labelsOf(size, blocks));
    // Without partial factorization, each border unknown of each block costs a solve.
    const allowed = partial ? COMPLEMENT_SHARE * rowIndices.length : 128 * blocks.length;
    if (entries > allowed) return SHARE_TOO_MANY;
    // On one thread, the gain is that equal blocks share one analysis.
    if (!parallel && new Set(sizes).size > sizes.length / 2) return 'there is one thread, and its blocks differ';
    return undefined;
  }

  const hinted = dissectByHints(graph, hints);
  const reason = objection(hinted);
  if (reason === undefined || size < SMALLEST_FLAT) return reason ?? (hinted as Dissection);
  const pieces = findCouplers(graph);
  // Before the work of placing and batching them: the block solver condenses tiny pieces better by itself.
  if (!pieces || blockSizes(pieces).length > size / TINY_PIECE) return reason;
  if (complementEntries(graph, pieces) > COMPLEMENT_SHARE * rowIndices.length) return SHARE_TOO_MANY;
  const found = dissectAtCouplers(graph, pieces);
  return objection(found) ?? found;
}

/** Becomes the plain solver or a Schur solver, on seeing the matrix. */
class AutoSolver implements CompleteSolver {
  private readonly blockSolver: LinearSolverFactory;
  private readonly context: LinearSolverContext;
  private chosen: LinearSolver | undefined;
  private reason: string | undefined;

  constructor(blockSolver: LinearSolverFactory, context: LinearSolverContext) {
    this.blockSolver = blockSolver;
    this.context = context;
  }

  async analyze(pattern: SymmetricPattern, hints: AnalysisHints = {}): Promise<void> {
    const { blockSolver, context } = this;
    // Counting the processors takes a while, and a small matrix need not ask.
    const pool = (): Pool | undefined => usablePool(blockSolver, context.pool);
    const decision = decide(pattern, hints, () => pool() !== undefined, blockSolver.createPartial !== undefined);
    if (typeof decision === 'string') {
      this.reason = decision;
      this.chosen = blockSolver.create(context);
    } else {
      const borderSolvers = borderSolversOf(blockSolver);
      this.chosen = new SchurSolver({ blockSolver, borderSolvers, pool: pool(), dissect: (): Dissection => decision });
    }
    await this.chosen.analyze(pattern, hints);
  }

  async factorize(values: Float64Array): Promise<Factorization> {
    return (this.chosen as LinearSolver).factorize(values);
  }

  async solve(rhs: Float64Array): Promise<void> {
    await this.chosen?.solve(rhs);
  }

  async improve(): Promise<boolean> {
    return (await this.chosen?.improve?.()) ?? false;
  }

  report(): LinearSolverReport {
    if (!this.chosen) return { name: 'auto' };
    const report = this.chosen.report?.() ?? { name: this.blockSolver.name };
    if (this.reason === undefined) return report;
    return { ...report, summary: `${report.summary ? `${report.summary}; ` : ''}not decomposed, as ${this.reason}` };
  }

  async dispose(): Promise<void> {
    await this.chosen?.dispose();
  }
}

/**
 * Uses Schur decomposition where it pays, and otherwise the block solver on the whole matrix. It decides on seeing the
 * matrix. `report()` names the choice and gives the reason.
 */
export function auto(options: AutoOptions = {}): LinearSolverFactory {
  checkOptionNames('auto', options, ['blockSolver']);
  const { blockSolver = ldl() } = options;
  checkFactory('auto', 'blockSolver', blockSolver);
  return {
    name: 'auto',
    create: (context: LinearSolverContext = {}): LinearSolver =>
      new CheckedSolver(new AutoSolver(blockSolver, context)),
  };
}
