import type { Point, Problem } from './problem.js';
import type { Term, Terms } from './terms.js';

/** The ways in which a row has been seen to bend. A row with neither bit is linear, and one with both is neither. */
export const UP = 1;
export const DOWN = 2;

/** A bend counts from this size, relative to the numbers that it was computed from. */
const NOISE = 1e-8;
const HESSIAN_SAMPLES = 3;
const LARGEST_DENSE_TERM = 400;
/** Hessian entries to evaluate in all. */
const HESSIAN_WORK = 2e7;

const bendOf = (amount: number, size: number): number =>
  amount > NOISE * size ? UP : amount < -NOISE * size ? DOWN : 0;

/** Between two points: whether each term's slope rises or falls, and on which side of a tangent the row lies. */
function bendsBetween({ starts, columns }: Problem, terms: readonly Term[], row: number, a: Point, b: Point): number {
  let bends = 0;
  for (const { entries } of terms) {
    let [rise, size] = [0, 0];
    for (const k of entries) {
      const step = b.x[columns[k]] - a.x[columns[k]];
      rise += (b.slopes[k] - a.slopes[k]) * step;
      size += (Math.abs(b.slopes[k]) + Math.abs(a.slopes[k])) * Math.abs(step);
    }
    bends |= bendOf(rise, size);
  }
  let above = b.values[row] - a.values[row];
  let size = Math.abs(b.values[row]) + Math.abs(a.values[row]);
  for (let k = starts[row]; k < starts[row + 1]; k++) {
    const j = columns[k];
    above -= a.slopes[k] * (b.x[j] - a.x[j]);
    size += Math.abs(a.slopes[k]) * (Math.abs(b.x[j]) + Math.abs(a.x[j]));
  }
  // A row without terms can leave its tangent only by jumps.
  return bends | (terms.length === 0 && bendOf(above, size) ? UP | DOWN : bendOf(above, size));
}

/** Cholesky's method on sign·matrix, with each diagonal entry raised by its noise. It reads the lower triangle. */
function isSemidefinite(matrix: Float64Array, size: number, sign: number): boolean {
  const factor = matrix.map((value) => sign * value);
  const floor = 1e-14 * matrix.reduce((largest, value) => Math.max(largest, Math.abs(value)), Number.MIN_VALUE / 1e-14);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let value = factor[i * size + j];
      if (i === j) value += NOISE * Math.abs(value) + floor;
      for (let k = 0; k < j; k++) value -= factor[i * size + k] * factor[j * size + k];
      if (i === j && value <= 0) return false;
      factor[i * size + j] = i === j ? Math.sqrt(value) : value / factor[j * size + j];
    }
  }
  return true;
}

/** Random directions miss a lone eigenvalue of the wrong sign among many, and a factorization does not. */
async function bendsOfHessian(problem: Problem, terms: readonly Term[], row: number, x: Float64Array): Promise<number> {
  const { nlp, m, columns, sense } = problem;
  if (!nlp.hessian || !nlp.hessianPattern) return 0;
  const pattern = nlp.hessianPattern;
  const [multipliers, values] = [new Float64Array(m), new Float64Array(pattern.rows.length)];
  if (row < m) multipliers[row] = 1;
  await nlp.hessian(x, row < m ? 0 : sense, multipliers, values);
  const matrices = terms.map(({ entries }) => new Float64Array(entries.length ** 2));
  const places = new Map(terms.flatMap(({ entries }, t) => entries.map((k, at) => [columns[k], { t, at }] as const)));
  values.forEach((value, k) => {
    const [a, b] = [value ? places.get(pattern.rows[k]) : undefined, places.get(pattern.columns[k])];
    if (a && b) matrices[a.t][Math.max(a.at, b.at) * terms[a.t].entries.length + Math.min(a.at, b.at)] += value;
  });
  return matrices.reduce((bends, matrix, t) => {
    const size = terms[t].entries.length;
    return bends | (isSemidefinite(matrix, size, 1) ? 0 : DOWN) | (isSemidefinite(matrix, size, -1) ? 0 : UP);
  }, 0);
}

/** How each row bends at and between the samples, and whether the objective's Hessian could be factorized whole. */
export async function measureBends(
  problem: Problem,
  { byRow }: Terms,
  samples: readonly Point[],
): Promise<{ bends: Uint8Array; objectiveFactorized: boolean }> {
  const { m, nlp, isLinear } = problem;
  const bends = new Uint8Array(m + 1);
  let work = 0;
  for (let row = m; row >= 0; row--) {
    if (isLinear[row]) continue;
    for (let s = 1; s < samples.length; s++) {
      bends[row] |= bendsBetween(problem, byRow[row], row, samples[s - 1], samples[s]);
    }
    const dense = byRow[row].filter(({ entries }) => entries.length > 1 && entries.length <= LARGEST_DENSE_TERM);
    for (const { x } of dense.length > 0 ? samples.slice(0, HESSIAN_SAMPLES) : []) {
      if (bends[row] === (UP | DOWN) || work > HESSIAN_WORK) break;
      work += (nlp.hessianPattern?.rows.length ?? 0) + m;
      bends[row] |= await bendsOfHessian(problem, dense, row, x);
    }
  }
  const largest = nlp.hessian ? LARGEST_DENSE_TERM : 1;
  return { bends, objectiveFactorized: byRow[m].every(({ entries }) => entries.length <= largest) };
}
