import { MAX_TOTAL_WEIGHT } from '../input/check.js';
import type { Assignment } from './assignment.js';
import { fillEmptyParts, rebalance, repack } from './balance.js';
import { gather, type Level } from './level.js';
import { coarsen, type Hierarchy, selectPart } from './matching.js';
import type { Random } from './random.js';
import { Refiner } from './refiner.js';
import type { Scheme } from './scheme.js';

/** The fewest vertices for each part in the graph that is split by recursive bisection. */
const COARSE_PART_SIZE = 30;
/** The size of graph in which a bisection is grown from one vertex. */
export const GROWING_SIZE = 60;
/** Tries at a bisection. With more parts luck evens out, and a recursive bisection gets fewer. */
const ATTEMPTS = 4;

/** The most that a part with this share of the weight may weigh. */
export function partLimit(share: number, imbalance: number): number {
  return Math.min(MAX_TOTAL_WEIGHT, Math.max(Math.ceil(share), Math.floor(share * (1 + imbalance) + 1e-9)));
}

/** The best of several attempts: the least overloaded and, among those, the one with the smallest cut. */
function bestOf(attempts: number, limits: Int32Array, attempt: (index: number) => Assignment): Assignment {
  let best = attempt(0);
  for (let i = 1; i < attempts; i++) {
    const other = attempt(i);
    if ((other.overload(limits) - best.overload(limits) || other.cut - best.cut) < 0) best = other;
  }
  return best;
}

/**
 * The multilevel method (Karypis and Kumar 1998): shrink the graph by matchings, split the smallest one by recursive
 * bisection, and refine the parts at every level on the way back.
 */
export class Partitioner<L extends Level> {
  private readonly scheme: Scheme<L>;
  private readonly random: Random;
  private readonly refiner: Refiner;

  constructor(scheme: Scheme<L>, capacity: number, random: Random) {
    this.scheme = scheme;
    this.random = random;
    this.refiner = new Refiner(capacity, random);
  }

  /** The best of `runs` independent partitions. */
  partition(level: L, parts: number, imbalance: number, runs: number): Assignment {
    if (parts === 1) return this.assign(level, new Int32Array(level.size), 1);
    if (parts >= level.size)
      return this.assign(
        level,
        new Int32Array(level.size).map((_, v) => v),
        level.size,
      );
    const limits = new Int32Array(parts).fill(partLimit(level.totalWeight / parts, imbalance));
    return bestOf(runs, limits, () => this.run(level, limits, imbalance));
  }

  private run(level: L, limits: Int32Array, imbalance: number): Assignment {
    const parts = limits.length;
    const depth = Math.ceil(Math.log2(parts));
    const target = Math.ceil(Math.max(COARSE_PART_SIZE * parts, level.size / (40 * depth), 200));
    const hierarchy = coarsen(this.scheme, level, target, this.random);
    const coarsest = hierarchy.levels[hierarchy.maps.length];
    const initial = bestOf(Math.ceil(ATTEMPTS / depth), this.loosen(coarsest, limits), () => {
      const membership = this.bisectRecursively(coarsest, parts, imbalance / depth);
      return this.improve(this.assign(coarsest, membership, parts), limits, coarsest === level);
    });
    let result = this.uncoarsen(hierarchy, initial, limits, true);
    for (const stay of [true, false]) {
      if (result.overload(limits) === 0) break;
      const packed = this.assign(level, repack(result, limits, stay), parts);
      const helps = stay ? packed.overload(limits) < result.overload(limits) : packed.overload(limits) === 0;
      if (helps) result = this.improve(packed, limits, true);
    }
    fillEmptyParts(result, this.refiner);
    return result;
  }

  /**
   * Splits a level small enough to need no coarsening, so that part 0 weighs about `weight`. It grows from a random vertex
   * or, `fromRim`, from the last that growing from there reaches: the middle of a chain would cost two cuts.
   */
  growBisection(level: L, weight: number, limits: Int32Array, fromRim: boolean): Assignment {
    const blank = (): Assignment =>
      this.scheme.assign(level, new Int32Array(level.size).fill(1), 2, new Int32Array(level.size));
    const assignment = blank();
    let first = this.random.below(level.size);
    if (fromRim)
      first = this.refiner.grow(blank(), first, level.totalWeight, Int32Array.of(level.totalWeight, level.totalWeight));
    const loose = this.loosen(level, limits);
    this.refiner.grow(assignment, first, Math.ceil(weight) | 0, loose);
    this.refiner.refine(assignment, loose, 1);
    return assignment;
  }

  private bisectRecursively(level: L, parts: number, imbalance: number): Int32Array {
    if (parts === 1 || level.size < 2) return new Int32Array(level.size);
    const counts = [parts >> 1, parts - (parts >> 1)];
    const shares = counts.map((count) => (level.totalWeight * count) / parts);
    const limits = Int32Array.from(shares, (share) => partLimit(share, imbalance));
    const hierarchy = coarsen(this.scheme, level, GROWING_SIZE, this.random);
    const coarsest = hierarchy.levels[hierarchy.maps.length];
    const initial = bestOf(ATTEMPTS, this.loosen(coarsest, limits), (attempt) =>
      this.growBisection(coarsest, shares[0], limits, attempt === 0),
    );
    const sides = this.uncoarsen(hierarchy, initial, limits, false).membership;
    if (parts === 2) return sides;
    const membership = new Int32Array(level.size);
    counts.forEach((count, side) => {
      const selection = selectPart(sides, side);
      const inner = this.bisectRecursively(this.scheme.contract(level, selection), count, imbalance);
      for (let i = 0; i < inner.length; i++) membership[selection.leaders[i]] = inner[i] + side * counts[0];
    });
    return membership;
  }

  private uncoarsen(
    { levels, maps }: Hierarchy<L>,
    coarsest: Assignment,
    limits: Int32Array,
    strict: boolean,
  ): Assignment {
    let assignment = coarsest;
    for (let i = maps.length - 1; i >= 0; i--) {
      const membership = gather(assignment.membership, maps[i]);
      const tension = gather(assignment.tension, maps[i]);
      assignment = this.improve(
        this.scheme.assign(levels[i], membership, limits.length, tension),
        limits,
        strict && i === 0,
      );
    }
    return assignment;
  }

  private improve(assignment: Assignment, limits: Int32Array, strict: boolean): Assignment {
    const current = strict ? limits : this.loosen(assignment.level, limits);
    rebalance(assignment, current, this.refiner, strict);
    this.refiner.refine(assignment, current, strict ? 3 : 2);
    return assignment;
  }

  /** Coarse vertices are too heavy to move within tight limits, so a coarse level gets room for about one more. */
  private loosen(level: Level, limits: Int32Array): Int32Array {
    const extra = Math.floor(level.totalWeight / level.size);
    return limits.map((limit) => limit + extra);
  }

  private assign(level: L, membership: Int32Array, parts: number): Assignment {
    return this.scheme.assign(level, membership, parts, new Int32Array(level.size).fill(1));
  }
}
