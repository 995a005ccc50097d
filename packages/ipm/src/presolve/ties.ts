import { integers, reals } from '../allocate.js';
import type { Model } from '../model/model.js';

/**
 * Linear equalities `a·x[first] + b·x[second] = rhs` with |a| = |b|, or with no second variable (−1).
 * Variables that their bounds fix are folded into `rhs`. All arrays have one entry for each constraint; `first` is −1
 * where the constraint is no tie.
 */
export interface Ties {
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly a: Float64Array;
  readonly b: Float64Array;
  readonly rhs: Float64Array;
}

const TOO_MANY = -2;

/** Reads the ties off the model's values and Jacobian at the point where every free variable is 0. */
export async function findTies(model: Model): Promise<Ties | undefined> {
  const { nlp, lower, upper, constraintLower, constraintUpper } = model;
  const { rows, columns } = nlp.jacobianPattern;
  const linear = nlp.linearConstraints;
  if (!linear) return undefined;
  const m = nlp.constraintCount;
  const first = integers(m).fill(-1);
  const second = integers(m).fill(-1);
  for (let k = 0; k < rows.length; k++) {
    const i = rows[k];
    const j = columns[k];
    if (!linear[i] || constraintLower[i] !== constraintUpper[i] || lower[j] === upper[j]) continue;
    if (first[i] === -1 || first[i] === j) first[i] = j;
    else if (second[i] === -1 || second[i] === j) second[i] = j;
    else first[i] = TOO_MANY;
  }
  if (!first.some((j) => j >= 0)) return undefined;

  for (let j = 0; j < lower.length; j++) model.x[j] = lower[j] === upper[j] ? lower[j] : 0;
  await model.evaluate();
  await model.differentiate();
  const [a, b, rhs] = [reals(m), reals(m), reals(m)];
  for (let k = 0; k < rows.length; k++) {
    if (columns[k] === first[rows[k]]) a[rows[k]] += model.jacobian[k];
    else if (columns[k] === second[rows[k]]) b[rows[k]] += model.jacobian[k];
  }
  for (let i = 0; i < m; i++) {
    rhs[i] = constraintLower[i] - model.constraints[i];
    const solvable = Number.isFinite(a[i]) && Number.isFinite(rhs[i] / a[i]);
    if (first[i] < 0 || !solvable || (second[i] >= 0 && Math.abs(a[i]) !== Math.abs(b[i]))) first[i] = -1;
  }
  return { first, second, a, b, rhs };
}
