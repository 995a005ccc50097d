import { reals } from '../../space/allocate.js';
import type { Model } from '../model/model.js';
import { propagateMultipliers } from './forest.js';
import { type Reduction, reduceGradient } from './reduction.js';

/** The gradient of `sense·f + multipliersᵀc`, from the derivatives that the model holds. */
export function lagrangianGradient(model: Model, multipliers: Float64Array): Float64Array {
  const { rows, columns } = model.nlp.jacobianPattern;
  const { gradient, jacobian, sense } = model;
  const result = reals(gradient.length);
  for (let j = 0; j < result.length; j++) result[j] = sense * gradient[j];
  for (let k = 0; k < rows.length; k++) {
    // A constraint without a multiplier adds nothing, even where its derivative is infinite.
    if (multipliers[rows[k]] !== 0) result[columns[k]] += jacobian[k] * multipliers[rows[k]];
  }
  return result;
}

/**
 * Completes `multipliers` on the rows that presolve used up. `residual` is the Lagrangian's gradient without those
 * rows, and is overwritten. What a class's members leave over goes to the one whose bound holds the class: that of
 * the lower bound where `pressure`, by default the class's own residual, is positive.
 */
export function restoreMultipliers(
  reduction: Reduction,
  residual: Float64Array,
  multipliers: Float64Array,
  pressure?: Float64Array,
): void {
  const sums = reduceGradient(reduction, residual);
  for (let v = 0; v < sums.length; v++) {
    const owner = (pressure ?? sums)[v] > 0 ? reduction.lowerOwner[v] : reduction.upperOwner[v];
    if (owner >= 0) residual[owner] -= sums[v] / reduction.factor[owner];
  }
  propagateMultipliers(reduction.forest, residual, multipliers);
}
