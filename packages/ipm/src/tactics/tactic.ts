import type { Awaitable } from '@optigraph/core';
import type { Shortcut } from '../search/line-search.js';
import type { Walk } from '../search/walk.js';
import type { Ending } from '../verdict/ending.js';

/** A departure from the method of Wächter and Biegler 2006. Each phase gets its own. */
export interface Tactic extends Shortcut {
  /** Looks at each new iterate, before μ is chosen. */
  observe?(walk: Walk): Awaitable<void>;
  /** Set once it sees no point in going on. */
  readonly ending?: Ending;
  /** Whether μ must stay as it is for the next step. */
  readonly holdsBarrier?: boolean;
  /**
   * Chooses μ and finds the step in place of the barrier rule, and tells whether it found one. Undefined if it leaves
   * that to the rule. `factorize` gives the walk the Newton step for a μ.
   */
  direct?(walk: Walk, factorize: (mu: number) => Promise<boolean>): Promise<boolean | undefined>;
  /** Sets how the next step is found and taken, just before the factorization. */
  prepare?(walk: Walk): Awaitable<void>;
  /** Whether to refuse the walk's trial point. */
  vetoes?(walk: Walk): Promise<boolean>;
  /** Whether to drop the step, and restore feasibility thoroughly. */
  abandons?(walk: Walk): boolean;
}
