/** xᵀy. */
export function dot(x: Float64Array, y: Float64Array): number {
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
