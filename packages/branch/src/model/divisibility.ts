import type { Problem } from './problem.js';

const greatestCommonDivisor = (a: number, b: number): number =>
  b === 0 ? Math.abs(a) : greatestCommonDivisor(b, a % b);

/** The number by whose multiples a linear row can change, if it has only integers and whole coefficients. Otherwise 0. */
export function stepOf({ starts, columns, origin, isInteger }: Problem, row: number): number {
  let step = 0;
  for (let k = starts[row]; k < starts[row + 1]; k++) {
    const slope = origin.slopes[k];
    if (slope === 0) continue;
    if (!isInteger[columns[k]] || !Number.isSafeInteger(slope)) return 0;
    step = greatestCommonDivisor(step, slope);
  }
  return step;
}

/** Whether some linear row steps over its range, as in 2x − 2y = 1. No division of an unbounded box would show that. */
export function stepsOverRange(problem: Problem, tolerance: number): boolean {
  const { lower, upper } = problem.rowBounds;
  return problem.isLinear.some((linear, row) => {
    const step = linear ? stepOf(problem, row) : 0;
    if (step === 0 || !Number.isFinite(upper[row] - lower[row])) return false;
    const constant = problem.origin.values[row];
    const below = constant + step * Math.floor((upper[row] - constant) / step);
    return Math.min(problem.rowViolation(row, below), problem.rowViolation(row, below + step)) > tolerance;
  });
}
