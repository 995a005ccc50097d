import type { Point } from '../problem/point.js';
import type { Step } from '../problem/step.js';

/** τ_min of Wächter and Biegler 2006, eq. 8. */
const LEAST_TAU = 0.99;

/** The barrier parameter μ of a phase, and what follows from it. */
export class Barrier {
  mu = 0;
  /** The share of the way to a bound that a step may go. */
  tau: number = LEAST_TAU;
  /** μ falls no further than this. */
  least: number;
  /** Counts the changes of the barrier problem, each of which voids what the line search remembers. */
  revision = 0;

  constructor(least: number) {
    this.least = least;
  }

  /** Sets μ at an evaluated point. `error` decides how near to the bounds steps may go. */
  async set(mu: number, point: Point, error: number = mu): Promise<void> {
    this.mu = mu;
    this.tau = Math.max(LEAST_TAU, 1 - Math.max(error, 1e-12));
    this.revision++;
    if (!point.problem.setBarrier) return;
    point.problem.setBarrier(mu);
    await point.refresh();
  }

  /** Whether the barrier problem is solved well enough to move on (eq. 7). */
  isSolvedAt(point: Point): boolean {
    return point.error(this.mu) <= 10 * this.mu;
  }

  /** What follows μ in the monotone sequence of eq. 7. */
  get next(): number {
    const { mu, least } = this;
    return Math.min(mu, Math.max(least, Math.min(0.2 * mu, mu ** 1.5)));
  }
}

/** The Newton step for any μ is `affine + μ·centering`. */
export interface StepFamily {
  readonly point: Point;
  readonly affine: Step;
  readonly centering: Step;
}

/** What a rule may look at. */
export interface Situation {
  readonly point: Point;
  /** Whether the last two steps were too small to change the point. */
  readonly stalled: boolean;
  /** Factorizes at the point, for a rule that compares steps. */
  explore(): Promise<StepFamily | undefined>;
}

/** A rule for the barrier parameter. */
export interface BarrierRule {
  /** Sets μ for the next step. False if the steps have stalled and μ can fall no further. */
  update(barrier: Barrier, situation: Situation): Promise<boolean>;
}
