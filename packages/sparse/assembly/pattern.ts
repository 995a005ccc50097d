import type { Ints } from './arrays';

/** The lower triangle of a symmetric matrix, by columns. Its last `borderSize` unknowns are never eliminated. */
@unmanaged
export class Pattern {
  size: i32;
  borderSize: i32;
  columnStarts: Ints;
  rowIndices: Ints;

  @inline
  get entryCount(): i32 {
    return this.columnStarts[this.size];
  }

  @inline
  get interiorSize(): i32 {
    return this.size - this.borderSize;
  }
}
