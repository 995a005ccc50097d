import { bytes, integers, reals } from '../../space/allocate.js';
import type { Model } from '../model/model.js';
import type { Reduction } from '../presolve/reduction.js';
import { ABOUT, AT_LEAST, AT_MOST, type SizeFit } from './fit.js';

/** The tiers of hints. A start is often a mere 1 or a speck above 0, and bounds are often far too wide. */
const RIGHT_HAND_SIDE = 0;
const START = 1;
const BENDING = 2;
const BOUND = 3;

const START_WEIGHT = 2;
/** A difference below this share of its terms is what rounding has left of 0. */
const NOISE = 1e-9;
/** Where a row's fixed terms cancel its constant, the other terms count as this share of them, and not as a speck. */
const CANCELLED = 1e-6;

/** The first derivatives at one point. */
export interface Derivatives {
  readonly gradient: Float64Array;
  readonly jacobian: Float64Array;
}

/** The derivatives at a second point, to which the variables have moved by about `share` of their `sizes`. */
export interface Probe extends Derivatives {
  readonly sizes: Float64Array;
  readonly share: number;
}

/** States what bounds and start say of the variables, which are the fit's first nodes. */
export function hintAtVariables(fit: SizeFit, { lower, upper }: Reduction, start: Float64Array): void {
  for (let v = 0; v < start.length; v++) {
    const least = Math.max(lower[v], -upper[v]);
    if (start[v] > lower[v] && start[v] < upper[v]) fit.hint(v, start[v], AT_LEAST, START, START_WEIGHT);
    if (upper[v] - lower[v] < Infinity) fit.hint(v, upper[v] - lower[v], AT_MOST, BOUND);
    if (least > 0 || upper[v] - lower[v] === Infinity) fit.hint(v, least, least > 0 ? AT_LEAST : AT_MOST, BOUND);
  }
}

/** What each constraint's bounds say of its terms. `met` marks the inequalities that hold at the start already. */
export interface RightHandSides {
  readonly sides: readonly Float64Array[];
  readonly met: Uint8Array;
}

/** For each constraint, its bounds less the constant part of its tangent at the model's `x`, shared among its terms. */
export function readRightHandSides(model: Model, { target, offset }: Reduction): RightHandSides {
  const { x, jacobian, constraints, constraintLower, constraintUpper } = model;
  const { rows, columns } = model.nlp.jacobianPattern;
  const [sums, sizes, fixed] = [reals(constraints.length), reals(constraints.length), reals(constraints.length)];
  const counts = integers(constraints.length);
  for (let k = 0; k < rows.length; k++) {
    const j = columns[k];
    if (target[j] < 0) {
      fixed[rows[k]] += Math.abs(jacobian[k] * x[j]) || 0;
      continue;
    }
    const term = x[j] === offset[j] ? 0 : jacobian[k] * (x[j] - offset[j]);
    sums[rows[k]] += term;
    sizes[rows[k]] += Math.abs(term);
    counts[rows[k]]++;
  }
  const sides = [constraintLower, constraintUpper].map((bounds) => {
    const values = reals(bounds.length);
    for (let i = 0; i < bounds.length; i++) {
      const side = Math.abs(bounds[i] - constraints[i] + sums[i]);
      if (side > NOISE * (sizes[i] + Math.abs(bounds[i]))) values[i] = side / Math.sqrt(counts[i]);
      if (side < CANCELLED * fixed[i] && fixed[i] < Infinity) values[i] = CANCELLED * fixed[i];
    }
    return values;
  });
  const met = bytes(constraints.length);
  for (let i = 0; i < met.length; i++) {
    const margin = NOISE * sizes[i];
    met[i] = Number(constraints[i] > constraintLower[i] + margin && constraints[i] < constraintUpper[i] - margin);
  }
  return { sides, met };
}

/** Links a row and a variable by the derivative at the start, and by how it changes on the way to the probe. */
function linkEntry(fit: SizeFit, row: number, v: number, first: number, probed: number, move: number): void {
  if (first === probed) {
    fit.link(row, v, first, 1, 1);
    return;
  }
  const slope = Number.isFinite(first) ? first : probed;
  const bend = Math.abs(probed - slope) > NOISE * Math.abs(slope) ? (probed - slope) / move : 0;
  const share = slope !== 0 && bend !== 0 ? 0.5 : 1;
  fit.link(row, v, slope, 1, share);
  fit.link(row, v, bend, 2, share);
  // Where the function begins to bend serves as a first guess only, since the two links say the same.
  fit.hint(v, slope / bend, ABOUT, BENDING, 0);
}

/** States what the functions say. Constraint i is the node i places after the variables, and the objective the last. */
export function linkFunctions(
  fit: SizeFit,
  model: Model,
  reduction: Reduction,
  { sides, met }: RightHandSides,
  first: Derivatives,
  probe: Probe | undefined,
): void {
  const { target, factor } = reduction;
  const count = reduction.lower.length;
  const { rows, columns } = model.nlp.jacobianPattern;
  const remains = bytes(met.length);
  for (const i of reduction.rows) {
    remains[i] = 1;
    const side = met[i] ? AT_MOST : AT_LEAST;
    fit.hint(count + i, sides[0][i], side, RIGHT_HAND_SIDE);
    if (model.constraintLower[i] < model.constraintUpper[i]) fit.hint(count + i, sides[1][i], side, RIGHT_HAND_SIDE);
  }
  const { gradient, jacobian } = probe ?? first;
  const moveOf = (v: number): number => (probe ? probe.share * probe.sizes[v] : 1);
  for (let k = 0; k < rows.length; k++) {
    const j = columns[k];
    if (target[j] < 0 || !remains[rows[k]]) continue;
    linkEntry(
      fit,
      count + rows[k],
      target[j],
      first.jacobian[k] * factor[j],
      jacobian[k] * factor[j],
      moveOf(target[j]),
    );
  }
  for (let v = 0; v < count; v++) linkEntry(fit, fit.logs.length - 1, v, first.gradient[v], gradient[v], moveOf(v));
}
