import { ROUGH } from '../kkt/system.js';
import type { Acceptance } from '../search/acceptance.js';
import { tryInFull } from '../search/backtrack.js';
import type { Move, Walk } from '../search/walk.js';
import { inEndgame, type Tactic } from './tactic.js';

/** The factor by which the extension grows with each success, and its limit. */
const GROWTH = 3;
const GREATEST_FACTOR = 1000;
/** The share of a gap that the extension may take. */
const ROOM = 0.9;

/** Whether the step has a shift that the inertia asked for, and not one that is meant to keep it short. */
function isHeldBack({ newton: { regularization } }: Walk): boolean {
  return regularization.primal > 0 && regularization.damping === 0;
}

/**
 * Lengthens steps that the regularization holds back. Negative curvature in one direction calls for a shift δ in all,
 * so down a flat valley of slope g each step d covers only g/δ. Solving once more with δ·d on the right gives the part
 * of d that δ alone limits, which keeps the linearized constraints and leads downhill. After full regularized steps,
 * ever more of it is added.
 */
export class Extension implements Tactic {
  private factor = 0;

  note(walk: Walk, move: Move | undefined): void {
    this.factor = inEndgame(walk) && isHeldBack(walk) && move?.primalLength === 1 ? GROWTH - 1 : 0;
  }

  async propose(walk: Walk, acceptance: Acceptance): Promise<Move | undefined> {
    const { point, step, spareStep, newton } = walk;
    if (this.factor === 0 || !isHeldBack(walk) || walk.primalLimit() < 1) return undefined;
    if ((await newton.solveHeldBack(point, step, spareStep)) > 100 * ROUGH) return undefined;
    const factor = Math.min(this.factor, ROOM / spareStep.primalLoss);
    if (factor < 1) return undefined;
    await step.add(factor, spareStep, point);
    const move = await tryInFull(walk, acceptance);
    if (move) this.factor = Math.min(GREATEST_FACTOR, GROWTH * factor);
    else await step.add(-factor, spareStep, point);
    return move;
  }
}
