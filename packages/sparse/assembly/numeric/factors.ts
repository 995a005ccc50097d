import type { Plan } from '../analysis/plan';
import { type Doubles, type Ints, keepDoubles, keepInts, keepRecord, keepStore, padded, type Store } from '../arrays';
import { keep } from '../host';
import { type Shelf, stockShelf } from './shelf';
import type { Status } from './status';

/**
 * A front's share of the factors, in one piece so that a solve reads memory in order. After this header come:
 *
 * - the places of the pivots and of the rows below, each list padded to whole strips with the task's spare place;
 * - D⁻¹: for each pivot its diagonal entry and the one below, which is zero unless a 2×2 pivot starts there;
 * - the triangle of L: for each strip the columns left of its diagonal tile, then that tile's six entries by rows;
 * - the strips of the rows below.
 *
 * A bundle lists no pivots, and after the rows below has only the address of its entries.
 */
@unmanaged
export class FrontRecord {
  pivotCount: i32;
  /** The delayed rows, which come first, included. */
  belowCount: i32;
  delayedCount: i32;
  /** The negative pivots of this front and all its descendants. */
  negativeCount: i32;

  @inline
  get pivots(): Ints {
    return changetype<Ints>(changetype<usize>(this) + 16);
  }

  @inline
  get below(): Ints {
    return this.pivots.from(padded(this.pivotCount));
  }

  @inline
  get inverse(): Doubles {
    return changetype<Doubles>(this.below.at(padded(this.belowCount)));
  }

  @inline
  get triangle(): Doubles {
    return this.inverse.from(2 * this.pivotCount);
  }

  @inline
  get strips(): Doubles {
    const count = padded(this.pivotCount) >> 2;
    return this.triangle.from(count * (8 * count - 2));
  }
}

/** One task's part of a factorization. The counts are of its own fronts. */
@unmanaged
export class Portion {
  pivots: f64;
  negative: f64;
  /** What delays added to the planned cost. */
  delayCost: f64;
  entries: f64;
  flops: f64;
  /** The same of all tasks below. */
  negativeBelow: f64;
  delayCostBelow: f64;
  /** About the largest entry of D⁻¹. */
  largestInverse: f64;
  /** The most doubles that a solve needs for one front. */
  widest: i32;
  status: Status;
  /** The used lengths of the two stacks and of the outbox, at the side of each. */
  evenTop: i32;
  oddTop: i32;
  outboxTop: i32;
  spare: i32;

  @inline
  get tops(): Ints {
    return changetype<Ints>(changetype<usize>(this) + offsetof<Portion>('evenTop'));
  }

  @inline
  get shelf(): Shelf {
    return changetype<Shelf>(changetype<usize>(this) + offsetof<Portion>());
  }
}

/** With the shelf, and so that no two share a cache line. */
const PORTION_BYTES = 128;

/** What one solver owns. The host reads the leading counts. */
@unmanaged
export class Factors {
  positive: f64;
  negative: f64;
  /** Unknowns that stay in the remainder besides the border. */
  leftOver: f64;
  delayCost: f64;
  entries: f64;
  flops: f64;

  plan: Plan;
  scales: Doubles;
  /**
   * The exponents of the scales of the latest careful factorization that was not singular, and what equilibration alone
   * gave then. Null until there has been one.
   */
  keptExponents: Ints;
  plainExponents: Ints;
  hasKeptScales: bool;
  /** The address of each front's record. */
  records: Ints;
  portions: usize;
  /** For each unknown of the remainder: the reciprocal of its scale; and then, as integers, its place. */
  remainder: Store;

  @inline
  record(front: i32): FrontRecord {
    return changetype<FrontRecord>(this.records[front]);
  }

  @inline
  portion(task: i32): Portion {
    return changetype<Portion>(this.portions + task * PORTION_BYTES);
  }
}

export function createFactors(plan: Plan): Factors {
  const factors = keepRecord<Factors>();
  factors.plan = plan;
  factors.scales = keepDoubles(plan.pattern.size);
  factors.records = keepInts(plan.frontCount);
  factors.portions = keep((plan.taskCount * PORTION_BYTES) as f64);
  for (let task = 0; task < plan.taskCount; task++) stockShelf(factors.portion(task).shelf, plan.taskLengths[task]);
  factors.remainder = keepStore();
  return factors;
}

export function taskCountOf(factors: Factors): i32 {
  return factors.plan.taskCount;
}
