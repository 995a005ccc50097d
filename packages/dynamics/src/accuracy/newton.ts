import { largest } from '../checks.js';

/** As many equations as unknowns. */
export interface SquareSystem {
  residuals(x: Float64Array): Float64Array;
  /** The Jacobian by rows, and for each equation the size of its terms. */
  linearize(x: Float64Array, residuals: Float64Array): { rows: Float64Array[]; sizes: Float64Array };
}

const TOLERANCE = 1e-12;
const MOST_ITERATIONS = 50;
const SHORTEST_STEP = 2 ** -30;

/** Gaussian elimination in place, with pivots chosen relative to their rows. Gives the solver, or none if singular. */
function factorize(rows: Float64Array[]): ((rhs: Float64Array) => Float64Array) | undefined {
  const size = rows.length;
  const order = rows.map((_, i) => i);
  const norms = rows.map(largest);
  for (let k = 0; k < size; k++) {
    const merit = (i: number): number => Math.abs(rows[order[i]][k]) / norms[order[i]];
    let best = k;
    for (let i = k + 1; i < size; i++) if (merit(i) > merit(best)) best = i;
    if (!(merit(best) > 0)) return undefined;
    [order[k], order[best]] = [order[best], order[k]];
    const pivot = rows[order[k]];
    for (let i = k + 1; i < size; i++) {
      const row = rows[order[i]];
      if (row[k] === 0) continue;
      row[k] /= pivot[k];
      for (let j = k + 1; j < size; j++) row[j] -= row[k] * pivot[j];
    }
  }
  return (rhs) => {
    const x = Float64Array.from(order, (i) => rhs[i]);
    for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) x[i] -= rows[order[i]][j] * x[j];
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) x[i] -= rows[order[i]][j] * x[j];
      x[i] /= rows[order[i]][i];
    }
    return x;
  };
}

/**
 * Newton's method, damped until the next correction is shorter than this one (Deuflhard's natural monotonicity test),
 * which the units of the equations cannot sway. Returns undefined if it finds no root.
 */
export function findRoot(system: SquareSystem, guess: Float64Array): Float64Array | undefined {
  let x = guess;
  let residuals = system.residuals(x);
  for (let iteration = 0; iteration < MOST_ITERATIONS && residuals.every(Number.isFinite); iteration++) {
    const { rows, sizes } = system.linearize(x, residuals);
    const isSolved = (values: Float64Array): boolean => values.every((r, i) => Math.abs(r) <= TOLERANCE * sizes[i]);
    if (isSolved(residuals)) return x;
    const solve = factorize(rows);
    if (!solve) return undefined;
    const [from, step] = [x, solve(residuals)];
    const scales = from.map((value, k) => Math.max(Math.abs(value), Math.abs(value - step[k])) || Infinity);
    const length = (correction: Float64Array): number => largest(correction.map((value, k) => value / scales[k]));
    const move = (damping: number): void => {
      x = from.map((value, k) => value - damping * step[k]);
      residuals = system.residuals(x);
    };
    let damping = 1;
    for (; damping >= SHORTEST_STEP; damping /= 2) {
      move(damping);
      if (isSolved(residuals)) return x;
      if (length(solve(residuals)) <= (1 - damping / 4) * length(step)) break;
    }
    // An unknown that is still rounding noise has no scale to be judged by, and the full step gives it one.
    if (damping < SHORTEST_STEP) move(1);
  }
  return undefined;
}
