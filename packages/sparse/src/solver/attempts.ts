import type { Factorization } from '@optigraph/core';

/** How the kernel is to factorize. */
export interface Attempt {
  readonly threshold: number;
  /** Scale by a matching, which is slow but loses less to cancellation and delays fewer pivots. */
  readonly careful: boolean;
  /** Give up once delays have made the factorization many times dearer than planned. */
  readonly budgeted: boolean;
}

/** How an attempt ended. */
export type Outcome = Factorization['status'] | 'notFinite' | 'tooManyDelays';

/** The factor on the threshold when delays are past their budget. */
const RELAXATION = 1e-4;

/** Tries the quick way first, and believes bad news only from the careful one. */
export function attemptInTurn(
  threshold: number,
  careful: boolean,
  attempt: (how: Attempt) => Outcome,
): Factorization['status'] {
  let outcome = attempt({ threshold, careful, budgeted: true });
  if (!careful && (outcome === 'singular' || outcome === 'tooManyDelays')) {
    outcome = attempt({ threshold, careful: true, budgeted: true });
  }
  // Far more constraints than variables on a small regularization, say: refinement is cheaper than one dense front.
  if (outcome === 'tooManyDelays') outcome = attempt({ threshold: RELAXATION * threshold, careful, budgeted: false });
  return outcome === 'ok' || outcome === 'tooManyNegative' ? outcome : 'singular';
}
