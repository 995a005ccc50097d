import type { Ints } from './arrays';

/** The lower triangle of a symmetric matrix, by columns. Its last `borderSize` unknowns are never eliminated. */
@unmanaged
export class Pattern {
  size: i32;
  borderSize: i32;
  /** In a KKT matrix, the interior's unknowns from this one on are multipliers. Otherwise it is the interior's size. */
  firstMultiplier: i32;
  columnStarts: Ints;
  rowIndices: Ints;
  /** The column of each entry. A flat loop over entries is faster than one over many short columns. */
  columnIndices: Ints;

  @inline
  get entryCount(): i32 {
    return this.columnStarts[this.size];
  }

  @inline
  get interiorSize(): i32 {
    return this.size - this.borderSize;
  }

  @inline
  hasDiagonal(unknown: i32): bool {
    const first = this.columnStarts[unknown];
    return first < this.columnStarts[unknown + 1] && this.rowIndices[first] === unknown;
  }
}
