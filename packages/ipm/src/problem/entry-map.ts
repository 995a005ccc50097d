import type { TripletPattern } from '@optigraph/core';
import { integers, reals } from '../allocate.js';

/** Turns the entries of one of the model's matrices into those of the reduced, scaled one. */
export class EntryMap {
  readonly pattern: TripletPattern;
  private readonly sources: Int32Array;
  private readonly factors: Float64Array;

  /**
   * The model's row i becomes `rowTargets[i]`, or is left out for −1, and is multiplied by `rowFactors[i]`; columns
   * likewise. In one triangle of a `symmetric` matrix, an entry that lands on the diagonal brings its mirror image.
   */
  constructor(
    { rows, columns }: TripletPattern,
    [rowTargets, rowFactors]: [Int32Array, Float64Array],
    [columnTargets, columnFactors]: [Int32Array, Float64Array],
    symmetric: boolean,
  ) {
    let count = 0;
    for (let k = 0; k < rows.length; k++) if (rowTargets[rows[k]] >= 0 && columnTargets[columns[k]] >= 0) count++;
    const pattern = { rows: integers(count), columns: integers(count) };
    const sources = integers(count);
    const factors = reals(count);
    for (let k = 0, next = 0; k < rows.length; k++) {
      const row = rowTargets[rows[k]];
      const column = columnTargets[columns[k]];
      if (row < 0 || column < 0) continue;
      const mirrored = symmetric && row === column && rows[k] !== columns[k];
      pattern.rows[next] = row;
      pattern.columns[next] = column;
      sources[next] = k;
      factors[next++] = rowFactors[rows[k]] * columnFactors[columns[k]] * (mirrored ? 2 : 1);
    }
    this.pattern = pattern;
    this.sources = sources;
    this.factors = factors;
  }

  apply(values: Float64Array, out: Float64Array): void {
    const { sources, factors } = this;
    for (let k = 0; k < sources.length; k++) out[k] = factors[k] * values[sources[k]];
  }
}
