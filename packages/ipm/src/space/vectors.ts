/** Plain passes over vectors, for the work that is too rare to need a kernel. A NaN entry makes a reduction NaN. */
import { integers } from './allocate.js';
import { absoluteSumIn, dotIn, largestIn } from './part.js';

export function maxNorm(values: Float64Array): number {
  return largestIn(values, 0, values.length);
}

export function oneNorm(values: Float64Array): number {
  return absoluteSumIn(values, 0, values.length);
}

/** Over the length of `a`; `b` may be longer. */
export function dot(a: Float64Array, b: Float64Array): number {
  return dotIn(a, b, 0, a.length);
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

export function sameEntries<Values extends Int32Array | Float64Array>(
  a: Values | undefined,
  b: Values | undefined,
): boolean {
  if (a === b || !a || !b || a.length !== b.length) return a === b;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Turns the count of each run j, given at `counts[j + 1]`, into the start of each run, and returns the total. */
export function countsToStarts(counts: Int32Array): number {
  let total = 0;
  counts[0] = 0;
  for (let j = 1; j < counts.length; j++) {
    total += counts[j];
    counts[j] = total;
  }
  return total;
}

/** Where each key's run would start if the entries were sorted by key, with the total last. Key −1 is left out. */
export function runStarts(keys: Int32Array, size: number): Int32Array {
  const starts = integers(size + 1);
  for (let k = 0; k < keys.length; k++) starts[keys[k] + 1]++;
  countsToStarts(starts);
  return starts;
}
