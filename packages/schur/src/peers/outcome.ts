import { type Factorization, OptionError, type Share } from '@optigraph/core';

/** In rising order of precedence: a wrong inertia calls for a shift whatever else is singular. */
const STATUSES: readonly Factorization['status'][] = ['ok', 'singular', 'tooManyNegative'];

/** A factorization as a share: its status, and its negative eigenvalues beyond one for each multiplier. */
export function shareOf({ status, inertia }: Factorization, multipliers: number): Share {
  if (status !== 'ok') return { greatest: [STATUSES.indexOf(status)], sums: [0] };
  if (!inertia) throw new OptionError('The linear solver of declared blocks must give the inertia.');
  return { greatest: [STATUSES.indexOf(inertia.zero > 0 ? 'singular' : 'ok')], sums: [inertia.negative - multipliers] };
}

/** The factorization that all shares together make, for a block of this size. */
export function outcomeOf({ greatest, sums }: Share, size: number, multipliers: number): Factorization {
  const [status, negative] = [STATUSES[greatest[0]], multipliers + sums[0]];
  return status === 'ok' ? { status, inertia: { positive: size - negative, negative, zero: 0 } } : { status };
}
