/** The first and second derivatives that a curve through the values y is to have at the points x. */
export type DerivativeRule = (x: Float64Array, y: Float64Array) => [Float64Array, Float64Array];

/** The widths of the intervals, and the slopes of their chords. */
function chordsOf(x: Float64Array, y: Float64Array): [Float64Array, Float64Array] {
  const h = x.subarray(1).map((end, i) => end - x[i]);
  return [h, h.map((width, i) => (y[i + 1] - y[i]) / width)];
}

/** Second derivatives of the cubic spline whose third derivative does not jump at the second and last but one point. */
function notAKnot(h: Float64Array, δ: Float64Array): Float64Array {
  const n = h.length;
  const s = new Float64Array(n + 1);
  if (n < 3) return s.fill(n === 1 ? 0 : (2 * (δ[1] - δ[0])) / (h[0] + h[1]));
  // Row i is h[i−1]·s[i−1] + 2(h[i−1] + h[i])·s[i] + h[i]·s[i+1] = 6(δ[i] − δ[i−1]), with s[0] and s[n] eliminated.
  const above = new Float64Array(n);
  for (let i = 1; i < n; i++) {
    const [left, right] = [h[i - 1], h[i]];
    let [lower, diagonal, upper] = [left, 2 * (left + right), right];
    if (i === 1) [lower, diagonal, upper] = [0, diagonal + left + left ** 2 / right, right - left ** 2 / right];
    if (i === n - 1) [lower, diagonal, upper] = [left - right ** 2 / left, diagonal + right + right ** 2 / left, 0];
    const pivot = diagonal - lower * above[i - 1];
    above[i] = upper / pivot;
    s[i] = (6 * (δ[i] - δ[i - 1]) - lower * s[i - 1]) / pivot;
  }
  for (let i = n - 2; i > 0; i--) s[i] -= above[i] * s[i + 1];
  s[0] = s[1] + ((s[1] - s[2]) * h[0]) / h[1];
  s[n] = s[n - 1] + ((s[n - 1] - s[n - 2]) * h[n - 1]) / h[n - 2];
  return s;
}

/** Those of the not-a-knot cubic spline, which reproduces any cubic. */
export const splineDerivatives: DerivativeRule = (x, y) => {
  const [h, δ] = chordsOf(x, y);
  const s = notAKnot(h, δ);
  const slopes = s.map((own, i) =>
    i < h.length ? δ[i] - (h[i] * (2 * own + s[i + 1])) / 6 : δ[i - 1] + (h[i - 1] * (2 * own + s[i - 1])) / 6,
  );
  return [slopes, s];
};

/** The one nearer to 0, or 0 if they differ in sign. */
function milder(a: number, b: number): number {
  return Math.sign(a) !== Math.sign(b) ? 0 : Math.abs(a) < Math.abs(b) ? a : b;
}

/**
 * Local estimates that do not ring after a step: the weighted harmonic mean of the chords (Fritsch and Butland 1984),
 * and the milder curvature of the two cubics that meet with that slope. The ends have no curvature, so that the
 * continuation beyond them cannot turn back.
 */
export const shapeDerivatives: DerivativeRule = (x, y) => {
  const [h, δ] = chordsOf(x, y);
  const n = h.length;
  const atEnd = (own: number, next: number): number =>
    n === 1 ? δ[0] : milder(δ[own] + (h[own] * (δ[own] - δ[next])) / (h[own] + h[next]), 2 * δ[own]);
  const d = y.map((_, i) => {
    if (i === 0 || i === n) return i === 0 ? atEnd(0, 1) : atEnd(n - 1, n - 2);
    if (milder(δ[i - 1], δ[i]) === 0) return 0;
    const [left, right] = [h[i - 1] + 2 * h[i], 2 * h[i - 1] + h[i]];
    return (left + right) / (left / δ[i - 1] + right / δ[i]);
  });
  const s = d.map((own, i) =>
    i === 0 || i === n
      ? 0
      : milder((4 * own + 2 * d[i - 1] - 6 * δ[i - 1]) / h[i - 1], (6 * δ[i] - 4 * own - 2 * d[i + 1]) / h[i]),
  );
  return [d, s];
};
