/** Eigenvalues, and the unit eigenvector of each. */
export interface Eigensystem {
  readonly values: number[];
  readonly vectors: number[][];
}

function rotate(first: number[], second: number[], cosine: number, sine: number): void {
  for (let k = 0; k < first.length; k++) {
    [first[k], second[k]] = [cosine * first[k] - sine * second[k], sine * first[k] + cosine * second[k]];
  }
}

/** Diagonalizes a small symmetric matrix, given as its lower triangle packed by columns, by Jacobi's rotations. */
export function eigensystem(packed: Float64Array, size: number): Eigensystem {
  const square = (entry: (i: number, j: number) => number): number[][] =>
    Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));
  const lower = (i: number, j: number): number => packed[j * size - (j * (j + 1)) / 2 + i];
  const a = square((i, j) => lower(Math.max(i, j), Math.min(i, j)));
  const vectors = square((i, j) => Number(i === j));
  for (let sweep = 0; sweep < 15; sweep++) {
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (Math.abs(a[p][q]) <= 1e-20 * Math.abs(a[p][p])) continue;
        const angle = Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2;
        const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
        rotate(a[p], a[q], cosine, sine);
        for (const row of a) [row[p], row[q]] = [cosine * row[p] - sine * row[q], sine * row[p] + cosine * row[q]];
        rotate(vectors[p], vectors[q], cosine, sine);
      }
    }
  }
  return { values: a.map((row, i) => row[i]), vectors };
}

export function solveByEigensystem({ values, vectors }: Eigensystem, rhs: Float64Array): Float64Array {
  const weights = vectors.map((vector, k) => vector.reduce((sum, v, i) => sum + v * rhs[i], 0) / values[k]);
  return rhs.map((_, i) => weights.reduce((sum, weight, k) => sum + weight * vectors[k][i], 0));
}
