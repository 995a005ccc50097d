import { internAll } from '@optigraph/core';
import { bytes, integers, reals } from '../../space/allocate.js';
import type { Model } from '../model/model.js';
import { chooseTies, DROPPED, KEPT } from './classes.js';
import { type Forest, growForest, propagateValues } from './forest.js';
import { findTies } from './ties.js';

/**
 * The model without its fixed and tied variables. The model's variable j is `factor[j]·v[target[j]] + offset[j]` in
 * the remaining variables v, or just `offset[j]` where `target[j]` is −1.
 */
export interface Reduction {
  readonly target: Int32Array;
  readonly factor: Float64Array;
  readonly offset: Float64Array;
  /** The tightest bounds on each remaining variable, and the model's variables that they come from (or −1). */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly lowerOwner: Int32Array;
  readonly upperOwner: Int32Array;
  /** The model's constraints that remain. */
  readonly rows: Int32Array;
  /** Those in which nothing is left to vary. */
  readonly constantRows: Int32Array;
  readonly forest: Forest;
}

type Substitution = Pick<Reduction, 'target' | 'factor' | 'offset'>;

function substitute({ lower, upper }: Model, forest: Forest): Substitution & { count: number } {
  const n = lower.length;
  const target = integers(n);
  const factor = reals(n).fill(1);
  const offset = reals(n);
  const { child, parent, childFactor, parentFactor } = forest;
  for (let e = 0; e < child.length; e++) target[child[e]] = -1;
  let count = 0;
  for (let j = 0; j < n; j++) {
    if (lower[j] === upper[j]) {
      target[j] = -1;
      offset[j] = lower[j];
    } else if (target[j] === 0) target[j] = count++;
  }
  for (let e = 0; e < child.length; e++) {
    if (parent[e] < 0) continue;
    target[child[e]] = target[parent[e]];
    factor[child[e]] = (-parentFactor[e] / childFactor[e]) * factor[parent[e]];
  }
  propagateValues(forest, forest.rhs, offset);
  return { target, factor, offset, count };
}

function mergeBounds(
  model: Model,
  { target, factor, offset }: Substitution,
  count: number,
): Pick<Reduction, 'lower' | 'upper' | 'lowerOwner' | 'upperOwner'> {
  const lower = reals(count).fill(-Infinity);
  const upper = reals(count).fill(Infinity);
  const lowerOwner = integers(count).fill(-1);
  const upperOwner = integers(count).fill(-1);
  for (let j = 0; j < target.length; j++) {
    const v = target[j];
    if (v < 0) continue;
    const low = ((factor[j] > 0 ? model.lower[j] : model.upper[j]) - offset[j]) / factor[j];
    const high = ((factor[j] > 0 ? model.upper[j] : model.lower[j]) - offset[j]) / factor[j];
    if (low > lower[v]) {
      lower[v] = low;
      lowerOwner[v] = j;
    }
    if (high < upper[v]) {
      upper[v] = high;
      upperOwner[v] = j;
    }
  }
  // Rounding must not hand a shared variable's bound to one of its class.
  for (const j of model.space.across.shared ?? []) {
    const v = target[j];
    if (v < 0) continue;
    [lower[v], upper[v]] = [model.lower[j], model.upper[j]];
    [lowerOwner[v], upperOwner[v]] = [lower[v] > -Infinity ? j : -1, upper[v] < Infinity ? j : -1];
  }
  return { lower, upper, lowerOwner, upperOwner };
}

function sortRows(model: Model, target: Int32Array, fates: Uint8Array): Pick<Reduction, 'rows' | 'constantRows'> {
  const pattern = model.nlp.jacobianPattern;
  const varies = bytes(fates.length);
  for (let k = 0; k < pattern.rows.length; k++) if (target[pattern.columns[k]] >= 0) varies[pattern.rows[k]] = 1;
  const rows = integers(fates.length);
  const constantRows: number[] = [];
  let count = 0;
  for (let i = 0; i < fates.length; i++) {
    const unbounded = model.constraintLower[i] === -Infinity && model.constraintUpper[i] === Infinity;
    if (unbounded) continue;
    if (fates[i] === KEPT && varies[i]) rows[count++] = i;
    else if (fates[i] === KEPT || fates[i] === DROPPED) constantRows.push(i);
  }
  return { rows: rows.subarray(0, count), constantRows: Int32Array.from(constantRows) };
}

/**
 * Drops the lower bounds that the constraints imply, as w = x² does w ≥ 0. Such a bound holds only where its gradient
 * is that of the constraint, so the multipliers diverge there, and its linearization lets each step at most halve x.
 */
function dropImpliedBounds(model: Model, { target, lower, lowerOwner, forest }: Reduction): void {
  const implied = model.nlp.impliedLowerBounds?.(model.nlp)?.slice();
  if (!implied) return;
  // The functions of a tied variable, or those of another block, may need the bound.
  for (const others of [forest.child, forest.parent, model.space.across.shared ?? []])
    for (let k = 0; k < others.length; k++) if (others[k] >= 0) implied[others[k]] = 0;
  for (let j = 0; j < target.length; j++) {
    if (!implied[j] || target[j] < 0) continue;
    lower[target[j]] = -Infinity;
    lowerOwner[target[j]] = -1;
  }
}

/**
 * Removes variables that their bounds fix. With `presolve`, it also removes those that linear equalities fix or tie,
 * and bounds that the constraints imply.
 */
export async function reduce(model: Model, presolve: boolean): Promise<Reduction> {
  const fates = bytes(model.nlp.constraintCount);
  const ties = presolve ? await findTies(model) : undefined;
  if (ties) chooseTies(ties, model.lower, model.upper, fates, model.space.across.shared);
  const forest = growForest(ties, fates, model.nlp.variableCount);
  const substitution = substitute(model, forest);
  const { target, factor, offset, count } = substitution;
  const { lower, upper, lowerOwner, upperOwner } = mergeBounds(model, substitution, count);
  const { rows, constantRows } = sortRows(model, target, fates);
  const arrays = { target, factor, offset, lower, upper, lowerOwner, upperOwner, rows, constantRows };
  if (presolve) dropImpliedBounds(model, { ...arrays, forest });
  return { ...internAll(arrays), forest: internAll(forest) };
}

/** The remaining variables that all blocks have, if the model is one of several. */
export function sharedVariables({ space }: Model, { target }: Reduction): Int32Array | undefined {
  return space.across.shared?.map((j) => target[j]).filter((v) => v >= 0);
}

/** The remaining variables' values nearest to the model's values `x`: the mean over each class. */
export function reduceValues({ target, factor, offset, lower }: Reduction, x: Float64Array): Float64Array {
  const values = reals(lower.length);
  const members = integers(lower.length);
  for (let j = 0; j < x.length; j++) {
    const v = target[j];
    if (v >= 0) values[v] += ((x[j] - offset[j]) / factor[j] - values[v]) / ++members[v];
  }
  return values;
}

/** The model's start as `reduceValues` gives it, with the mean of a shared variable's class taken over all blocks. */
export async function reduceStart(model: Model, reduction: Reduction): Promise<Float64Array> {
  const values = reduceValues(reduction, model.start);
  const { across } = model.space;
  const shared = across.shared?.filter((j) => reduction.target[j] >= 0);
  if (!shared) return values;
  const { target } = reduction;
  const members = integers(values.length);
  for (const v of target) if (v >= 0) members[v]++;
  // A copy is no member of its own, and starts where its original does.
  const counts = await across.total(Float64Array.from(shared, (j) => members[target[j]] - Number(!across.isRoot)));
  const moves = await across.total(
    Float64Array.from(shared, (j) => members[target[j]] * (values[target[j]] - model.start[j])),
  );
  for (const [k, j] of shared.entries()) values[target[j]] = model.start[j] + moves[k] / counts[k];
  return values;
}

/** Adds up a gradient in the model's variables over each class. */
export function reduceGradient({ target, factor, lower }: Reduction, gradient: Float64Array): Float64Array {
  const sums = reals(lower.length);
  for (let j = 0; j < target.length; j++) if (target[j] >= 0) sums[target[j]] += factor[j] * gradient[j];
  return sums;
}

/** Sets the model's values `x` from those of the remaining variables. */
export function expandValues({ target, factor, offset }: Reduction, values: Float64Array, x: Float64Array): void {
  for (let j = 0; j < x.length; j++) x[j] = target[j] < 0 ? offset[j] : factor[j] * values[target[j]] + offset[j];
}
