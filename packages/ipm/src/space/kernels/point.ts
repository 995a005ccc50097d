import type { Bounds, ColumnPattern } from '../layout.js';
import { absoluteSumIn, copy, dotIn, groupSpan, largestIn, type Part, span, type Tally } from '../part.js';

/** κ_d of Wächter and Biegler 2006, section 3.7: the weight that holds back variables with one bound. */
export const DAMPING = 1e-5;
/** κ_Σ of eq. 16: how far a bound's multiplier may stray from μ/gap. */
const MULTIPLIER_SPREAD = 1e10;

/** A vector after a step, before it, and its change for a step of length 1. */
type Motion = readonly [after: Float64Array, before: Float64Array, change: Float64Array];

function advance([after, before, change]: Motion, length: number, from: number, to: number): void {
  for (let i = from; i < to; i++) after[i] = before[i] + length * change[i];
}

/** Moves variables and gaps, and reconciles the two where rounding has let them drift apart. */
export function movePrimal(task: { bounds: Bounds; w: Motion; gaps: Motion; length: number }, part: Part): undefined {
  const { variable, sign, value, starts } = task.bounds;
  const { length } = task;
  const w = task.w[0];
  const [gaps, oldGaps, changes] = task.gaps;
  const [from, to] = span(w.length, part);
  advance(task.w, length, from, to);
  for (let b = starts[from], end = starts[to]; b < end; b++) {
    const carried = oldGaps[b] + length * changes[b];
    const measured = sign[b] * (w[variable[b]] - value[b]);
    gaps[b] = carried;
    if (Math.abs(measured - carried) <= 1e-15 * (Math.abs(value[b]) + carried)) continue;
    if (measured > 0.5 * carried) gaps[b] = measured;
    else w[variable[b]] = value[b] + sign[b] * carried;
  }
}

export function moveDual(
  task: { y: Motion; z: Motion; gaps: Float64Array; yLength: number; zLength: number; mu: number },
  part: Part,
): undefined {
  const { gaps, zLength, mu } = task;
  const [z, oldZ, changes] = task.z;
  const least = mu / MULTIPLIER_SPREAD;
  const greatest = mu * MULTIPLIER_SPREAD;
  advance(task.y, task.yLength, ...span(task.y[0].length, part));
  const [from, to] = span(z.length, part);
  for (let b = from; b < to; b++) {
    const moved = oldZ[b] + zLength * changes[b];
    const product = moved * gaps[b];
    z[b] = product < least ? least / gaps[b] : product > greatest ? greatest / gaps[b] : moved;
  }
}

/** Sums: the residuals' absolute values, and the barrier term for μ = 1. */
export function measureMerit(
  { residuals, gaps, oneSided }: { residuals: Float64Array; gaps: Float64Array; oneSided: Uint8Array },
  part: Part,
): Tally {
  const [from, to] = span(gaps.length, part);
  const infeasibility = absoluteSumIn(residuals, ...span(residuals.length, part));
  let damped = 0;
  let logarithms = 0;
  // One logarithm serves a long product.
  let product = 1;
  for (let b = from; b < to; b++) {
    damped += oneSided[b] * gaps[b];
    product *= gaps[b];
    if (product > 1e-100 && product < 1e100) continue;
    logarithms += Math.log(product);
    product = 1;
  }
  return { greatest: [], sums: [infeasibility, DAMPING * damped - logarithms - Math.log(product)] };
}

/** Sums: the derivatives along a step of the objective, and of the barrier term for μ = 1. */
export function measureSlope(
  task: {
    gradient: Float64Array;
    wChanges: Float64Array;
    gaps: Float64Array;
    gapChanges: Float64Array;
    oneSided: Uint8Array;
  },
  part: Part,
): Tally {
  const { gradient, wChanges, gaps, gapChanges, oneSided } = task;
  let barrier = 0;
  const objective = dotIn(gradient, wChanges, ...span(gradient.length, part));
  const [first, end] = span(gaps.length, part);
  for (let b = first; b < end; b++) barrier += gapChanges[b] * (DAMPING * oneSided[b] - 1 / gaps[b]);
  return { greatest: [], sums: [objective, barrier] };
}

type Errors = Record<
  'w' | 'y' | 'z' | 'gaps' | 'residuals' | 'gradient' | 'jacobian' | 'dualResiduals',
  Float64Array
> & {
  bounds: Bounds;
  pattern: ColumnPattern;
  slackRows: Int32Array;
  slackSigns: Int8Array;
};

function addJacobianTerms(
  { dualResiduals, jacobian, y, pattern: { rows, columns } }: Errors,
  from: number,
  to: number,
): void {
  for (let k = from; k < to; k++) dualResiduals[columns[k]] += jacobian[k] * y[rows[k]];
}

function addSlackTerms({ dualResiduals, y, slackRows, slackSigns }: Errors, from: number, to: number): void {
  const coreSize = dualResiduals.length - slackRows.length;
  for (let k = Math.max(0, from - coreSize); k < to - coreSize; k++)
    dualResiduals[coreSize + k] += slackSigns[k] * y[slackRows[k]];
}

const productRange = new Float64Array(2);

/** Returns the sum of the products gap·z, and widens `range` to hold them. */
function addBoundTerms(
  { dualResiduals, z, gaps, bounds: { variable, sign } }: Errors,
  range: Float64Array,
  from: number,
  to: number,
): number {
  let sum = 0;
  for (let b = from; b < to; b++) {
    dualResiduals[variable[b]] -= sign[b] * z[b];
    const product = z[b] * gaps[b];
    if (product < range[0]) range[0] = product;
    if (product > range[1]) range[1] = product;
    sum += product;
  }
  return sum;
}

/**
 * Sets `dualResiduals`. Greatest: residual, dual residual, variable, product gap·z, and minus that product.
 * Sums: the products, z, and |y|.
 */
export function measureErrors(task: Errors, part: Part): Tally {
  const { w, y, z, gradient, residuals, dualResiduals } = task;
  const variables = span(w.length, part);
  const bounds = groupSpan(task.bounds.starts, ...variables);
  const constraints = span(y.length, part);
  copy(dualResiduals, gradient, ...variables);
  addJacobianTerms(task, ...groupSpan(task.pattern.starts, ...variables));
  addSlackTerms(task, ...variables);
  productRange[0] = Infinity;
  productRange[1] = 0;
  const products = addBoundTerms(task, productRange, ...bounds);
  return {
    greatest: [
      largestIn(residuals, ...constraints),
      largestIn(dualResiduals, ...variables),
      largestIn(w, ...variables),
      productRange[1],
      -productRange[0],
    ],
    sums: [products, absoluteSumIn(z, ...bounds), absoluteSumIn(y, ...constraints)],
  };
}
