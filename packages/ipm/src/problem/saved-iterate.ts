import type { Point } from './point.js';
import { reduceValues } from './presolve/reduction.js';
import type { ScaledProblem } from './scaled-problem.js';

/** The greatest gap, relative to its bound, that is made up for a variable that rounding has put on the bound. */
const ROOM = 1e-8;

/**
 * An iterate in the model's own variables, rows and units, so that it depends on neither presolve nor scaling.
 * Multipliers are those of a minimization.
 */
export interface SavedIterate {
  readonly barrier: number;
  readonly relaxation: number;
  /** How far the objective's unit has changed since the start. */
  readonly objectiveFactor: number;
  readonly x: Float64Array;
  readonly multipliers: Float64Array;
  /** For each inequality, the value that the method takes it to have. */
  readonly slacks: Float64Array;
  /** The multipliers of the bounds, none negative: the variables', and then the constraints'. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

function rowOfSlack({ reduction, slackRows, coreSize }: ScaledProblem, j: number): number {
  return reduction.rows[slackRows[j - coreSize]];
}

/** `point` may be one of an elastic form of the problem. */
export function saveIterate(problem: ScaledProblem, { w, y, z }: Point, mu: number): SavedIterate {
  const { model, reduction, coreSize, size, objectiveScale } = problem;
  const [n, m] = [model.x.length, model.constraints.length];
  const [slacks, lower, upper] = [m, n + m, n + m].map((length) => new Float64Array(length));
  for (let j = coreSize; j < size; j++) slacks[rowOfSlack(problem, j)] = w[j] / problem.scaleOf(j);
  const { variable, sign } = problem.bounds;
  for (let b = 0; b < variable.length; b++) {
    const j = variable[b];
    const owner =
      j < coreSize ? (sign[b] > 0 ? reduction.lowerOwner : reduction.upperOwner)[j] : n + rowOfSlack(problem, j);
    const factor = j < coreSize ? reduction.factor[owner] : 1;
    (sign[b] * factor > 0 ? lower : upper)[owner] = (z[b] * problem.scaleOf(j)) / Math.abs(factor) / objectiveScale;
  }
  return {
    barrier: mu / objectiveScale,
    relaxation: problem.relaxation,
    objectiveFactor: objectiveScale / problem.scales.objective,
    x: problem.modelVariables(w),
    multipliers: problem.modelMultipliers(y),
    slacks,
    lower,
    upper,
  };
}

/** The multipliers of the lower and of the upper bounds of the problem's variables, unscaled. */
function boundMultipliers(problem: ScaledProblem, saved: SavedIterate): Float64Array[] {
  const { target, factor } = problem.reduction;
  return [
    [saved.lower, saved.upper],
    [saved.upper, saved.lower],
  ].map(([same, mirrored]) => {
    const sums = new Float64Array(problem.size);
    for (let j = 0; j < target.length; j++)
      if (target[j] >= 0) sums[target[j]] += Math.abs(factor[j]) * (factor[j] > 0 ? same : mirrored)[j];
    for (let j = problem.coreSize; j < problem.size; j++) sums[j] = same[target.length + rowOfSlack(problem, j)];
    return sums;
  });
}

/** Puts the problem and the point where they were, evaluates nothing, and returns μ. */
export function restoreIterate(problem: ScaledProblem, point: Point, saved: SavedIterate): number {
  const { reduction, scales, coreSize, size } = problem;
  const { w, y, z, gaps } = point;
  const weight = scales.objective * saved.objectiveFactor;
  const mu = weight * saved.barrier;
  problem.objectiveScale = weight;
  problem.relaxBy(saved.relaxation);
  w.set(reduceValues(reduction, saved.x));
  for (let j = coreSize; j < size; j++) w[j] = saved.slacks[rowOfSlack(problem, j)];
  for (let j = 0; j < size; j++) w[j] *= problem.scaleOf(j);
  for (const [r, i] of reduction.rows.entries()) y[r] = (weight * saved.multipliers[i]) / scales.constraints[i];
  point.measureGaps();
  const [lower, upper] = boundMultipliers(problem, saved);
  const { variable, sign, value } = problem.bounds;
  for (let b = 0; b < variable.length; b++) {
    const j = variable[b];
    z[b] = (weight * (sign[b] > 0 ? lower : upper)[j]) / problem.scaleOf(j);
    if (gaps[b] <= 0) {
      gaps[b] = Math.min(mu / z[b], ROOM * Math.max(1, Math.abs(value[b])));
      w[j] = value[b] + sign[b] * gaps[b];
    }
    z[b] ||= mu / gaps[b];
  }
  return mu;
}
