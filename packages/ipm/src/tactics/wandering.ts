import type { Walk } from '../search/walk.js';
import type { Tactic } from './tactic.js';

/** Iterations in which the least infeasibility so far must halve, unless a residual has been as small as `NEAR`. */
const WANDER = 40;
const NEAR = 1e-4;

/**
 * A filter accepts any step that trades violation for objective. Where no feasible point is near, the iterates can go on
 * trading for thousands of steps. This asks for a thorough restoration, which either gets there or shows that it cannot.
 */
export class Wandering implements Tactic {
  private least = Infinity;
  private idle = 0;

  abandons({ point }: Walk): boolean {
    if (point.primalError <= NEAR) this.least = 0;
    if (point.infeasibility < 0.5 * this.least) [this.least, this.idle] = [point.infeasibility, 0];
    if (this.least === 0 || ++this.idle < WANDER) return false;
    this.idle = 0;
    return true;
  }
}
