import { bytes, copyOf, reals } from '../../space/allocate.js';
import type { Model } from '../model/model.js';
import { expandValues, type Reduction } from '../presolve/reduction.js';
import { SPECK } from './specks.js';

/** For each entry of the Jacobian, |∂c/∂x·x| at the start; and the largest of those in each row. */
interface Terms {
  readonly sizes: Float64Array;
  readonly largest: Float64Array;
}

function measureTerms({ nlp, jacobian }: Model, reduction: Reduction, start: Float64Array): Terms {
  const { rows, columns } = nlp.jacobianPattern;
  const { target, factor } = reduction;
  const isKept = bytes(nlp.constraintCount);
  for (const row of reduction.rows) isKept[row] = 1;
  const terms = { sizes: reals(rows.length), largest: reals(nlp.constraintCount) };
  const { sizes, largest } = terms;
  for (let k = 0; k < rows.length; k++) {
    const j = columns[k];
    if (target[j] < 0 || !isKept[rows[k]]) continue;
    sizes[k] = Math.abs(jacobian[k] * factor[j] * start[target[j]]);
    if (sizes[k] > largest[rows[k]]) largest[rows[k]] = sizes[k];
  }
  return terms;
}

/** 1 for each row with a term that is next to nothing beside another, and yet not 0. */
function rowsWithSpecks(rows: Int32Array, { sizes, largest }: Terms): Uint8Array {
  const marks = bytes(largest.length);
  for (let k = 0; k < rows.length; k++) if (sizes[k] > 0 && sizes[k] < SPECK * largest[rows[k]]) marks[rows[k]] = 1;
  return marks;
}

/** Whether a constraint holds at the model's `x`, but for a speck of its largest term. */
function holds({ constraints, constraintLower, constraintUpper }: Model, i: number, { largest }: Terms): boolean {
  return Math.max(constraintLower[i] - constraints[i], constraints[i] - constraintUpper[i]) <= SPECK * largest[i];
}

function mostEquationsHold(model: Model, { rows }: Reduction, terms: Terms): boolean {
  let lead = 0;
  for (const i of rows)
    if (model.constraintLower[i] === model.constraintUpper[i]) lead += holds(model, i, terms) ? 1 : -1;
  return lead >= 0;
}

/**
 * A start that is an earlier solution has residues, such as flows of 10⁻¹² through a unit that is off. They agree with
 * each other in rows such as `load = flow·share`, whose derivatives would then make all of them seem that small.
 *
 * Where a start has specks and meets most equations, this gives the point at which to take derivatives instead. It has
 * 0 for each variable that no row vouches for. A row vouches for its larger terms if they dwarf others, or if it does
 * not hold with all at 0. The model must hold its values and derivatives at `start`.
 */
export async function withoutResidues(
  model: Model,
  reduction: Reduction,
  start: Float64Array,
): Promise<Float64Array | undefined> {
  const { rows, columns } = model.nlp.jacobianPattern;
  const { target, lower, upper } = reduction;
  const terms = measureTerms(model, reduction, start);
  const vouches = rowsWithSpecks(rows, terms);
  if (!vouches.includes(1) || !mostEquationsHold(model, reduction, terms)) return undefined;

  const { sizes, largest } = terms;
  const origin = start.map((_, v) => Math.min(Math.max(0, lower[v]), upper[v]));
  expandValues(reduction, origin, model.x);
  await model.evaluate();
  for (let i = 0; i < vouches.length; i++) if (!holds(model, i, terms)) vouches[i] = 1;
  const point = copyOf(start);
  for (let k = 0; k < rows.length; k++) if (sizes[k] > 0) point[target[columns[k]]] = origin[target[columns[k]]];
  for (let k = 0; k < rows.length; k++) {
    if (vouches[rows[k]] && sizes[k] > 0 && sizes[k] >= SPECK * largest[rows[k]])
      point[target[columns[k]]] = start[target[columns[k]]];
  }
  return point;
}
