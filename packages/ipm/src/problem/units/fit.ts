import { integers, reals } from '../../space/allocate.js';
import { countsToStarts } from '../../space/vectors.js';

/** A median is taken over so many values at most. */
const SAMPLE = 31;
/** Sweeps end after so many, or once they change a logarithm by less than `STILL` on average. */
const SWEEPS = 6;
const STILL = 0.15;
/** A misfit beyond this, in natural logarithms, counts by its size and not by its square (Huber 1964). */
const OUTLIER = 1;
/** Where a misfit is no surprise, as with a loose bound or a negligible term, its weight fades from this size on. */
const FADING = 3;

/** Whether a statement speaks mainly against smaller sizes, against larger ones, or against both. */
export const AT_LEAST = -1;
export const ABOUT = 0;
export const AT_MOST = 1;

/** Hints in the order in which they are trusted for a first guess. */
export const TIERS = 4;

/**
 * Fits the logarithms u of the sizes of variables, and r of the terms of rows, to equations `power·u + log|entry| = r`
 * and to hints at single sizes (after Curtis and Reid 1972). Variables and rows are nodes, in one numbering.
 *
 * The first guess spreads outwards from the hints, and each sweep moves each node to a weighted mean of what is said of
 * it. A change of units shifts every one of these numbers along with it. The result is therefore the same in any
 * units after any number of sweeps, and a few do.
 */
export class SizeFit {
  /** NaN where nothing is known. */
  readonly logs: Float64Array;
  /**
   * What is said of a node runs from `starts[node]` up to `starts[node + 1]`: `log = slope·logs[other] + value`, or
   * `log = value` for a hint, whose `other` is −1 less its tier.
   */
  private readonly starts: Int32Array;
  private readonly next?: Int32Array;
  private readonly others: Int32Array;
  private readonly values: Float64Array;
  private readonly slopes: Float32Array;
  private readonly weights: Float32Array;
  private readonly sides: Int8Array;
  private readonly said: Float64Array = reals(SAMPLE);

  /** `describe` is called twice, and must say the same each time. */
  constructor(nodeCount: number, describe: (fit: SizeFit) => void) {
    this.logs = reals(nodeCount).fill(Number.NaN);
    this.starts = integers(nodeCount + 1);
    describe(this);
    const count = countsToStarts(this.starts);
    this.next = this.starts.slice();
    this.others = integers(count);
    this.values = reals(count);
    this.slopes = new Float32Array(count);
    this.weights = new Float32Array(count);
    this.sides = new Int8Array(count);
    describe(this);
  }

  /** Says that a node's size is `size`. Zero, and what is not finite, says nothing. */
  hint(node: number, size: number, side: number, tier: number, weight: number = 1): void {
    if (size === 0 || !Number.isFinite(size)) return;
    if (this.next) this.add(this.next[node]++, -1 - tier, 0, Math.log(Math.abs(size)), weight, side);
    else this.starts[node + 1]++;
  }

  /** Says that `entry` times the variable's size to the `power` is a term of the row: of its size, or a smaller one. */
  link(row: number, variable: number, entry: number, power: number, weight: number): void {
    if (entry === 0 || !Number.isFinite(entry)) return;
    if (this.next) {
      const log = Math.log(Math.abs(entry));
      this.add(this.next[row]++, variable, power, log, weight, AT_LEAST);
      this.add(this.next[variable]++, row, 1 / power, -log / power, weight, AT_MOST);
    } else {
      this.starts[row + 1]++;
      this.starts[variable + 1]++;
    }
  }

  /** Gives a first guess to all nodes with hints, and to all that equations connect with those. */
  guess(): void {
    const { logs } = this;
    for (let tier = 0; tier < TIERS; tier++) {
      const hinted: number[] = [];
      for (let node = 0; node < logs.length; node++) {
        if (!Number.isNaN(logs[node])) continue;
        logs[node] = this.meanHint(node, tier);
        if (!Number.isNaN(logs[node])) hinted.push(node);
      }
      this.spread(hinted);
    }
  }

  /** Gives a node that has no guess yet the size `size`, and spreads that. */
  seed(node: number, size: number): void {
    if (!Number.isNaN(this.logs[node]) || size === 0 || !Number.isFinite(size)) return;
    this.logs[node] = Math.log(Math.abs(size));
    this.spread([node]);
  }

  refine(): void {
    for (let sweep = 0; sweep < SWEEPS; sweep++) if (this.sweep() < STILL * this.logs.length) break;
  }

  /** Returns the sum of the changes. */
  private sweep(): number {
    const { logs } = this;
    let moved = 0;
    for (let node = logs.length - 1; node >= 0; node--) {
      const log = this.mean(node, logs[node]);
      if (Number.isNaN(log)) continue;
      moved += Math.abs(log - logs[node]);
      logs[node] = log;
    }
    return moved;
  }

  private add(place: number, other: number, slope: number, value: number, weight: number, side: number): void {
    this.others[place] = other;
    this.slopes[place] = slope;
    this.values[place] = value;
    this.weights[place] = weight;
    this.sides[place] = side;
  }

  /** Breadth first, so that each guess is as few equations away from a hint as can be. */
  private spread(queue: number[]): void {
    const { logs, starts, others } = this;
    for (let head = 0; head < queue.length; head++) {
      for (let k = starts[queue[head]], end = starts[queue[head] + 1]; k < end; k++) {
        const other = others[k];
        if (other < 0 || !Number.isNaN(logs[other])) continue;
        logs[other] = this.mean(other, this.median(other));
        queue.push(other);
      }
    }
  }

  private meanHint(node: number, tier: number): number {
    let sum = 0;
    let count = 0;
    for (let k = this.starts[node], end = this.starts[node + 1]; k < end; k++) {
      if (this.others[k] !== -1 - tier) continue;
      sum += this.values[k];
      count++;
    }
    return sum / count;
  }

  /** The median of what the equations say of a node, within what the hints allow. */
  private median(node: number): number {
    const { logs, others, values, slopes, sides, said } = this;
    let count = 0;
    let cap = Infinity;
    let floor = -Infinity;
    for (let k = this.starts[node], end = this.starts[node + 1]; k < end; k++) {
      if (others[k] < 0 && sides[k] === AT_MOST) cap = Math.min(cap, values[k]);
      if (others[k] < 0 && sides[k] === AT_LEAST) floor = Math.max(floor, values[k]);
      if (others[k] < 0 || Number.isNaN(logs[others[k]])) continue;
      const value = slopes[k] * logs[others[k]] + values[k];
      // Insertion into a sorted sample, for which the first few will do.
      if (count === SAMPLE) continue;
      let place = count++;
      for (; place > 0 && said[place - 1] > value; place--) said[place] = said[place - 1];
      said[place] = value;
    }
    return Math.min(Math.max((said[(count - 1) >> 1] + said[count >> 1]) / 2, floor), cap);
  }

  /** The weighted mean of what is said of a node, in which whatever lies far from `present` counts less. */
  private mean(node: number, present: number): number {
    const { logs, others, values, slopes, weights, sides } = this;
    let sum = 0;
    let total = 0;
    for (let k = this.starts[node], end = this.starts[node + 1]; k < end; k++) {
      const other = others[k];
      const said = other < 0 ? values[k] : slopes[k] * logs[other] + values[k];
      if (Number.isNaN(said)) continue;
      const misfit = said - present;
      let weight = weights[k];
      if (Math.abs(misfit) > OUTLIER) weight *= OUTLIER / Math.abs(misfit);
      if (misfit * sides[k] > FADING) weight *= (FADING / misfit) * (FADING / misfit);
      sum += weight * said;
      total += weight;
    }
    return sum / total;
  }
}
