import type { Point } from '../problem/point.js';
import type { Walk } from '../search/walk.js';
import { dot } from '../space/vectors.js';
import type { Tactic } from './tactic.js';

/** Infeasibility that is too slight to buy anything. */
const SLIGHT = 1e-4;

/**
 * Refuses a trial point whose objective owes its decrease to violation, going by the step's multipliers. The filter
 * would accept it, and the next steps would have to undo it. Charges on a sphere drift off it that way, and the iterates
 * of an infeasible model never come to rest.
 */
export const boughtDecrease: Tactic = {
  async vetoes({ point, trial, step, barrier: { mu }, problem }: Walk): Promise<boolean> {
    if (trial.infeasibility < SLIGHT) return false;
    const worth = ({ residuals }: Point): number => dot(point.y, residuals) + dot(step.y, residuals);
    const price = await problem.space.across.sum(worth(trial) - worth(point));
    return trial.barrierObjective(mu) + price > point.barrierObjective(mu);
  },
};
