/** The reductions over whole vectors. A NaN entry makes each of them NaN. */

export function maxNorm(values: Float64Array): number {
  let largest = 0;
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    sum += size;
    if (size > largest) largest = size;
  }
  return Number.isNaN(sum) ? sum : largest;
}

export function oneNorm(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.abs(values[i]);
  return sum;
}

/** Over the length of `a`; `b` may be longer. */
export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Σ log(values[i]) for positive values, with one logarithm for each long product. */
export function logSum(values: Float64Array): number {
  let sum = 0;
  let product = 1;
  for (let i = 0; i < values.length; i++) {
    product *= values[i];
    if (product < 1e-100 || product > 1e100) {
      sum += Math.log(product);
      product = 1;
    }
  }
  return sum + Math.log(product);
}

/** The largest α ≤ 1 with `values + α·changes ≥ (1 − tau)·values` (Wächter and Biegler 2006, eq. 15). */
export function stepToBoundary(values: Float64Array, changes: Float64Array, tau: number): number {
  let limit = 1 / tau;
  for (let i = 0; i < values.length; i++) {
    if (values[i] + limit * changes[i] < 0) limit = -values[i] / changes[i];
  }
  return limit === 1 / tau ? 1 : tau * limit;
}

/** `out = a + factor·b`, over the length of `out`, which may be `a` or `b`. */
export function addScaled(out: Float64Array, a: Float64Array, factor: number, b: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = a[i] + factor * b[i];
}

/** Adds `Aᵀ·weights` to `out`, for a matrix in triplets. With `rows` and `columns` swapped it adds `A·weights`. */
export function addTransposeProduct(
  out: Float64Array,
  rows: Int32Array,
  columns: Int32Array,
  values: Float64Array,
  weights: Float64Array,
): void {
  for (let k = 0; k < rows.length; k++) out[columns[k]] += values[k] * weights[rows[k]];
}

export function sameEntries(a: Int32Array | undefined, b: Int32Array | undefined): boolean {
  if (!a || !b || a.length !== b.length) return a === b;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
