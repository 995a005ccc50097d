import { bytes, integers, reals } from '../../space/allocate.js';
import type { Model } from '../model/model.js';
import type { Reduction } from '../presolve/reduction.js';
import { AT_LEAST, AT_MOST, BOUND, type Hints, Links, logOf, RIGHT_HAND_SIDE, START } from './statements.js';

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
export function hintAtVariables(hints: Hints, { lower, upper }: Reduction, start: Float64Array): void {
  for (let v = 0; v < start.length; v++) {
    const least = Math.max(lower[v], -upper[v]);
    if (start[v] > lower[v] && start[v] < upper[v]) hints.add(v, start[v], AT_LEAST, START);
    if (upper[v] - lower[v] < Infinity) hints.add(v, upper[v] - lower[v], AT_MOST, BOUND);
    if (least > 0 || upper[v] - lower[v] === Infinity) hints.add(v, least, least > 0 ? AT_LEAST : AT_MOST, BOUND);
  }
}

/** What each constraint's bounds say of its terms. `met` marks the inequalities that hold at the start already. */
export interface RightHandSides {
  readonly sides: readonly Float64Array[];
  readonly met: Uint8Array;
}

/** For each constraint: the sum, the sizes and the count of its tangent's terms, and the sizes of its fixed terms. */
type Tangents = Record<'sums' | 'sizes' | 'counts' | 'fixed', Float64Array>;

function addUpTangents({ x, jacobian, constraints, nlp }: Model, { target, offset }: Reduction): Tangents {
  const { rows, columns } = nlp.jacobianPattern;
  const [sums, sizes, counts, fixed] = Array.from({ length: 4 }, () => reals(constraints.length));
  const tangents = { sums, sizes, counts, fixed };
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
  return tangents;
}

function shareOut(bounds: Float64Array, constraints: Float64Array, tangents: Tangents): Float64Array {
  const { sums, sizes, counts, fixed } = tangents;
  const values = reals(bounds.length);
  for (let i = 0; i < bounds.length; i++) {
    const side = Math.abs(bounds[i] - constraints[i] + sums[i]);
    if (side > NOISE * (sizes[i] + Math.abs(bounds[i]))) values[i] = side / Math.sqrt(counts[i]);
    if (side < CANCELLED * fixed[i] && fixed[i] < Infinity) values[i] = CANCELLED * fixed[i];
  }
  return values;
}

/** For each constraint, its bounds less the constant part of its tangent at the model's `x`, shared among its terms. */
export function readRightHandSides(model: Model, reduction: Reduction): RightHandSides {
  const { constraints, constraintLower, constraintUpper } = model;
  const tangents = addUpTangents(model, reduction);
  const sides = [constraintLower, constraintUpper].map((bounds) => shareOut(bounds, constraints, tangents));
  const met = bytes(constraints.length);
  for (let i = 0; i < met.length; i++) {
    const margin = NOISE * tangents.sizes[i];
    met[i] = Number(constraints[i] > constraintLower[i] + margin && constraints[i] < constraintUpper[i] - margin);
  }
  return { sides, met };
}

/** States what the right-hand sides say, in place of what they said before. Constraint i follows the variables by i. */
export function hintAtRows(
  hints: Hints,
  model: Model,
  { rows, lower }: Reduction,
  { sides, met }: RightHandSides,
): void {
  hints.counts.fill(0, lower.length);
  for (let r = 0; r < rows.length; r++) {
    const i = rows[r];
    const side = met[i] ? AT_MOST : AT_LEAST;
    hints.add(lower.length + i, sides[0][i], side, RIGHT_HAND_SIDE);
    if (model.constraintLower[i] < model.constraintUpper[i])
      hints.add(lower.length + i, sides[1][i], side, RIGHT_HAND_SIDE);
  }
}

/** What the functions say: a link for each entry of the Jacobian, and then of the gradient. The objective is the last node. */
export class FunctionLinks {
  readonly links: Links;
  private readonly first: Derivatives;
  private readonly columns: Int32Array;
  private readonly factor: Float64Array;
  /** Of each link, or −1. */
  private readonly variables: Int32Array;

  /** Links by the derivatives at the start. */
  constructor({ nlp }: Model, reduction: Reduction, first: Derivatives) {
    const count = reduction.lower.length;
    const entries = nlp.jacobianPattern.rows.length;
    const nodeCount = count + nlp.constraintCount + 1;
    this.first = first;
    this.columns = nlp.jacobianPattern.columns;
    this.factor = reduction.factor;
    this.variables = integers(entries + count);
    const rows = integers(entries + count).fill(nodeCount - 1, entries);
    const rowNodes = integers(nlp.constraintCount).fill(-1);
    for (let r = 0; r < reduction.rows.length; r++) rowNodes[reduction.rows[r]] = count + reduction.rows[r];
    this.listEntries(nlp.jacobianPattern.rows, rowNodes, reduction.target, rows);
    for (let v = 0; v < count; v++) this.variables[entries + v] = v;
    this.links = new Links(count, nodeCount, rows, this.variables);
    this.takeSlopes();
  }

  /** Adds how the derivatives change on the way to a probe, in place of what an earlier probe has shown. */
  bendTo({ gradient, jacobian, sizes, share }: Probe): void {
    const { first, variables, columns, factor } = this;
    const { slopeLogs, bendLogs } = this.links;
    const entries = columns.length;
    bendLogs.fill(Number.NaN);
    for (let link = 0; link < variables.length; link++) {
      const before = link < entries ? first.jacobian[link] : first.gradient[link - entries];
      const after = link < entries ? jacobian[link] : gradient[link - entries];
      if (variables[link] < 0 || (before === after && Number.isFinite(before))) continue;
      const unit = link < entries ? factor[columns[link]] : 1;
      const change = after * unit - before * unit;
      if (!Number.isFinite(before)) slopeLogs[link] = logOf(after * unit);
      else if (Math.abs(change) > NOISE * Math.abs(before * unit))
        bendLogs[link] = logOf(change / (share * sizes[variables[link]]));
    }
  }

  private listEntries(constraints: Int32Array, rowNodes: Int32Array, target: Int32Array, rows: Int32Array): void {
    const { variables, columns } = this;
    for (let k = 0; k < columns.length; k++) {
      rows[k] = rowNodes[constraints[k]];
      variables[k] = rows[k] < 0 ? -1 : target[columns[k]];
    }
  }

  private takeSlopes(): void {
    const { columns, factor } = this;
    const { gradient, jacobian } = this.first;
    const { slopeLogs } = this.links;
    const entries = columns.length;
    for (let link = 0; link < slopeLogs.length; link++)
      slopeLogs[link] = logOf(link < entries ? jacobian[link] * factor[columns[link]] : gradient[link - entries]);
  }
}
