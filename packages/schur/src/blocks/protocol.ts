import type { AnalysisHints, Factorization, Inertia, LinearSolverFactory, SymmetricPattern } from '@optigraph/core';

/** What the blocks of one pattern have in common. Its pattern holds the whole diagonal. */
export interface Shape {
  readonly pattern: SymmetricPattern;
  readonly hints: AnalysisHints;
  /** The last unknowns, which are not eliminated. */
  readonly borderSize: number;
  /** How many of those, the first ones, are variables and not multipliers. */
  readonly borderPrimalCount: number;
  /** Marks a Schwarz subdomain. Its values go on past its pattern with the entries that were cut, of these rows. */
  readonly cutRows?: Int32Array;
}

/** A submatrix, with its places in the arrays of the whole. A place of −1 reads as 0 and is not written. */
export interface Block {
  readonly shape: Shape;
  /** The place of each value. */
  readonly entries: Int32Array;
  /** The place of each interior unknown in the right-hand side. */
  readonly reads: Int32Array;
  /** The place of each interior unknown in the solution. */
  readonly writes: Int32Array;
}

/** What a worker starts with. */
export interface Assignment {
  readonly solver: NonNullable<LinearSolverFactory['module']>;
  readonly load: Load;
}

/** The blocks of one worker. */
export interface Load {
  readonly shapes: readonly Shape[];
  readonly blocks: readonly (Omit<Block, 'shape'> & { readonly shape: number })[];
  /** Whether replies can lie in shared memory. */
  readonly shared: boolean;
}

/** The factorization of one block, without its complement. */
export interface BlockOutcome {
  readonly status: Factorization['status'];
  readonly inertia?: Inertia;
  readonly delayed: number;
  readonly factorEntries?: number;
  readonly flops?: number;
}

/** The factorizations of a worker's blocks. */
export interface FactorizeReply {
  readonly outcomes: readonly BlockOutcome[];
  /** The complement of each block, one after another; empty if any block failed. */
  readonly complements: Float64Array;
}
