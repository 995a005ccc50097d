import type { Model } from '../problem/model/model.js';
import { reals } from '../space/allocate.js';

/** The share of themselves by which the variables are moved, at most. */
const NUDGE = 1e-6;
/** Its multiples are spread evenly modulo 1, so that no two variables move by the same share. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** For each constraint, the sum of |∂c/∂x|·|x| over the variables, from the Jacobian that the model holds. */
export function rowTerms({ nlp, jacobian }: Model, x: Float64Array): Float64Array {
  const { rows, columns } = nlp.jacobianPattern;
  const terms = reals(nlp.constraintCount);
  for (let k = 0; k < rows.length; k++) {
    const term = Math.abs(jacobian[k] * x[columns[k]]);
    if (term < Infinity) terms[rows[k]] += term;
  }
  return terms;
}

/**
 * The terms after a small move of the model's `x`, which then goes back. Derivatives that do not survive it say nothing
 * of a row's size: those at a cusp, or where rounding is all they hold, as in (a − b)/log(a/b) at a ≈ b.
 */
export async function rowTermsNearby(model: Model): Promise<Float64Array> {
  const { x, lower, upper } = model;
  const place = x.slice();
  for (let j = 0; j < x.length; j++) {
    const share = NUDGE * (2 * (((j + 1) * GOLDEN_RATIO) % 1) - 1);
    x[j] = Math.min(Math.max(x[j] * (1 + share), lower[j]), upper[j]);
  }
  await model.differentiate();
  const terms = rowTerms(model, x);
  x.set(place);
  await model.differentiate();
  return terms;
}
