import type { TermArrays, TermRange } from '../shapes/routine.js';

/** Which derivative is wanted. */
export enum Order {
  value,
  jacobian,
  hessian,
}

/** Terms of one shape whose rows are on one level. */
export interface Group extends TermRange {
  readonly shape: number;
  readonly level: number;
  /** In `hessianSlots`. */
  readonly firstPair: number;
}

/** Row r holds the entries from `starts[r]` to `starts[r + 1]`. Those before `linearEnds[r]` have a coefficient. */
export interface Rows {
  readonly starts: Int32Array;
  readonly linearEnds: Int32Array;
  readonly columns: Int32Array;
  readonly coefficients: Float64Array;
  readonly constants: Float64Array;
}

/**
 * Consecutive outputs of a model, with all that is needed to evaluate them, as plain data.
 *
 * Each row is a constant, plus a linear part, plus weighted terms, of the piece's columns. A column is a variable or an
 * intermediate: a shared or large subexpression, which is a row too, after the outputs. Pieces depend on the model
 * alone and write to separate places, so results are the same to the last bit wherever they run.
 */
export interface Piece {
  /** How many numbers it gives for each `Order`. */
  readonly sizes: readonly number[];
  /** An estimate of its cost, in operations. */
  readonly work: number;
  /** For each column, its index in x, or −1 − k for the intermediate k. */
  readonly sources: Int32Array;
  readonly rows: Rows;
  readonly terms: TermArrays;
  /** By increasing level. */
  readonly groups: readonly Group[];
  /** The entry of `rows` for each of `terms.inputs`. */
  readonly jacobianSlots: Int32Array;
  /** For each term's pairs of inputs, the entry in the Hessian by columns. */
  readonly hessianSlots: Int32Array;
  /** Pairs of a position in `terms.data` and the parameter that stands there. */
  readonly parameterUses: Int32Array;
  /** Only with intermediates. */
  readonly chain?: Chain;
}

/** What the chain rule needs to turn derivatives by columns into derivatives by variables. */
export interface Chain {
  /** The rows, level after level. A row uses only those on lower levels, and the outputs make the last one. */
  readonly order: Int32Array;
  readonly levelStarts: Int32Array;
  /** The column of each intermediate. */
  readonly columnOf: Int32Array;
  readonly gradients: Gradients;
  /** The entries of H, the Hessian by columns. */
  readonly pairCount: number;
  /** How to compute Tᵀ·H·T. Missing if that is too large. */
  readonly product?: ListedProduct | ColumnProduct;
  /** The part of it that comes from wide columns, if that is better done densely. Its results come first. */
  readonly denseProduct?: DenseProduct;
  /** Whether an intermediate may lie in a branch that is not taken. */
  readonly branches: boolean;
}

/**
 * The pattern of T, the derivatives of the columns by the variables, and of the outputs' Jacobian. Entry c is the 1 of
 * column c, if that is a variable. Then come the gradients of the rows, in the chain's order, from `starts`.
 */
export interface Gradients {
  readonly starts: Int32Array;
  /** The variable's column for each entry; increasing within an intermediate. */
  readonly variables: Int32Array;
  /** The entries of each column's gradient. */
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** A sparse matrix by rows, whose entry e has its value at `slots[e]` of another array. */
export interface Adjacency {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly slots: Int32Array;
}

/** Tᵀ·H·T, one multiplication after another. */
export interface ListedProduct {
  /** For each, an entry of H and two of T. */
  readonly factors: Int32Array;
  readonly slots: Int32Array;
}

/** Tᵀ·H·T a column at a time, which takes no memory for each multiplication. */
export interface ColumnProduct {
  /** H, both triangles. */
  readonly partners: Adjacency;
  /** Tᵀ, without the columns that H lacks. */
  readonly users: Adjacency;
  /** The result: column j is paired with `targets[starts[j] … starts[j + 1] − 1]`, all at least j. */
  readonly starts: Int32Array;
  readonly targets: Int32Array;
}

/** Tᵀ·H·T as a product of dense matrices, as for a sum of f(aᵀx). */
export interface DenseProduct {
  /** H, both triangles, and the columns that it has. */
  readonly partners: Adjacency;
  readonly columns: Int32Array;
  /** For each variable's column, its place among those that take part, or −1. */
  readonly places: Int32Array;
  /** The result as in `ColumnProduct`, by places. */
  readonly starts: Int32Array;
  readonly targets: Int32Array;
}
