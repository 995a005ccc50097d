import { copyOf, integers, reals, signs } from '../../space/allocate.js';
import type { Ties } from './ties.js';

/** What presolve does with a constraint. */
export const KEPT = 0;
/** It eliminates a variable. */
export const USED = 1;
/** It follows from the others or bounds nothing. */
export const DROPPED = 2;

/** Merged bounds closer than this, relatively, would leave the barrier no interior. */
const NARROW = 1e-7;

/** Union–find over variables tied by `x[j] = sign[j]·x[parent[j]] + offset[j]`, with each class's bounds at its root. */
class VariableClasses {
  private readonly parent: Int32Array;
  private readonly sign: Int8Array;
  private readonly offset: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(lower: Float64Array, upper: Float64Array) {
    this.parent = integers(lower.length);
    for (let j = 0; j < lower.length; j++) this.parent[j] = j;
    this.sign = signs(lower.length).fill(1);
    this.offset = reals(lower.length);
    this.lower = copyOf(lower);
    this.upper = copyOf(upper);
  }

  /** Applies `a·x[j] = rhs`, unless the class is fixed already or its bounds forbid it. */
  fix(j: number, a: number, rhs: number): number {
    const root = this.find(j);
    const value = this.sign[j] * (rhs / a - this.offset[j]);
    if (this.lower[root] === this.upper[root] || value < this.lower[root] || value > this.upper[root]) return KEPT;
    this.lower[root] = value;
    this.upper[root] = value;
    return USED;
  }

  /** Applies `a·x[j] + b·x[k] = rhs`, unless that would leave the merged class no room. */
  merge(j: number, a: number, k: number, b: number, rhs: number): number {
    const { lower, upper, sign, offset } = this;
    const root = this.find(j);
    const other = this.find(k);
    const constant = rhs - a * offset[j] - b * offset[k];
    const factor = (-a * sign[j]) / (b * sign[k]);
    if (root === other)
      return factor === 1 && Math.abs(constant) <= 1e-12 * Math.max(1, Math.abs(rhs)) ? DROPPED : KEPT;
    // x[other] = factor·x[root] + shift
    const shift = constant / (b * sign[k]);
    const low = Math.max(lower[root], factor > 0 ? lower[other] - shift : shift - upper[other]);
    const high = Math.min(upper[root], factor > 0 ? upper[other] - shift : shift - lower[other]);
    const fixedCount = Number(lower[root] === upper[root]) + Number(lower[other] === upper[other]);
    const room = fixedCount === 1 ? low <= high : high - low >= NARROW * Math.max(1, Math.abs(low));
    if (!room) return KEPT;
    this.parent[other] = root;
    sign[other] = factor;
    offset[other] = shift;
    lower[root] = low;
    upper[root] = high;
    return USED;
  }

  /** Returns j's root and makes it j's parent, halving the path on the way. */
  private find(j: number): number {
    const { parent, sign, offset } = this;
    while (parent[parent[j]] !== parent[j]) {
      for (let k = j; parent[k] !== k; k = parent[k]) {
        const up = parent[k];
        offset[k] += sign[k] * offset[up];
        sign[k] *= sign[up];
        parent[k] = parent[up];
      }
    }
    return parent[j];
  }
}

/** Marks in `fates` the ties that form a forest over the variables, and those that only repeat it. */
export function chooseTies(ties: Ties, lower: Float64Array, upper: Float64Array, fates: Uint8Array): void {
  const { first, second, a, b, rhs } = ties;
  const classes = new VariableClasses(lower, upper);
  for (let i = 0; i < fates.length; i++) {
    if (first[i] < 0) continue;
    fates[i] =
      second[i] < 0 ? classes.fix(first[i], a[i], rhs[i]) : classes.merge(first[i], a[i], second[i], b[i], rhs[i]);
  }
}
