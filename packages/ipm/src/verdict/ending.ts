import type { Status } from '@optigraph/core';
import type { Point } from '../problem/point.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import { copyOf } from '../space/allocate.js';
import type { Certificate } from './certificate.js';

/** A copy of an iterate, which outlives the walk. */
export interface Snapshot extends Pick<Point, 'w' | 'y' | 'z' | 'gaps'> {
  readonly problem: ScaledProblem;
  readonly objectiveScale: number;
}

export function takeSnapshot(problem: ScaledProblem, { w, y, z, gaps }: Point): Snapshot {
  return {
    problem,
    objectiveScale: problem.objectiveScale,
    w: copyOf(w),
    y: copyOf(y),
    z: copyOf(z),
    gaps: copyOf(gaps),
  };
}

/** Why a phase stopped. */
export interface Ending {
  readonly status: Status;
  /** Completes the sentence "The method stopped because …". */
  readonly reason?: string;
  readonly certificate?: Certificate;
  /** The iterate that the certificate is of, where sensitivities can be taken there. */
  readonly iterate?: Snapshot;
  /** Why a stationary point is not shown to be a minimum, to follow "because". */
  readonly firstOrder?: string;
  /** The point is stationary only relative to huge multipliers, so another strategy may well do better. */
  readonly doubtful?: boolean;
  /** Nonconvex inequalities share the blame for a violation. Like obstacles, they often only bar the way. */
  readonly blocked?: boolean;
  /** The scaling is to blame, as when the scaled problem was solved but the model was not. */
  readonly misled?: boolean;
  /** The variables grew beyond all measure. */
  readonly diverged?: boolean;
  /** It holds whatever the strategy, so no other need be tried. */
  readonly final?: boolean;
}

/** Whether an ending claims a stationary point. */
export function isClaim({ status }: Ending): boolean {
  return status === 'optimal' || status === 'acceptable';
}

export function isLimit(status: Status): boolean {
  return status === 'iterationLimit' || status === 'timeLimit' || status === 'interrupted';
}
