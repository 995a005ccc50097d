import { integers, reals } from '../../space/allocate.js';
import {
  AT_LEAST,
  AT_MOST,
  BENDING,
  BOUND,
  HINTS_PER_NODE,
  type Hints,
  type Links,
  logOf,
  START,
} from './statements.js';

/** A median is taken over so many values at most. */
const SAMPLE = 31;
/** Sweeps end after so many, or once they change a logarithm by less than `STILL` on average. */
const SWEEPS = 6;
const STILL = 0.15;
/** A misfit beyond this, in natural logarithms, counts by its size and not by its square (Huber 1964). */
const OUTLIER = 1;
/** Where a misfit is no surprise, as with a loose bound or a negligible term, its weight fades from this size on. */
const FADING = 3;
const START_WEIGHT = 2;
/** The places in `sums`. */
const SUM = 0;
const WEIGHTS = 1;

/** The weight of a statement that lies `misfit` above the present logarithm. */
function weigh(weight: number, misfit: number, side: number): number {
  const size = Math.abs(misfit);
  if (size <= OUTLIER) return weight;
  const robust = weight * (OUTLIER / size);
  return misfit * side > FADING ? robust * ((FADING / misfit) * (FADING / misfit)) : robust;
}

/** Inserts a value into a sorted sample, unless it is NaN or the sample is full. Returns the new count. */
function insert(sample: Float64Array, count: number, value: number): number {
  if (Number.isNaN(value) || count === SAMPLE) return count;
  let place = count;
  for (; place > 0 && sample[place - 1] > value; place--) sample[place] = sample[place - 1];
  sample[place] = value;
  return count + 1;
}

/**
 * Fits the logarithms u of the sizes of variables, and r of the terms of rows, to equations `power·u + log|entry| = r`
 * and to hints at single sizes (after Curtis and Reid 1972).
 *
 * The first guess spreads outwards from the hints, and each sweep moves each node to a weighted mean of what is said of
 * it. A change of units shifts every one of these numbers along with it. The result is therefore the same in any
 * units after any number of sweeps, and a few do.
 */
export class SizeFit {
  /** NaN where nothing is known. */
  readonly logs: Float64Array;
  private readonly links: Links;
  private readonly hints: Hints;
  /** The first `known` entries are the nodes that have a guess, in the order in which they got it. */
  private readonly queue: Int32Array;
  private known = 0;
  private readonly sums: Float64Array = reals(2);
  private readonly sample: Float64Array = reals(SAMPLE);

  constructor(links: Links, hints: Hints) {
    this.links = links;
    this.hints = hints;
    this.logs = reals(hints.counts.length);
    this.queue = integers(hints.counts.length);
  }

  /** Starts anew, and gives a first guess to all nodes with hints, and to all that links connect with those. */
  guess(): void {
    this.logs.fill(Number.NaN);
    this.known = 0;
    for (let tier = 0; tier <= BOUND && this.known < this.logs.length; tier++) {
      const head = this.known;
      this.takeHints(tier);
      this.spread(head);
    }
  }

  /** Gives a node that has no guess yet the size `size`, and spreads that. */
  seed(node: number, size: number): void {
    if (!Number.isNaN(this.logs[node])) return;
    const head = this.known;
    this.settle(node, logOf(size));
    this.spread(head);
  }

  /** `seed` for each variable in turn. */
  seedVariables(sizeOf: (variable: number) => number): void {
    for (let v = 0; v < this.links.variableCount && this.known < this.logs.length; v++) this.seed(v, sizeOf(v));
  }

  refine(): void {
    for (let sweep = 0; sweep < SWEEPS; sweep++) if (this.sweep() < STILL * this.logs.length) break;
  }

  /** Returns the sum of the changes. */
  private sweep(): number {
    const { logs } = this;
    let moved = 0;
    for (let node = logs.length - 1; node >= 0; node--) {
      const present = logs[node];
      if (this.moveToMean(node)) moved += Math.abs(logs[node] - present);
    }
    return moved;
  }

  private settle(node: number, log: number): void {
    if (Number.isNaN(log)) return;
    this.logs[node] = log;
    this.queue[this.known++] = node;
  }

  private takeHints(tier: number): void {
    const { logs } = this;
    const end = tier === BENDING ? this.links.variableCount : logs.length;
    for (let node = 0; node < end; node++) {
      if (Number.isNaN(logs[node]))
        this.settle(node, tier === BENDING ? this.meanBending(node) : this.meanHint(node, tier));
    }
  }

  /** Breadth first, from a place in the queue on, so that each guess is as few links away from a hint as can be. */
  private spread(head: number): void {
    const { logs, queue } = this;
    const { starts, others, ids, slopeLogs, bendLogs } = this.links;
    for (let at = head; at < this.known && this.known < logs.length; at++) {
      for (let k = starts[queue[at]], end = starts[queue[at] + 1]; k < end; k++) {
        const other = others[k];
        if (!Number.isNaN(logs[other]) || (Number.isNaN(slopeLogs[ids[k]]) && Number.isNaN(bendLogs[ids[k]]))) continue;
        this.moveToMedian(other);
        this.moveToMean(other);
        queue[this.known++] = other;
      }
    }
  }

  private meanHint(node: number, tier: number): number {
    const { counts, tiers, logs } = this.hints;
    let sum = 0;
    let count = 0;
    for (let k = HINTS_PER_NODE * node, end = k + counts[node]; k < end; k++) {
      if (tiers[k] !== tier) continue;
      sum += logs[k];
      count++;
    }
    return sum / count;
  }

  /** The size at which a variable's functions begin to bend. It serves as a first guess only: the links say the same. */
  private meanBending(variable: number): number {
    const { starts, ids, slopeLogs, bendLogs } = this.links;
    let sum = 0;
    let count = 0;
    for (let k = starts[variable], end = starts[variable + 1]; k < end; k++) {
      const log = slopeLogs[ids[k]] - bendLogs[ids[k]];
      if (Number.isNaN(log)) continue;
      sum += log;
      count++;
    }
    return sum / count;
  }

  /** To the median of what the first few links say of a node, within what the hints allow. */
  private moveToMedian(node: number): void {
    const { logs, sample, hints } = this;
    const { starts, others, ids, slopeLogs, bendLogs, variableCount } = this.links;
    const isRow = node >= variableCount;
    let count = 0;
    for (let k = starts[node], end = starts[node + 1]; k < end && count < SAMPLE; k++) {
      const other = logs[others[k]];
      if (Number.isNaN(other)) continue;
      count = insert(sample, count, isRow ? other + slopeLogs[ids[k]] : other - slopeLogs[ids[k]]);
      count = insert(sample, count, isRow ? 2 * other + bendLogs[ids[k]] : 0.5 * (other - bendLogs[ids[k]]));
    }
    let cap = Infinity;
    let floor = -Infinity;
    for (let k = HINTS_PER_NODE * node, end = k + hints.counts[node]; k < end; k++) {
      if (hints.sides[k] === AT_MOST) cap = Math.min(cap, hints.logs[k]);
      else floor = Math.max(floor, hints.logs[k]);
    }
    logs[node] = Math.min(Math.max((sample[(count - 1) >> 1] + sample[count >> 1]) / 2, floor), cap);
  }

  /** To the weighted mean of what is said of a node, in which whatever lies far off counts less. False if nothing is. */
  private moveToMean(node: number): boolean {
    const { logs, hints, sums } = this;
    const { starts } = this.links;
    sums[SUM] = 0;
    sums[WEIGHTS] = 0;
    for (let k = HINTS_PER_NODE * node, end = k + hints.counts[node]; k < end; k++) {
      const weight = weigh(hints.tiers[k] === START ? START_WEIGHT : 1, hints.logs[k] - logs[node], hints.sides[k]);
      sums[SUM] += weight * hints.logs[k];
      sums[WEIGHTS] += weight;
    }
    this.addLinks(node, starts[node], starts[node + 1]);
    if (sums[WEIGHTS] > 0) logs[node] = sums[SUM] / sums[WEIGHTS];
    return sums[WEIGHTS] > 0;
  }

  /** The objective's loop is long, so nothing may follow it here: see `Part`. */
  private addLinks(node: number, from: number, to: number): void {
    const { logs, sums } = this;
    const { others, ids, slopeLogs, bendLogs, variableCount } = this.links;
    const present = logs[node];
    const side = node >= variableCount ? AT_LEAST : AT_MOST;
    const power = node >= variableCount ? 2 : 0.5;
    const bendFactor = node >= variableCount ? 1 : -0.5;
    for (let k = from; k < to; k++) {
      const other = logs[others[k]];
      const bySlope = other - side * slopeLogs[ids[k]];
      const byBend = power * other + bendFactor * bendLogs[ids[k]];
      const share = Number.isNaN(bySlope + byBend) ? 1 : 0.5;
      for (let term = 0; term < 2; term++) {
        const said = term === 0 ? bySlope : byBend;
        if (Number.isNaN(said)) continue;
        const weight = weigh(share, said - present, side);
        sums[SUM] += weight * said;
        sums[WEIGHTS] += weight;
      }
    }
  }
}
