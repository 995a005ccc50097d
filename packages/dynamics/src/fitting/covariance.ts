/** (JᵀJ)⁻¹ as far as it exists. */
export interface Inverse {
  /** A generalized inverse. Its entries mean something only between parameters that are `determined`. */
  readonly matrix: number[][];
  /** Whether each parameter is free of every combination that leaves the residuals unchanged. */
  readonly determined: boolean[];
  readonly rank: number;
}

/** Of a matrix with columns of length 1. The sensitivities at a solution are hardly more accurate than this. */
const LEAST_SINGULAR_VALUE = 1e-7;
/** A parameter's share in a combination that the residuals ignore is noise below this. */
const LEAST_SHARE = 1e-4;
const MOST_SWEEPS = 60;

function inner(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(inner(vector, vector));
}

/** The columns of R in J = QR, by modified Gram and Schmidt. R has J's singular values, and is small. Overwrites J. */
function triangularize(columns: readonly Float64Array[]): Float64Array[] {
  const triangle = columns.map(() => new Float64Array(columns.length));
  for (const [k, pivot] of columns.entries()) {
    const length = norm(pivot);
    triangle[k][k] = length;
    for (let j = k + 1; j < columns.length && length > 0; j++) {
      const column = columns[j];
      triangle[j][k] = inner(pivot, column) / length;
      const share = triangle[j][k] / length;
      for (let i = 0; i < column.length; i++) column[i] -= share * pivot[i];
    }
  }
  return triangle;
}

function rotate(a: Float64Array, b: Float64Array, cosine: number, sine: number): void {
  for (let i = 0; i < a.length; i++) {
    const first = a[i];
    a[i] = cosine * first - sine * b[i];
    b[i] = sine * first + cosine * b[i];
  }
}

/** Rotates pairs of columns until all are orthogonal (Hestenes 1958), and returns the right singular vectors. */
function orthogonalize(columns: readonly Float64Array[]): Float64Array[] {
  const vectors = columns.map((_, k) => Float64Array.from(columns, (_, j) => Number(j === k)));
  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < columns.length; p++) {
      for (let q = p + 1; q < columns.length; q++) {
        const [a, b] = [columns[p], columns[q]];
        const [aa, bb, ab] = [inner(a, a), inner(b, b), inner(a, b)];
        if (Math.abs(ab) <= 1e-14 * Math.sqrt(aa * bb)) continue;
        const angle = Math.atan((2 * ab) / (bb - aa)) / 2;
        rotate(a, b, Math.cos(angle), Math.sin(angle));
        rotate(vectors[p], vectors[q], Math.cos(angle), Math.sin(angle));
        rotated = true;
      }
    }
  }
  return vectors;
}

/** From the singular values of J with its columns scaled to length 1, so that the parameters' units do not matter. */
export function invertNormal(jacobian: readonly Float64Array[]): Inverse {
  const lengths = jacobian.map((column) => norm(column) || 1);
  const columns = triangularize(jacobian.map((column, j) => column.map((entry) => entry / lengths[j])));
  const directions = orthogonalize(columns).map((vector, k) => ({ vector, singular: norm(columns[k]) }));
  const seen = directions.filter(({ singular }) => singular > LEAST_SINGULAR_VALUE);
  const unseen = directions.filter((direction) => !seen.includes(direction));
  const entry = (i: number, j: number): number =>
    seen.reduce((total, { vector, singular }) => total + (vector[i] * vector[j]) / singular ** 2, 0) /
    (lengths[i] * lengths[j]);
  return {
    matrix: lengths.map((_, i) => lengths.map((_, j) => entry(i, j))),
    determined: lengths.map((_, j) => unseen.every(({ vector }) => Math.abs(vector[j]) < LEAST_SHARE)),
    rank: seen.length,
  };
}
