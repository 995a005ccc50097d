import { bytes, integers, reals } from '../../space/allocate.js';
import type { Model } from '../model/model.js';

/**
 * Linear equalities `a·x[first] + b·x[second] = rhs` or, with no second variable (−1), `a·x[first] = rhs`.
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

function hasTies(first: Int32Array): boolean {
  for (let i = 0; i < first.length; i++) if (first[i] >= 0) return true;
  return false;
}

/** Reads the ties off the model's values and Jacobian. */
export async function findTies(model: Model): Promise<Ties | undefined> {
  const { nlp, lower, upper, constraintLower, constraintUpper } = model;
  const { rows, columns } = nlp.jacobianPattern;
  const linear = nlp.linearConstraints;
  if (!linear) return undefined;
  const m = nlp.constraintCount;
  const first = integers(m).fill(-1);
  const second = integers(m).fill(-1);
  // A shared variable must go on standing for itself, as only the first of a class does.
  const untied = bytes(lower.length);
  const { shared } = model.space.across;
  if (shared?.some((j) => j >= shared.length)) for (const j of shared) untied[j] = 1;
  for (let k = 0; k < rows.length; k++) {
    const i = rows[k];
    const j = columns[k];
    if (!linear[i] || constraintLower[i] !== constraintUpper[i] || lower[j] === upper[j]) continue;
    if (untied[j]) first[i] = TOO_MANY;
    else if (first[i] === -1 || first[i] === j) first[i] = j;
    else if (second[i] === -1 || second[i] === j) second[i] = j;
    else first[i] = TOO_MANY;
  }
  if (!hasTies(first)) return undefined;

  // The rows' coefficients are the same everywhere, and scaling needs the derivatives at the start anyway.
  for (let j = 0; j < lower.length; j++) model.x[j] = lower[j] === upper[j] ? lower[j] : model.start[j];
  await model.differentiate();
  const [a, b, rhs] = [reals(m), reals(m), reals(m)];
  for (let k = 0; k < rows.length; k++) {
    if (columns[k] === first[rows[k]]) a[rows[k]] += model.jacobian[k];
    else if (columns[k] === second[rows[k]]) b[rows[k]] += model.jacobian[k];
  }

  // With every free variable at 0, a row's value is its constant, free of rounding.
  for (let j = 0; j < lower.length; j++) if (lower[j] !== upper[j]) model.x[j] = 0;
  await model.evaluate();
  for (let i = 0; i < m; i++) {
    rhs[i] = constraintLower[i] - model.constraints[i];
    const solvable = Number.isFinite(a[i] + rhs[i] / a[i]) && (second[i] < 0 || Number.isFinite(b[i] + a[i] / b[i]));
    if (first[i] < 0 || !solvable) first[i] = -1;
  }
  return { first, second, a, b, rhs };
}
