import { addScaled, dot } from '../space/vectors.js';

/** The symmetric matrix Σ weights[k]·columns[k]·columns[k]ᵀ, on the core variables. */
export interface LowRank {
  readonly columns: readonly Float64Array[];
  readonly weights: readonly number[];
}

export function addLowRankProduct(
  { columns, weights }: LowRank,
  factor: number,
  vector: Float64Array,
  out: Float64Array,
): void {
  columns.forEach((column, k) => {
    addScaled(out.subarray(0, column.length), out, factor * weights[k] * dot(column, vector), column);
  });
}

/**
 * Turns solutions with a matrix K into solutions with K plus a `LowRank`, by one Sherman–Morrison step for each column.
 * Every partial sum must be regular, as those of BFGS are when each positive term precedes its negative one.
 */
export class LowRankCorrection {
  private readonly terms: { column: Float64Array; solved: Float64Array; factor: number }[] = [];

  /** Takes in one more column, given `solved` = K⁻¹·column, which it keeps. */
  add(column: Float64Array, weight: number, solved: Float64Array): void {
    this.apply(solved);
    this.terms.push({ column, solved, factor: weight / (1 + weight * dot(column, solved)) });
  }

  apply(solution: Float64Array): void {
    for (const { column, solved, factor } of this.terms)
      addScaled(solution, solution, -factor * dot(column, solution), solved);
  }
}
