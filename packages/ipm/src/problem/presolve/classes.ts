import { bytes, copyOf, integers, reals } from '../../space/allocate.js';
import type { Ties } from './ties.js';

/** What presolve does with a constraint. */
export const KEPT = 0;
/** It eliminates a variable. */
export const USED = 1;
/** It follows from the others or bounds nothing. */
export const DROPPED = 2;

/** Merged bounds closer than this, relatively, would leave the barrier no interior. */
const NARROW = 1e-7;
const ROUNDING = 1e-12;
/** The greatest ratio between two members of a class, which keeps products of their factors within range. */
const GREATEST_SPREAD = 1e30;

/** Union–find over variables tied by `x[j] = factor[j]·x[parent[j]] + offset[j]`, with each class's bounds at its root. */
class VariableClasses {
  private readonly parent: Int32Array;
  private readonly factor: Float64Array;
  private readonly offset: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** At a root, the least and greatest size of its members' factors, and whether any has an offset. */
  private readonly least: Float64Array;
  private readonly greatest: Float64Array;
  private readonly shifted: Uint8Array;
  /** The variables that all blocks have. Each stays a root and keeps its bounds, since no block may change it alone. */
  private readonly shared: Uint8Array;

  constructor(lower: Float64Array, upper: Float64Array, shared: Int32Array | undefined) {
    this.shared = bytes(lower.length);
    for (const j of shared ?? []) this.shared[j] = 1;
    this.parent = integers(lower.length);
    for (let j = 0; j < lower.length; j++) this.parent[j] = j;
    this.factor = reals(lower.length).fill(1);
    this.offset = reals(lower.length);
    this.lower = copyOf(lower);
    this.upper = copyOf(upper);
    this.least = copyOf(this.factor);
    this.greatest = copyOf(this.factor);
    this.shifted = bytes(lower.length);
  }

  /** Applies `a·x[j] = rhs`, unless the class is fixed already or its bounds forbid it. */
  fix(j: number, a: number, rhs: number): number {
    const root = this.find(j);
    if (this.shared[root]) return KEPT;
    const value = (rhs / a - this.offset[j]) / this.factor[j];
    if (this.lower[root] === this.upper[root] || value < this.lower[root] || value > this.upper[root]) return KEPT;
    this.lower[root] = value;
    this.upper[root] = value;
    return USED;
  }

  /**
   * Applies `a·x[j] + b·x[k] = rhs`, unless that would leave the merged class no room. A class takes one tie with a
   * constant at most: along a chain of them, such as x' = 2x − 1, the offsets grow and then cancel.
   */
  merge(j: number, a: number, k: number, b: number, rhs: number): number {
    const { lower, upper, factor, offset, shifted } = this;
    const root = this.find(j);
    const other = this.find(k);
    if (this.shared[other] > this.shared[root]) return this.merge(k, b, j, a, rhs);
    const constant = rhs - a * offset[j] - b * offset[k];
    const ratio = (-a * factor[j]) / (b * factor[k]);
    if (root === other) {
      const terms = Math.abs(rhs) + Math.abs(a * offset[j]) + Math.abs(b * offset[k]);
      return Math.abs(ratio - 1) <= ROUNDING && Math.abs(constant) <= ROUNDING * terms ? DROPPED : KEPT;
    }
    // x[other] = ratio·x[root] + shift
    const shift = constant / (b * factor[k]);
    const low = Math.max(lower[root], ((ratio > 0 ? lower[other] : upper[other]) - shift) / ratio);
    const high = Math.min(upper[root], ((ratio > 0 ? upper[other] : lower[other]) - shift) / ratio);
    if (this.shared[root] && (this.shared[other] || low > lower[root] || high < upper[root])) return KEPT;
    const fixedCount = Number(lower[root] === upper[root]) + Number(lower[other] === upper[other]);
    const shifts = shifted[root] + shifted[other] + Number(rhs !== 0);
    const least = Math.min(this.least[root], Math.abs(ratio) * this.least[other]);
    const greatest = Math.max(this.greatest[root], Math.abs(ratio) * this.greatest[other]);
    const roomy = high - low === Infinity || high - low > NARROW * Math.max(Math.abs(low), Math.abs(shift / ratio));
    if (!(fixedCount === 1 ? low <= high : roomy && shifts <= 1) || greatest > GREATEST_SPREAD * least) return KEPT;
    this.parent[other] = root;
    factor[other] = ratio;
    offset[other] = shift;
    lower[root] = low;
    upper[root] = high;
    this.least[root] = least;
    this.greatest[root] = greatest;
    shifted[root] = Math.min(1, shifts);
    return USED;
  }

  /** Returns j's root and makes it j's parent, halving the path on the way. */
  private find(j: number): number {
    const { parent, factor, offset } = this;
    while (parent[parent[j]] !== parent[j]) {
      for (let k = j; parent[k] !== k; k = parent[k]) {
        const up = parent[k];
        offset[k] += factor[k] * offset[up];
        factor[k] *= factor[up];
        parent[k] = parent[up];
      }
    }
    return parent[j];
  }
}

/** Marks in `fates` the ties that form a forest over the variables, and those that only repeat it. */
export function chooseTies(
  ties: Ties,
  lower: Float64Array,
  upper: Float64Array,
  fates: Uint8Array,
  shared?: Int32Array,
): void {
  const { first, second, a, b, rhs } = ties;
  const classes = new VariableClasses(lower, upper, shared);
  for (let i = 0; i < fates.length; i++) {
    if (first[i] < 0) continue;
    fates[i] =
      second[i] < 0 ? classes.fix(first[i], a[i], rhs[i]) : classes.merge(first[i], a[i], second[i], b[i], rhs[i]);
  }
}
