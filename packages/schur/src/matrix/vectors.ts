/** xᵀy. */
function dot(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let k = 0; k < x.length; k++) total += x[k] * y[k];
  return total;
}

/** The Euclidean norm. */
export function norm(x: Float64Array): number {
  return Math.sqrt(dot(x, x));
}

/** y += factor·x. */
export function addMultiple(y: Float64Array, factor: number, x: Float64Array): void {
  for (let k = 0; k < x.length; k++) y[k] += factor * x[k];
}

/** x /= divisor. */
export function divide(x: Float64Array, divisor: number): void {
  for (let k = 0; k < x.length; k++) x[k] /= divisor;
}

/** Removes from x its component along a unit vector, and returns that component. */
export function projectOut(x: Float64Array, unit: Float64Array): number {
  const share = dot(unit, x);
  addMultiple(x, -share, unit);
  return share;
}

/** out[k] = x[k]·y[k]. */
export function multiplyEach(x: Float64Array, y: Float64Array, out: Float64Array): void {
  for (let k = 0; k < x.length; k++) out[k] = x[k] * y[k];
}

/** out[k] = x[k]/y[k]. */
export function divideEach(x: Float64Array, y: Float64Array, out: Float64Array): void {
  for (let k = 0; k < x.length; k++) out[k] = x[k] / y[k];
}

/** The largest |x[k]·y[k]|, or NaN if any is. */
export function largestProduct(x: Float64Array, y: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < x.length; k++) largest = Math.max(largest, Math.abs(x[k] * y[k]));
  return largest;
}
