import type { Settings } from '../settings/option-table.js';
import { reals } from '../space/allocate.js';
import type { Model } from './model/model.js';
import type { Reduction } from './presolve/reduction.js';

/** Positive factors on the objective, on the remaining variables and on the model's constraints. */
export interface Scales {
  readonly objective: number;
  readonly variables: Float64Array;
  readonly constraints: Float64Array;
}

const SMALLEST_SCALE = 1e-8;

/**
 * Chooses scale factors. Gradient-based scaling (Wächter and Biegler 2006, section 3.8) looks at the model's `x`, and
 * passes over derivatives that are not finite there.
 */
export async function chooseScales(model: Model, reduction: Reduction, settings: Settings): Promise<Scales> {
  const { target } = reduction;
  const variables = reals(reduction.lower.length).fill(1);
  const constraints = reals(model.nlp.constraintCount).fill(1);
  let objective = 1;
  if (settings.scaling === 'user-scaling') {
    const given = model.nlp.scaling;
    objective = given?.objective ?? 1;
    if (given?.constraints) constraints.set(given.constraints);
    given?.variables?.forEach((scale, j) => {
      if (target[j] >= 0 && scale !== 1) variables[target[j]] = scale;
    });
  } else if (settings.scaling === 'gradient-based') {
    await model.differentiate();
    const { gradient, jacobian } = model;
    const { rows, columns } = model.nlp.jacobianPattern;
    const limit = settings.scalingMaxGradient;
    const lowered = (scale: number, derivative: number): number => {
      const size = Math.abs(derivative);
      return size * scale > limit && size < Infinity ? Math.max(SMALLEST_SCALE, limit / size) : scale;
    };
    for (let j = 0; j < gradient.length; j++) if (target[j] >= 0) objective = lowered(objective, gradient[j]);
    for (let k = 0; k < rows.length; k++) {
      if (target[columns[k]] >= 0) constraints[rows[k]] = lowered(constraints[rows[k]], jacobian[k]);
    }
  }
  return { objective: objective * settings.objectiveScaling, variables, constraints };
}
