import type { Awaitable } from '@optigraph/core';
import { variableName } from '../problem/model/validate.js';
import type { Point } from '../problem/point.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import type { Settings } from '../settings/option-table.js';
import { relativeViolation } from '../space/kernels/model.js';
import { dot, maxNorm } from '../space/vectors.js';
import { rowTerms } from './row-terms.js';

/** A variable is on the ray if it has gone this share of the way of the farthest one. */
const ON_RAY = 1e-9;
/** In fitted units. */
const RAY_LENGTH = 1e12;
const LISTED_VARIABLES = 10;
/** An objective of this size is about to overflow. */
const LAST_NUMBER = 1e280;

/** The largest variable: in the model's units if the user has set the threshold, and otherwise in fitted ones. */
export function extent(
  problem: ScaledProblem,
  point: Point,
  { caps, divergenceThreshold }: Settings,
): Awaitable<number> {
  const { across } = problem.space;
  if (caps.divergenceThreshold !== undefined) return across.max(maxNorm(problem.modelVariables(point.w)));
  return point.magnitude ** 2 < divergenceThreshold
    ? point.magnitude
    : across.max(maxNorm(point.w.subarray(0, problem.coreSize)));
}

/** How much the model's objective improves when all variables grow by a factor of e, to first order. */
export function improvementRate(problem: ScaledProblem, { w, gradient }: Point): Awaitable<number> {
  return problem.space.across.sum(-dot(gradient, w) / problem.objectiveScale);
}

/** Whether the objective has improved to the end of the range of numbers. */
export function overflows({ model }: ScaledProblem, { modelValues }: Point): boolean {
  return model.sense * modelValues.objective < -LAST_NUMBER;
}

/** Whether each constraint holds to a share of its own terms, at the values that the model holds. */
export function holdsFarOut({ model, scales }: ScaledProblem, share: number): Awaitable<boolean> {
  const { constraints, constraintLower, constraintUpper } = model;
  const holds = rowTerms(model, model.x).every((terms, i) => {
    const size = Math.max(terms, 1 / scales.constraints[i]);
    return relativeViolation(constraints[i], constraintLower[i], constraintUpper[i], size) <= share;
  });
  return model.space.across.all(holds);
}

/**
 * Whether a far point of a linear or quadratic model lies on a ray: no bound or right-hand side is of its size, and the
 * objective has improved in proportion to the way, by `gain` in the model's units. Rounding would end the way before
 * the threshold of divergence.
 */
export async function liesOnRay(problem: ScaledProblem, point: Point, gain: number): Promise<boolean> {
  const { model, scales, bounds, space } = problem;
  if (point.magnitude < RAY_LENGTH || !(await problem.isQuadratic())) return false;
  const near = point.magnitude / Math.sqrt(RAY_LENGTH);
  const open =
    bounds.variable.every((j, b) => bounds.sign[b] * point.w[j] > -near && bounds.sign[b] * bounds.value[b] < near) &&
    model.constraintLower.every(
      (side, i) => side < model.constraintUpper[i] || Math.abs(side) * scales.constraints[i] < near,
    );
  const rate = await improvementRate(problem, point);
  return (await space.across.all(open)) && gain > 0 && rate > 0.99 * gain && rate * problem.objectiveScale > near;
}

/** Says which variables have run off, and which way. */
export async function describeRay(problem: ScaledProblem, { w }: Point): Promise<string> {
  const { reduction, model, factors } = problem;
  const { across } = model.space;
  const copies = new Set(across.isRoot ? [] : across.shared);
  const farthest = await across.max(maxNorm(w.subarray(0, problem.coreSize)));
  const moves: string[] = [];
  reduction.target.forEach((v, j) => {
    if (v < 0 || copies.has(j) || Math.abs(w[v]) < Math.max(ON_RAY * farthest, Math.sqrt(farthest))) return;
    const rises = factors[j] * w[v] > 0;
    if (Number.isFinite(rises ? model.upper[j] : model.lower[j])) return;
    moves.push(moves.length < LISTED_VARIABLES ? `"${variableName(model.nlp, j)}" ${rises ? 'rises' : 'falls'}` : '');
  });
  const rest = (await across.sum(moves.length)) - LISTED_VARIABLES;
  const list =
    (await across.first(moves.slice(0, LISTED_VARIABLES))).join(', ') + (rest > 0 ? ` and ${rest} more move` : '');
  return `the objective improves without end${list && ` as ${list}`}`;
}
