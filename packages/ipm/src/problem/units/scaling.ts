import type { Settings } from '../../settings/option-table.js';
import { reals } from '../../space/allocate.js';
import type { Model } from '../model/model.js';
import { expandValues, type Reduction, reduceStart } from '../presolve/reduction.js';
import { estimateSizes } from './sizes.js';

/** Positive factors on the objective, on the remaining variables and on the model's constraints. */
export interface Scales {
  /** The settings `scaling` and `objectiveScaling` that they were made for. */
  readonly method: Settings['scaling'];
  readonly factor: number;
  readonly objective: number;
  readonly variables: Float64Array;
  readonly constraints: Float64Array;
}

/** How much fitted scaling lets the objective change when one variable moves by its size. */
export const OBJECTIVE_SIZE: number = 20;
/** What it turns a variable's size into. Sizes tend to be underestimated, since a start is mostly small. */
const VARIABLE_SIZE = 0.3;
const SMALLEST_SCALE = 1e-8;

export function hasExactHessian({ nlp }: Model, settings: Settings): boolean {
  return nlp.hessian !== undefined && settings.hessian === 'exact';
}

/**
 * Chooses scale factors. Gradient-based scaling (Wächter and Biegler 2006, section 3.8) looks at the model's start, and
 * passes over derivatives that are not finite there.
 */
export async function chooseScales(model: Model, reduction: Reduction, settings: Settings): Promise<Scales> {
  const { target, factor } = reduction;
  const start = await reduceStart(model, reduction);
  const variables = reals(reduction.lower.length).fill(1);
  const constraints = reals(model.nlp.constraintCount).fill(1);
  let objective = 1;
  if (settings.scaling === 'fitted') {
    const sizes = await estimateSizes(model, reduction, start, hasExactHessian(model, settings));
    for (let v = 0; v < variables.length; v++) variables[v] = VARIABLE_SIZE / sizes.variables[v];
    for (let i = 0; i < constraints.length; i++) constraints[i] = 1 / (sizes.constraints[i] || 1);
    objective = OBJECTIVE_SIZE / (sizes.objective || Math.abs(await model.space.across.sum(model.objective)) || 1);
    if (!(objective > 0 && objective < Infinity)) objective = 1;
  } else if (settings.scaling === 'user-scaling') {
    const given = model.nlp.scaling;
    objective = given?.objective ?? 1;
    if (given?.constraints) constraints.set(given.constraints);
    given?.variables?.forEach((scale, j) => {
      if (target[j] >= 0 && scale !== 1) variables[target[j]] = scale * Math.abs(factor[j]);
    });
  } else if (settings.scaling === 'gradient-based') {
    expandValues(reduction, start, model.x);
    await model.differentiate();
    const { gradient, jacobian } = model;
    const { rows, columns } = model.nlp.jacobianPattern;
    const limit = settings.scalingMaxGradient;
    const lowered = (scale: number, derivative: number): number => {
      const size = Math.abs(derivative);
      return size * scale > limit && size < Infinity ? Math.max(SMALLEST_SCALE, limit / size) : scale;
    };
    for (let j = 0; j < gradient.length; j++) if (target[j] >= 0) objective = lowered(objective, gradient[j]);
    objective = await model.space.across.min(objective);
    for (let k = 0; k < rows.length; k++) {
      if (target[columns[k]] >= 0) constraints[rows[k]] = lowered(constraints[rows[k]], jacobian[k]);
    }
  }
  return {
    method: settings.scaling,
    factor: settings.objectiveScaling,
    objective: objective * settings.objectiveScaling,
    variables,
    constraints,
  };
}
