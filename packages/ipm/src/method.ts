import type { Status } from '@optigraph/core';
import type { BarrierRule } from './barrier/monotone.js';
import type { Certificate } from './model/certificate.js';
import type { Phase } from './phase.js';
import type { Point } from './problem/point.js';
import { LineSearch } from './search/line-search.js';

/** Why a phase stopped. */
export interface Ending {
  readonly status: Status;
  /** Completes the sentence "The method stopped because …". */
  readonly reason?: string;
  readonly certificate?: Certificate;
  /** The iterate that the certificate is of. */
  readonly point?: Point;
  /** The point is stationary only relative to huge multipliers, so another strategy may well do better. */
  readonly doubtful?: boolean;
  /** It holds whatever the strategy, so no other need be tried. */
  readonly final?: boolean;
}

/** What a phase is for. */
export interface Goal<Reached = never> {
  readonly restoration: boolean;
  /** Looks at a new iterate. */
  check(phase: Phase): Promise<Ending | Reached | undefined>;
  /** Moves the phase's point when the line search cannot. */
  recover(phase: Phase, search: LineSearch): Promise<Ending | undefined>;
}

/** The filter line-search interior-point method: algorithm A of Wächter and Biegler 2006. */
export async function iterate<Reached>(
  phase: Phase,
  barrier: BarrierRule,
  goal: Goal<Reached>,
): Promise<Ending | Reached> {
  const { monitor } = phase.attempt;
  const search = new LineSearch(phase, goal.restoration ? 1e8 : 1e4);
  for (;;) {
    const ending = (await goal.check(phase)) ?? monitor.limitReached();
    if (ending) return ending;

    const direction = await barrier.direct(phase);
    if (direction === 'stalled') return { status: 'failed', reason: 'its steps became too small to change the point' };

    const move = await search.search(direction === 'found');
    if (move) {
      phase.acceptTrial();
      await monitor.countStep(phase, move, goal.restoration);
    } else {
      const failure = monitor.interruption() ?? (await goal.recover(phase, search));
      if (failure) return failure;
    }
  }
}
