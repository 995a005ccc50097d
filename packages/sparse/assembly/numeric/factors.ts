import type { Plan } from '../analysis/plan';
import { type Doubles, type Ints, keepDoubles, keepInts, keepRecord, keepStore, padded, type Store } from '../arrays';
import type { Workspace } from './workspace';

/**
 * A front's share of the factors, in one piece so that a solve reads memory in order. After this header come:
 *
 * - the unknowns of the pivots and of the rows below, each list padded to whole strips with the spare unknown;
 * - D⁻¹: for each pivot its diagonal entry and the one below, which is zero unless a 2×2 pivot starts there;
 * - the triangle of L: for each strip the columns left of its diagonal tile, then that tile's six entries by rows;
 * - the strips of the rows below.
 */
@unmanaged
export class FrontRecord {
  pivotCount: i32;
  /** The delayed rows, which come first, included. */
  belowCount: i32;
  delayedCount: i32;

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

/** What one solver owns. The host reads the leading counts. */
@unmanaged
export class Factors {
  positive: f64;
  negative: f64;
  /** Unknowns that stay in the remainder besides the border. */
  leftOver: f64;
  /** What delays added to the planned cost. */
  delayCost: f64;
  entries: f64;
  flops: f64;

  plan: Plan;
  workspace: Workspace;
  scales: Doubles;
  /** The scales of the latest careful factorization that was not singular, and what equilibration alone gave then. */
  keptScales: Doubles;
  plainScales: Doubles;
  hasKeptScales: bool;
  records: Store;
  recordOffsets: Ints;
  /** How much of `records` the current factorization has brought into the cache. */
  fetched: i32;
  /** About the largest entry of D⁻¹. */
  largestInverse: f64;
  /** The most pivots in a front. */
  widest: i32;
  /** The unknowns of the remainder, as integers. */
  remainder: Store;

  @inline
  record(front: i32): FrontRecord {
    return changetype<FrontRecord>(this.records.data.at(this.recordOffsets[front]));
  }
}

export function createFactors(plan: Plan, workspace: Workspace): Factors {
  const factors = keepRecord<Factors>();
  factors.plan = plan;
  factors.workspace = workspace;
  factors.scales = keepDoubles(plan.pattern.size);
  factors.keptScales = keepDoubles(plan.pattern.size);
  factors.plainScales = keepDoubles(plan.pattern.size);
  factors.records = keepStore();
  factors.recordOffsets = keepInts(plan.frontCount + 1);
  factors.remainder = keepStore();
  return factors;
}
