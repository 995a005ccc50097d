import type { Model } from '../problem/model/model.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import { type Certificate, isFeasible } from './certificate.js';
import type { Ending } from './ending.js';
import { passesSecondLook } from './second-look.js';
import type { Standard } from './standards.js';

const isZero = (value: number): boolean => value === 0;

/** A quadratic with neither slope nor curvature at one point is constant. Leaves the model's derivatives at x. */
async function hasConstantObjective(model: Model, x: Float64Array): Promise<boolean> {
  const { nlp, space } = model;
  if (!(await space.across.all(Boolean(nlp.quadraticObjective && nlp.hessian)))) return false;
  model.x.set(x);
  await model.evaluate();
  await model.differentiate();
  if (!(await space.across.all(model.gradient.every(isZero)))) return false;
  model.multipliers.fill(0);
  await model.differentiateTwice(1);
  return space.across.all(model.hessian.every(isZero));
}

/**
 * A system of equations has no objective, so any feasible point is optimal with duals of 0. The iteration cannot show
 * that at a singular root, such as a heat exchanger's pinch, where the barrier's own multipliers grow without limit.
 */
export async function claimAsRoot(
  problem: ScaledProblem,
  point: Certificate,
  standard: Standard,
): Promise<Ending | undefined> {
  if (!isFeasible(point, standard.feasibility) || !(await hasConstantObjective(problem.model, point.x)))
    return undefined;
  const certificate: Certificate = {
    ...point,
    duals: new Float64Array(point.duals.length),
    lowerBoundDuals: new Float64Array(point.x.length),
    upperBoundDuals: new Float64Array(point.x.length),
    optimality: 0,
  };
  return (await passesSecondLook(problem, certificate, standard)) ? { status: 'optimal', certificate } : undefined;
}
