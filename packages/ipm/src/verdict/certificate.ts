import type { Solution, Violation } from '@optigraph/core';
import type { Model } from '../problem/model/model.js';
import { constraintName } from '../problem/model/validate.js';
import { lagrangianGradient, restoreMultipliers } from '../problem/presolve/postsolve.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import { relativeViolation } from '../space/kernels/model.js';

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
  /** The largest violation, relative to the bound where that exceeds 1. Infinite where a function is undefined. */
  readonly relativeViolation: number;
}

const LISTED_VIOLATIONS = 10;

/** The error of a force that presses a value down (if positive) or up: none if a bound is right there to bear it. */
function unsupported(force: number, value: number, lower: number, upper: number): number {
  const distance = force > 0 ? value - lower : upper - value;
  return Math.abs(force) * Math.min(1, Math.max(0, distance));
}

function absoluteViolation(model: Model, values: Float64Array, i: number): number {
  if (!Number.isFinite(values[i])) return Infinity;
  return Math.max(0, model.constraintLower[i] - values[i], values[i] - model.constraintUpper[i]);
}

function optimalityError(model: Model, multipliers: Float64Array, residual: Float64Array): number {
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
  return Number.isFinite(error + scale) ? error / scale : Infinity;
}

/** Moves the iterate (w, y) into the model's bounds, and measures it on the model. */
export async function certify(problem: ScaledProblem, w: Float64Array, y: Float64Array): Promise<Certificate> {
  const { model, reduction } = problem;
  const multipliers = problem.modelMultipliers(y);
  problem.placeModel(w);
  const { x, lower, upper, constraints, constraintLower, constraintUpper, sense } = model;
  for (let j = 0; j < x.length; j++) x[j] = Math.min(Math.max(x[j], lower[j]), upper[j]);
  await model.evaluate();
  await model.differentiate();
  if (reduction.forest.row.length > 0)
    restoreMultipliers(reduction, lagrangianGradient(model, multipliers), multipliers);
  const residual = lagrangianGradient(model, multipliers);

  const lowerBoundDuals = new Float64Array(x.length);
  const upperBoundDuals = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    if (residual[j] > 0 && lower[j] > -Infinity) lowerBoundDuals[j] = sense * residual[j];
    if (residual[j] < 0 && upper[j] < Infinity) upperBoundDuals[j] = sense * residual[j];
  }
  const duals = new Float64Array(constraints.length);
  let violation = 0;
  let relative = Number.isFinite(model.objective) ? 0 : Infinity;
  for (let i = 0; i < constraints.length; i++) {
    duals[i] = 0 - sense * multipliers[i];
    violation = Math.max(violation, absoluteViolation(model, constraints, i));
    relative = Math.max(relative, relativeViolation(constraints[i], constraintLower[i], constraintUpper[i]));
  }
  return {
    objective: model.objective,
    x: new Float64Array(x),
    constraintValues: new Float64Array(constraints),
    duals,
    lowerBoundDuals,
    upperBoundDuals,
    violation,
    relativeViolation: relative,
    optimality: optimalityError(model, multipliers, residual),
  };
}

/** The constraints that `values` violate by more than `tolerance`, worst first. */
export function worstViolations(model: Model, values: Float64Array, tolerance: number): Violation[] {
  const worst: { index: number; amount: number }[] = [];
  for (let index = 0; index < values.length; index++) {
    if (relativeViolation(values[index], model.constraintLower[index], model.constraintUpper[index]) <= tolerance)
      continue;
    const amount = absoluteViolation(model, values, index);
    const place = worst.findLastIndex((other) => other.amount >= amount) + 1;
    if (place < LISTED_VIOLATIONS) worst.splice(place, 0, { index, amount });
    if (worst.length > LISTED_VIOLATIONS) worst.pop();
  }
  return worst.map(({ index, amount }) => ({ index, name: constraintName(model.nlp, index), amount }));
}
