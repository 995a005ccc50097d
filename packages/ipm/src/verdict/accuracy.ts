import type { Awaitable } from '@optigraph/core';
import type { Point } from '../problem/point.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import type { Step } from '../problem/step.js';
import { OBJECTIVE_SIZE } from '../problem/units/scaling.js';
import { dot, maxNorm, oneNorm } from '../space/vectors.js';
import type { Standard } from './standards.js';

/** The part of a slope that may be rounding. */
const NOISE = 1e-14 * OBJECTIVE_SIZE;

/** In fitted units. */
const SHORT_STEP = 1e-3;

/** What the Newton step for μ = 0 says about a point's distance from the solution. */
export interface Forecast {
  /** How far the objective may still be from its value there. */
  readonly objective: number;
  /** The largest change of a variable, relative to the variable where that exceeds 1. Infinite if a shift held it back. */
  readonly variables: number;
}

function largestTerm(gradient: Float64Array, w: Float64Array, count: number): number {
  let largest = 0;
  for (let j = 0; j < count; j++) largest = Math.max(largest, Math.abs(gradient[j]) * Math.max(1, Math.abs(w[j])));
  return largest;
}

function absoluteDot(a: Float64Array, b: Float64Array, count: number): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += Math.abs(a[k] * b[k]);
  return sum;
}

/** The largest change of the objective, to first order, when one variable moves by its size or by its own value. */
export function largestSlope({ w, gradient, problem }: Point): Awaitable<number> {
  return problem.space.across.max(largestTerm(gradient, w, problem.coreSize));
}

/**
 * The objective's error has three parts, none of which a change of units alters: the decrease that the step predicts
 * for the Lagrangian, which holds the products gap·z of all active bounds; what the residuals are worth at their
 * multipliers; and any slope that the `shift` keeps the step from following, over the size of its variable.
 */
export async function forecast(point: Point, step: Step, shift: number): Promise<Forecast> {
  const { w, y, z, residuals, dualResiduals } = point;
  const { across } = point.problem.space;
  const predicted = Math.abs(await across.sum(dot(dualResiduals, step.w) + dot(z, step.gaps)));
  let decrease = across.isRoot ? predicted : 0;
  for (let i = 0; i < y.length; i++) decrease += Math.abs(y[i]) * Math.max(0, Math.abs(residuals[i]) - point.rounding);
  let heldBack = 0;
  let variables = 0;
  for (let j = 0; j < w.length; j++) {
    const size = Math.max(1, Math.abs(w[j]));
    heldBack = Math.max(heldBack, (shift * Math.abs(step.w[j]) - NOISE) * size);
    variables = Math.max(variables, Math.abs(step.w[j]) / size);
  }
  const { greatest, sums } = await across.tally('forecast', { greatest: [heldBack, variables], sums: [decrease] });
  return { objective: sums[0] + greatest[0], variables: shift > 0 ? Infinity : greatest[1] };
}

/**
 * A forecast that needs no factorization, after a step so short that the last one still speaks for the point. It counts
 * every product gap·z in full, and takes the next step to be as long as the last. After a longer step it is infinite.
 */
export async function boundForecast(point: Point, last: Step): Promise<Forecast> {
  const { y, residuals, dualResiduals, problem } = point;
  if (!(last.norm > 0 && last.norm <= SHORT_STEP)) return { objective: Infinity, variables: Infinity };
  const own = last.norm * oneNorm(dualResiduals) + absoluteDot(y, residuals, y.length);
  const objective = point.boundCount * point.meanProduct + (await problem.space.across.sum(own));
  return { objective, variables: last.norm };
}

/**
 * The error that the objective may have: 10·tolerance of itself. An optimum of 0 has no digits, so there it may have
 * what a move of the variables by a small part of the tolerance would cause, to first and to second order.
 * Loose limits can make those sizes far too large, so that must also be under 100·tolerance in the model's units.
 */
export async function allowedError(point: Point, tolerance: number): Promise<number> {
  const slope = await largestSlope(point);
  // Where the objective is level, multipliers of 0 show any feasible point to be stationary.
  if (slope === 0) return tolerance * OBJECTIVE_SIZE;
  const floor = 1e-3 * tolerance * Math.min(slope, OBJECTIVE_SIZE) + (1e-2 * tolerance) ** 2 * OBJECTIVE_SIZE;
  const terms = await point.problem.space.across.sum(absoluteDot(point.gradient, point.w, point.problem.coreSize));
  return (
    tolerance * (10 * Math.abs(point.objective) + 1e-3 * terms) +
    Math.min(floor, 100 * tolerance * point.problem.objectiveScale)
  );
}

function modelDualError(problem: ScaledProblem, { dualResiduals }: Point): Awaitable<number> {
  let largest = 0;
  for (let j = 0; j < problem.coreSize; j++)
    largest = Math.max(largest, Math.abs(dualResiduals[j]) * problem.scaleOf(j));
  return problem.space.across.max(largest / problem.objectiveScale);
}

/**
 * Whether the optimality conditions hold to a standard. Their error must be small, or else so much of it be rounding
 * that the Newton step no longer moves the point.
 */
export async function isStationary(
  problem: ScaledProblem,
  point: Point,
  ahead: Forecast,
  standard: Standard,
): Promise<boolean> {
  const { tolerance, dual, complementarity } = standard;
  const products = point.complementarityError(0);
  return (
    (point.error(0) <= tolerance || ahead.variables <= tolerance) &&
    (dual.cap === undefined ? point.dualError <= dual.limit : (await modelDualError(problem, point)) <= dual.cap) &&
    products <=
      (complementarity.cap === undefined ? complementarity.limit : complementarity.cap * problem.objectiveScale)
  );
}

/**
 * Whether the error in stationarity, though small beside the multipliers, is not small beside the objective's gradient.
 * A `settled` point, which the Newton step no longer moves, is in doubt only if the multipliers' rounding is that large.
 */
export async function isDoubtful({ dualError, gradient, problem, y }: Point, settled: boolean): Promise<boolean> {
  const { across } = problem.space;
  const error = Math.max(settled ? 0 : dualError, 100 * Number.EPSILON * (await across.max(maxNorm(y))));
  return error > 1e-4 * Math.max(1, await across.max(maxNorm(gradient.subarray(0, problem.coreSize))));
}
