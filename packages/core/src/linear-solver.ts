import type { Awaitable } from './nlp.js';
import type { Pool } from './pool.js';

/**
 * The lower triangle of a symmetric matrix, by columns. Column j holds the rows
 * `rowIndices[columnStarts[j] … columnStarts[j + 1] − 1]`, which increase and are at least j.
 */
export interface SymmetricPattern {
  readonly size: number;
  readonly columnStarts: Int32Array;
  readonly rowIndices: Int32Array;
}

/** The signs of a symmetric matrix's eigenvalues, counted. */
export interface Inertia {
  readonly positive: number;
  readonly negative: number;
  readonly zero: number;
}

/** What the caller knows of a matrix. A solver may ignore any of it. */
export interface AnalysisHints {
  /** In a KKT matrix: the first `primalCount` unknowns are variables, and the others multipliers. */
  readonly primalCount?: number;
  /** 1 for each unknown whose diagonal entry is usually zero, though in the pattern: an equality's multiplier. */
  readonly zeroDiagonal?: Uint8Array;
  /** Typical values of the entries, for choosing pivots. Valid only during the call. */
  readonly values?: Float64Array;
  /** The caller has no use for a factorization with more negative eigenvalues than this. */
  readonly maxNegative?: number;
  /** A tree of blocks, as in `BlockTree`, and the block that owns each unknown. */
  readonly blocks?: { readonly parents: Int32Array; readonly owners: Int32Array };
  /** In the matrix of one block among `Peers`: the unknowns that all blocks have, in their common order. */
  readonly shared?: Int32Array;
}

/** The outcome of a factorization. `solve` may be called only after `ok`. */
export interface Factorization {
  /** `tooManyNegative`: the solver stopped early, having passed the hint `maxNegative`. */
  readonly status: 'ok' | 'singular' | 'tooManyNegative';
  /** Left out by solvers that cannot tell. */
  readonly inertia?: Inertia;
}

/** What a solver did, for logs and results. */
export interface LinearSolverReport {
  readonly name: string;
  /** What it chose, in a line for the log. */
  readonly summary?: string;
  readonly blockCount?: number;
  readonly borderSize?: number;
  /** Entries in the latest factors. */
  readonly factorEntries?: number;
  /** Floating-point operations of all factorizations so far. */
  readonly flops?: number;
}

/**
 * Solves linear systems with one symmetric, possibly indefinite, pattern. Calls come one at a time.
 * The caller leaves `pattern` unchanged for good, and `values` unchanged until its next `factorize`.
 */
export interface LinearSolver {
  /** Called once, first. */
  analyze(pattern: SymmetricPattern, hints?: AnalysisHints): Awaitable<void>;
  /** `values[k]` belongs to `pattern.rowIndices[k]`. */
  factorize(values: Float64Array): Awaitable<Factorization>;
  /** Overwrites `rhs` with the solution. The caller checks the residual and refines. */
  solve(rhs: Float64Array): Awaitable<void>;
  /** Makes the next factorization more accurate and more costly. False when that is no longer possible. */
  improve?(): Awaitable<boolean>;
  report?(): LinearSolverReport;
  dispose(): Awaitable<void>;
}

/**
 * The outcome of a partial factorization. The remainder is the border's unknowns, in order, followed by `delayed`
 * interior ones for which there was no stable pivot. Singularity shows only once the remainder is factorized.
 */
export interface PartialFactorization {
  /** `singular`: an interior unknown is coupled to nothing that is left, so any enclosing matrix is singular too. */
  readonly status: Factorization['status'];
  /** Of the pivots that were taken. */
  readonly inertia?: Inertia;
  readonly delayed: number;
  /**
   * The Schur complement on the remainder, the matrix's own entries there included: its lower triangle, packed by
   * columns. It stays valid until this solver's next `factorize`.
   */
  readonly complement: Float64Array;
}

/** Eliminates a matrix's interior unknowns and leaves its last ones, the border. Otherwise like `LinearSolver`. */
export interface PartialSolver {
  analyze(pattern: SymmetricPattern, borderSize: number, hints?: AnalysisHints): Awaitable<void>;
  factorize(values: Float64Array): Awaitable<PartialFactorization>;
  /** Writes the remainder's right-hand side to `reduced`, and leaves in `rhs` whatever `backward` needs. */
  forward(rhs: Float64Array, reduced: Float64Array): Awaitable<void>;
  /** Given `rhs` as `forward` left it and the remainder's solution, overwrites `rhs` with the whole solution. */
  backward(rhs: Float64Array, reduced: Float64Array): Awaitable<void>;
  improve?(): Awaitable<boolean>;
  report?(): LinearSolverReport;
  dispose(): Awaitable<void>;
}

/** What a solve lends to its linear solvers. They do not dispose of it. */
export interface LinearSolverContext {
  readonly pool?: Pool;
}

/** A kind of linear solver with its options set: what `ldl()` and `schur()` return, and what a plug-in provides. */
export interface LinearSolverFactory {
  readonly name: string;
  create(context?: LinearSolverContext): LinearSolver;
  /** Lets Schur decomposition get a block's contribution from one factorization. */
  createPartial?(context?: LinearSolverContext): PartialSolver;
  /**
   * How a worker gets the same factory: it imports `url` and calls the default export with `options`, which are plain
   * data. A factory without this runs in the calling thread.
   */
  readonly module?: { readonly url: string; readonly options?: unknown };
}
