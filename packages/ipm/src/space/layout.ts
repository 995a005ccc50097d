import type { TripletPattern } from '@optigraph/core';

/** The finite bounds as one list. Bound b keeps its gap, `sign[b]·(w[variable[b]] − value[b])`, positive. */
export interface Bounds {
  readonly variable: Int32Array;
  readonly sign: Int8Array;
  readonly value: Float64Array;
  /** 1 where the variable has no bound on its other side, so that the barrier alone would push it away for ever. */
  readonly oneSided: Uint8Array;
  /** Variable j has the bounds from `starts[j]` up to `starts[j + 1]`, the lower one first. */
  readonly starts: Int32Array;
}

/** Triplets grouped by column. Column j has those from `starts[j]` up to `starts[j + 1]`. */
export interface ColumnPattern extends TripletPattern {
  readonly starts: Int32Array;
}
