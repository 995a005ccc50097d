import { ResourceError, type SymmetricPattern } from '@optigraph/core';
import { concatenate, equal, range, sum } from '../matrix/arrays.js';
import { buildPattern, densePattern, triangle } from '../matrix/pattern.js';
import { addMultiple } from '../matrix/vectors.js';
import type { BorderPlan, Branch } from './plan.js';

/** A border up to this order is dense whatever its pattern. */
const ALWAYS_DENSE = 64;
/** A border with a greater share of its entries filled is dense. */
const DENSE_FILL = 0.3;
/** The most entries that a border may take: 2 GiB of values. */
const MAX_ENTRIES = 2 ** 28;

/** Whether a border is better factorized as a dense matrix, given what each branch delays. */
export function isDense({ own, outer, triplets, branches }: BorderPlan, delayed: readonly number[]): boolean {
  const fixed = own.length + outer.length;
  let entries = Math.min(triangle(fixed), triplets.rows.length + sum(branches, cliqueEntries));
  for (const [b, count] of delayed.entries()) entries += triangle(count) + count * branches[b].slots.length;
  const size = fixed + sum(delayed, Number);
  return size <= ALWAYS_DENSE || entries > DENSE_FILL * triangle(size);
}

function cliqueEntries({ slots }: Branch): number {
  return triangle(slots.length);
}

/**
 * Where everything goes in a border's matrix. Its order is: the border's own unknowns, spare rows for what each branch
 * delays, the outer unknowns. A spare row that is not in use holds a 1 on the diagonal.
 */
export class Layout {
  readonly dense: boolean;
  /** The spare rows of each branch. */
  readonly capacities: readonly number[];
  readonly pattern: SymmetricPattern;
  /** For each branch, the rows of the unknowns that it touches and then its spare rows. */
  readonly rows: Int32Array[] = [];
  /** Whether each branch's complement is laid out like the whole matrix, as that of a scenario usually is. */
  private readonly spans: boolean[];
  private readonly places: Int32Array;
  /** The positions of the matrix's own entries and then, unless dense, of each branch's lower triangle. */
  private readonly positions: Int32Array;

  constructor({ own, outer, triplets, branches }: BorderPlan, capacities: readonly number[], dense: boolean) {
    const spare = sum(capacities, Number);
    const size = own.length + spare + outer.length;
    const shifted = (list: Int32Array): Int32Array => list.map((v: number): number => (v < own.length ? v : v + spare));
    let next = own.length;
    for (const [b, { slots }] of branches.entries()) {
      this.rows.push(concatenate([shifted(slots), range(capacities[b], next)]));
      next += capacities[b];
    }
    const all = range(size);
    this.spans = this.rows.map((rows: Int32Array): boolean => dense && equal(rows, all));
    this.dense = dense;
    this.capacities = capacities;
    this.places = triplets.places;
    const cliques = sum(this.rows, (rows: Int32Array): number => triangle(rows.length));
    if ((dense ? triangle(size) : cliques) > MAX_ENTRIES) {
      throw new ResourceError(
        `The Schur complement of order ${size} is too large. Choose blocks that share fewer unknowns, ` +
          'or a solver that does not decompose.',
      );
    }
    const count = triplets.rows.length;
    const [first, second] = [triplets.rows, triplets.columns].map(
      (list: Int32Array): Int32Array => concatenate([shifted(list), new Int32Array(dense ? 0 : cliques)]),
    );
    if (dense) {
      this.pattern = densePattern(size);
      const { columnStarts } = this.pattern;
      this.positions = first.map(
        (i: number, k: number): number => columnStarts[Math.min(i, second[k])] + Math.abs(i - second[k]),
      );
      return;
    }
    let k = count;
    for (const rows of this.rows) {
      for (let j = 0; j < rows.length; j++) {
        first.set(rows.subarray(j), k);
        second.fill(rows[j], k, k + rows.length - j);
        k += rows.length - j;
      }
    }
    ({ pattern: this.pattern, positions: this.positions } = buildPattern(size, first, second));
  }

  /**
   * Adds up the matrix's own entries and the branches' complements, always in this order. `sizes` are the orders of
   * the complements.
   */
  assemble(values: Float64Array, complements: readonly Float64Array[], sizes: number[], target: Float64Array): void {
    const { places, positions } = this;
    target.fill(0);
    for (let k = 0; k < places.length; k++) target[positions[k]] = values[places[k]];
    let offset = places.length;
    for (const [b, rows] of this.rows.entries()) {
      if (this.spans[b]) addMultiple(target, 1, complements[b]);
      else if (this.dense) addDense(complements[b], rows, this.pattern.columnStarts, target);
      else addSparse(complements[b], sizes[b], positions.subarray(offset), rows.length, target);
      for (let k = sizes[b]; k < rows.length; k++) target[this.pattern.columnStarts[rows[k]]] = 1;
      offset += triangle(rows.length);
    }
  }
}

function addDense(complement: Float64Array, rows: Int32Array, columnStarts: Int32Array, target: Float64Array): void {
  let k = 0;
  for (let j = 0; j < rows.length; j++) {
    const column = rows[j];
    const base = columnStarts[column] - column;
    for (let i = j; i < rows.length; i++) {
      const row = rows[i];
      target[row >= column ? base + row : columnStarts[row] + column - row] += complement[k++];
    }
  }
}

/** `positions` are those of a packed triangle of order `capacity`, whose leading part the complement fills. */
function addSparse(
  complement: Float64Array,
  size: number,
  positions: Int32Array,
  capacity: number,
  target: Float64Array,
): void {
  let k = 0;
  let at = 0;
  for (let j = 0; j < size; j++) {
    for (let i = j; i < size; i++) target[positions[at++]] += complement[k++];
    at += capacity - size;
  }
}
