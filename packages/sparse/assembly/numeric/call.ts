import type { Word } from '../threads/signal';
import { ARGUMENTS } from '../workspace';
import type { Factors } from './factors';

/** The factorization under way. */
@unmanaged
export class Call {
  /** Read as a `Word`. */
  firstFailedTask: i32;
  factors: Factors;
  /** No entry of L exceeds this. */
  growthLimit: f64;
  /** A sum that is smaller than its terms by this factor counts as rounding error. */
  noise: f64;
  delayBudget: f64;
  maxNegative: i32;
  /** Whether the plan's `untouched` multipliers are sure to give a pivot each that is not positive. */
  foresees: bool;
}

export const call = changetype<Call>(ARGUMENTS);
export const firstFailedTask = changetype<Word>(ARGUMENTS);
