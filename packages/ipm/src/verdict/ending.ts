import type { Status } from '@optigraph/core';
import type { Point } from '../problem/point.js';
import type { Certificate } from './certificate.js';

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
