import type { Solution, Violation } from '@optigraph/core';
import type { Model } from '../problem/model/model.js';
import { constraintName } from '../problem/model/validate.js';
import { lagrangianGradient, restoreMultipliers } from '../problem/presolve/postsolve.js';
import { worstOfAll } from '../problem/reformulated.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import { relativeViolation } from '../space/kernels/model.js';
import { rowTerms, rowTermsNearby } from './row-terms.js';

/** A point and its duals, measured on the original, unscaled model with nothing taken from the iteration. */
export interface Certificate
  extends Pick<
    Solution,
    | 'objective'
    | 'x'
    | 'constraintValues'
    | 'duals'
    | 'lowerBoundDuals'
    | 'upperBoundDuals'
    | 'violation'
    | 'optimality'
  > {
  /** The largest of `relativeViolations`. Infinite where a function is undefined. */
  readonly relativeViolation: number;
  /** Each constraint's violation, relative to the size of its terms. */
  readonly relativeViolations: Float64Array;
  /** The largest violation, relative to the bound where that exceeds 1: what a check in the model's units would find. */
  readonly plainViolation: number;
  /** The same, but relative to the row's terms where those exceed both. No fitted size has a say in it. */
  readonly termViolation: number;
}

const LISTED_VIOLATIONS = 10;
/** A row whose terms all vanish is judged against this share of its fitted size. */
const LEAST_SHARE = 1e-3;
/** Large terms that cancel may leave this share of themselves, times the tolerance, by rounding alone. */
const ROUNDING_SHARE = 1e-7;
/** A violation this small in the model's own units needs no large terms to excuse it. */
const PLAINLY_SMALL = 1e-6;

/**
 * What a row's violation is measured against: its own terms, but no more than its `fitted` size or its bound. Far
 * out, x − y ≥ 1 and y − x ≥ 0 would otherwise both seem to hold.
 */
function yardstick(terms: number, bound: number, fitted: number): number {
  const usual = Math.max(fitted, bound);
  return Math.max(
    Math.min(terms + bound + LEAST_SHARE * fitted, usual),
    Math.min(ROUNDING_SHARE * terms, usual / LEAST_SHARE),
  );
}

/** The error of a force that presses a value down (if positive) or up: none if a bound is right there to bear it. */
function unsupported(force: number, value: number, lower: number, upper: number): number {
  const distance = force > 0 ? value - lower : upper - value;
  return Math.abs(force) * Math.min(1, Math.max(0, distance));
}

function absoluteViolation(model: Model, values: Float64Array, i: number): number {
  if (!Number.isFinite(values[i])) return Infinity;
  return Math.max(0, model.constraintLower[i] - values[i], values[i] - model.constraintUpper[i]);
}

/** The largest error, and the largest term to measure it by. */
function optimalityError(model: Model, multipliers: Float64Array, residual: Float64Array): number[] {
  const { x, lower, upper, constraints, constraintLower, constraintUpper, gradient, jacobian } = model;
  const { rows, columns } = model.nlp.jacobianPattern;
  let error = 0;
  let scale = 1;
  for (let j = 0; j < x.length; j++) {
    if (lower[j] === upper[j]) continue;
    error = Math.max(error, unsupported(residual[j], x[j], lower[j], upper[j]));
    scale = Math.max(scale, Math.abs(gradient[j]));
  }
  for (let i = 0; i < constraints.length; i++) {
    if (constraintLower[i] === constraintUpper[i]) continue;
    error = Math.max(error, unsupported(-multipliers[i], constraints[i], constraintLower[i], constraintUpper[i]));
  }
  for (let k = 0; k < rows.length; k++) {
    const term = Math.abs(multipliers[rows[k]] * jacobian[k]);
    if (term > scale && lower[columns[k]] < upper[columns[k]]) scale = term;
  }
  return [error, scale];
}

/** Whether a nonlinear row's violation is small only if its terms are large. */
function leansOnTerms({ constraints, constraintLower, constraintUpper, nlp }: Model): boolean {
  return constraints.some(
    (value, i) =>
      !nlp.linearConstraints?.[i] &&
      relativeViolation(value, constraintLower[i], constraintUpper[i], 1) > PLAINLY_SMALL,
  );
}

interface Iterate {
  readonly w: Float64Array;
  readonly y: Float64Array;
}

/** Moves an iterate into the model's bounds, and measures it on the model. `objectiveScale` is the one that it had. */
export async function certify(
  problem: ScaledProblem,
  { w, y }: Iterate,
  objectiveScale?: number,
): Promise<Certificate> {
  const { model, reduction } = problem;
  const multipliers = problem.modelMultipliers(y, objectiveScale);
  problem.placeModel(w);
  // What pushes against no bound is the method's own doing.
  for (let i = 0; i < multipliers.length; i++)
    if (!Number.isFinite(multipliers[i] > 0 ? model.constraintUpper[i] : model.constraintLower[i])) multipliers[i] = 0;
  const { x, lower, upper, constraints, constraintLower, constraintUpper, sense } = model;
  for (let j = 0; j < x.length; j++) x[j] = Math.min(Math.max(x[j], lower[j]), upper[j]);
  await model.evaluate();
  await model.differentiate();
  if (reduction.forest.row.length > 0)
    restoreMultipliers(reduction, lagrangianGradient(model, multipliers), multipliers);
  const residual = lagrangianGradient(model, multipliers);
  const { across } = model.space;
  await across.collect(residual, across.shared);

  const lowerBoundDuals = new Float64Array(x.length);
  const upperBoundDuals = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    if (residual[j] > 0 && lower[j] > -Infinity) lowerBoundDuals[j] = sense * residual[j];
    if (residual[j] < 0 && upper[j] < Infinity) upperBoundDuals[j] = sense * residual[j];
  }
  const duals = new Float64Array(constraints.length);
  const relativeViolations = rowTerms(model, x);
  const nearby = leansOnTerms(model) ? await rowTermsNearby(model) : relativeViolations;
  let violation = 0;
  let plainViolation = 0;
  let termViolation = 0;
  let relative = Number.isFinite(model.objective) ? 0 : Infinity;
  for (let i = 0; i < constraints.length; i++) {
    duals[i] = 0 - sense * multipliers[i];
    const amount = absoluteViolation(model, constraints, i);
    const bound = Math.abs(constraints[i] < constraintLower[i] ? constraintLower[i] : constraintUpper[i]);
    const terms = Math.min(relativeViolations[i], nearby[i]);
    // The fit may have been taken in by the same derivatives.
    const fitted = Math.min(1 / problem.scales.constraints[i], 2 * terms < relativeViolations[i] ? terms : Infinity);
    const size = yardstick(terms, bound, fitted);
    relativeViolations[i] = amount > 0 && amount < Infinity ? amount / size : amount;
    violation = Math.max(violation, amount);
    const [value, least, most] = [constraints[i], constraintLower[i], constraintUpper[i]];
    plainViolation = Math.max(plainViolation, relativeViolation(value, least, most, 1));
    termViolation = Math.max(termViolation, relativeViolation(value, least, most, Math.max(1, terms)));
    relative = Math.max(relative, relativeViolations[i]);
  }
  const { greatest, sums } = await across.tally('certificate', {
    greatest: [violation, relative, plainViolation, termViolation, ...optimalityError(model, multipliers, residual)],
    sums: [model.objective],
  });
  [violation, relative, plainViolation, termViolation] = greatest;
  const [error, scale] = greatest.slice(4);
  return {
    objective: sums[0],
    x: new Float64Array(x),
    constraintValues: new Float64Array(constraints),
    duals,
    lowerBoundDuals,
    upperBoundDuals,
    violation,
    relativeViolation: relative,
    relativeViolations,
    plainViolation,
    termViolation,
    optimality: Number.isFinite(error + scale) ? error / scale : Infinity,
  };
}

/** Limits on a violation: one relative to the row's terms, and one in the model's units if the user has set it. */
export interface Feasibility {
  readonly relative: number;
  readonly absolute: number;
}

export function isFeasible(point: Pick<Certificate, 'violation' | 'relativeViolation'>, limits: Feasibility): boolean {
  return point.relativeViolation <= limits.relative && point.violation <= limits.absolute;
}

/** The constraints that a point violates by more than the limits, worst first. */
export function worstViolations(model: Model, point: Certificate, limits: Feasibility): Promise<Violation[]> {
  const worst: { index: number; amount: number }[] = [];
  for (let index = 0; index < point.constraintValues.length; index++) {
    const amount = absoluteViolation(model, point.constraintValues, index);
    if (isFeasible({ violation: amount, relativeViolation: point.relativeViolations[index] }, limits)) continue;
    const place = worst.findLastIndex((other) => other.amount >= amount) + 1;
    if (place < LISTED_VIOLATIONS) worst.splice(place, 0, { index, amount });
    if (worst.length > LISTED_VIOLATIONS) worst.pop();
  }
  const own = worst.map(({ index, amount }) => ({ index, name: constraintName(model.nlp, index), amount }));
  return worstOfAll(model.space.across, own);
}
