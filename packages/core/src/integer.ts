/** Variables of which at most one (`type` 1), or at most two neighbours (`type` 2), may differ from zero. */
export interface SpecialOrderedSet {
  readonly type: 1 | 2;
  /** In the order of their weights. */
  readonly variables: Int32Array;
  /** Increasing. */
  readonly weights: Float64Array;
}

/** What makes a model discrete. The interior-point method ignores it. */
export interface Integrality {
  /** 1 for each variable that must be a whole number. */
  readonly integers?: Uint8Array;
  readonly specialOrderedSets?: readonly SpecialOrderedSet[];
}
