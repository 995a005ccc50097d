import type { AnalysisHints } from '@optigraph/core';
import { equal, gather, lookUp } from '../matrix/arrays.js';
import { type BuiltPattern, buildPattern } from '../matrix/pattern.js';
import type { Shape } from './protocol.js';

/** Entries of a submatrix: local rows and columns, in either triangle, and places in the whole matrix's values. */
export interface Triplets {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly places: Int32Array;
}

/** How many of `unknowns` are variables. */
export function countPrimal(unknowns: Int32Array, hints: AnalysisHints): number {
  const primalCount = hints.primalCount ?? Infinity;
  let count = 0;
  for (let k = 0; k < unknowns.length; k++) if (unknowns[k] < primalCount) count++;
  return count;
}

/** A submatrix on `unknowns`: its pattern, the places of its values, and the hints that carry over to it. */
export function extract(
  unknowns: Int32Array,
  { rows, columns, places }: Triplets,
  hints: AnalysisHints,
  { pattern, positions }: BuiltPattern = buildPattern(unknowns.length, rows, columns),
): Pick<Shape, 'pattern' | 'hints'> & { entries: Int32Array } {
  const entries = new Int32Array(pattern.rowIndices.length).fill(-1);
  for (let k = 0; k < positions.length; k++) entries[positions[k]] = places[k];
  const zeroDiagonal = hints.zeroDiagonal && new Uint8Array(lookUp(hints.zeroDiagonal, unknowns));
  const primalCount = hints.primalCount === undefined ? undefined : countPrimal(unknowns, hints);
  return { pattern, entries, hints: { zeroDiagonal, primalCount } };
}

/** Everything that tells two shapes apart. */
function traitsOf({ pattern, hints, borderSize, borderPrimalCount, cutRows }: Shape): ArrayLike<number>[] {
  const counts = [borderSize, borderPrimalCount, hints.primalCount ?? -1, hints.maxNegative ?? -1];
  return [Int32Array.from(counts), pattern.columnStarts, pattern.rowIndices, hints.zeroDiagonal ?? [], cutRows ?? []];
}

/** FNV-1a, a word at a time. */
function hash(words: Int32Array): number {
  let state = 0x811c9dc5 | 0;
  for (let k = 0; k < words.length; k++) state = Math.imul(state ^ words[k], 0x01000193);
  return state;
}

/** Keeps one object for equal shapes, so that they are sent, stored and analysed once. */
export class ShapeTable {
  private readonly known: Map<number, Shape[]> = new Map();
  private readonly values: Float64Array | undefined;
  private latest: (Triplets & BuiltPattern) | undefined;

  /** `values` are typical ones for the whole matrix. A shape takes those of its first block. */
  constructor(values: Float64Array | undefined) {
    this.values = values;
  }

  /** Like `buildPattern`, and nearly free for a block that repeats the one before. */
  build(size: number, triplets: Triplets): BuiltPattern {
    const { latest } = this;
    const { rows, columns } = triplets;
    if (latest?.pattern.size === size && equal(latest.rows, rows) && equal(latest.columns, columns)) return latest;
    this.latest = { ...triplets, ...buildPattern(size, rows, columns) };
    return this.latest;
  }

  intern(shape: Shape, entries: Int32Array): Shape {
    const key = hash(shape.pattern.rowIndices);
    const candidates = this.known.get(key) ?? [];
    const traits = traitsOf(shape);
    const matches = (other: Shape): boolean =>
      traitsOf(other).every(
        (trait: ArrayLike<number>, k: number): boolean => trait === traits[k] || equal(trait, traits[k]),
      );
    const found = candidates.find(matches);
    if (found) return found;
    let values: Float64Array | undefined;
    if (this.values) {
      values = new Float64Array(shape.pattern.rowIndices.length);
      gather(this.values, entries.subarray(0, values.length), values);
    }
    const added: Shape = { ...shape, hints: { ...shape.hints, values } };
    this.known.set(key, [...candidates, added]);
    return added;
  }
}
