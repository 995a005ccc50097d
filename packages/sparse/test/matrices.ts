import { fromTriplets, multiply, type SymmetricMatrix } from '@optigraph/sparse';
import fc from 'fast-check';

export type Entry = [row: number, column: number, value: number];

/** Uniform numbers in [0, 1). */
export function randomSource(seed: number) {
  let state = seed + 1;
  const next = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  for (let i = 0; i < 3; i++) next();
  return next;
}

export const seeds = fc.noShrink(fc.integer({ min: 0, max: 2 ** 30 }));

export function build(size: number, entries: Entry[]): SymmetricMatrix {
  const [rows, columns, values] = [0, 1, 2].map((part) => entries.map((entry) => entry[part]));
  return fromTriplets(size, rows, columns, values);
}

export function entriesOf({ size, columnStarts, rowIndices, values }: SymmetricMatrix): Entry[] {
  const entries: Entry[] = [];
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) entries.push([rowIndices[k], j, values[k]]);
  }
  return entries;
}

/** Random signs, and a diagonal that is missing, zero, tiny or ordinary. A hidden matching makes it regular. */
export function indefinite(size: number, density: number, random: () => number): SymmetricMatrix {
  const value = () => (random() < 0.5 ? -1 : 1) * (0.5 + random());
  const shuffled = Array.from({ length: size }, (_, i) => [random(), i]).sort((a, b) => a[0] - b[0]);
  const entries: Entry[] = [];
  for (let i = 0; i < size; i += 2) entries.push([shuffled[i][1], shuffled[Math.min(i + 1, size - 1)][1], value()]);
  for (let i = 0; i < size; i++) {
    const kind = Math.floor(4 * random());
    if (kind > 0) entries.push([i, i, [0, 1e-11, 1][kind - 1] * value()]);
    for (let j = 0; j < i; j++) if (random() < density) entries.push([i, j, value()]);
  }
  return build(size, entries);
}

/**
 * [Σ Jᵀ; J 0] with Σ between 10^−spread and 10^spread. J's first columns are diagonally dominant, so the inertia is
 * (variables, constraints, 0). If `dependent`, one more constraint is a combination of the others.
 */
export function barrierKkt(variables: number, spread: number, dependent: boolean, random: () => number) {
  const below = (count: number) => Math.floor(random() * count);
  const jacobian = Array.from({ length: 2 + below(variables - 3) }, (_, i): [number, number][] => [
    [i, (random() < 0.5 ? -1 : 1) * (2 + random())],
    ...Array.from({ length: below(4) }, (): [number, number] => [below(variables), 1.2 * random() - 0.6]),
  ]);
  if (dependent) {
    const parts = Array.from({ length: 1 + below(3) }, () => [below(jacobian.length), 0.2 + random()]);
    const combination = parts.flatMap(([i, weight]) => jacobian[i].map(([j, v]): [number, number] => [j, weight * v]));
    jacobian.splice(below(jacobian.length), 0, combination);
  }
  const entries = Array.from({ length: variables }, (_, j): Entry => [j, j, 10 ** (spread * (2 * random() - 1))]);
  jacobian.forEach((row, i) => {
    entries.push([variables + i, variables + i, 0], ...row.map(([j, v]): Entry => [variables + i, j, v]));
  });
  const matrix = build(variables + jacobian.length, entries);
  return { matrix, constraints: jacobian.length, hints: { primalCount: variables, values: matrix.values } };
}

/** The Laplacian of a cube or square, plus `shift` on the diagonal. */
export function grid(side: number, dimensions: number, shift = 0): SymmetricMatrix {
  const size = side ** dimensions;
  const entries: Entry[] = [];
  for (let i = 0; i < size; i++) {
    entries.push([i, i, 2 * dimensions + shift]);
    for (let step = 1; step < size; step *= side) if (Math.floor(i / step) % side > 0) entries.push([i, i - step, -1]);
  }
  return build(size, entries);
}

/** The number of eigenvalues below each bound: Householder's reduction, then Sturm's count on the tridiagonal form. */
export function eigenvaluesBelow(matrix: SymmetricMatrix, bounds: number[]): number[] {
  const n = matrix.size;
  const a = Array.from({ length: n }, () => new Float64Array(n));
  for (const [i, j, value] of entriesOf(matrix)) a[i][j] = a[j][i] = value;
  const dot = (x: Float64Array, y: Float64Array) => x.reduce((sum, entry, i) => sum + entry * y[i], 0);
  for (let k = 0; k + 2 < n; k++) {
    const v = a[k].map((entry, i) => (i > k ? entry : 0));
    v[k + 1] += (v[k + 1] < 0 ? -1 : 1) * Math.sqrt(dot(v, v));
    const half = dot(v, v) / 2;
    if (half < 1e-200) continue;
    const p = Float64Array.from(a, (row) => dot(row, v) / half);
    const along = dot(p, v) / (2 * half);
    const q = p.map((entry, i) => entry - along * v[i]);
    for (let i = k; i < n; i++) for (let j = k; j < n; j++) a[i][j] -= v[i] * q[j] + q[i] * v[j];
  }
  return bounds.map((bound) => {
    let [count, pivot] = [0, 1];
    for (let i = 0; i < n; i++) {
      pivot = a[i][i] - bound - (i > 0 ? a[i][i - 1] ** 2 / pivot : 0);
      if (pivot < 0) count++;
    }
    return count;
  });
}

export const largest = (vector: Float64Array) => vector.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

/** ‖b − Ax‖ / (‖A‖·‖x‖ + ‖b‖), by largest entries. */
export function backwardError(matrix: SymmetricMatrix, x: Float64Array, rhs: Float64Array): number {
  const residual = multiply(matrix, x).map((entry, i) => entry - rhs[i]);
  return largest(residual) / (largest(matrix.values) * largest(x) + largest(rhs));
}

export const randomVector = (size: number, random: () => number) => new Float64Array(size).map(() => random() - 0.5);

/** Analyzes, factorizes, solves once with no refinement if it can, and disposes. */
export function solveOnce(factory, matrix: SymmetricMatrix, hints = {}) {
  const solver = factory.create();
  try {
    solver.analyze(matrix, hints);
    const { status, inertia } = solver.factorize(matrix.values);
    const rhs = randomVector(matrix.size, randomSource(1));
    const x = rhs.slice();
    if (status === 'ok') solver.solve(x);
    return { status, inertia, x, error: backwardError(matrix, x, rhs), report: solver.report() };
  } finally {
    solver.dispose();
  }
}
