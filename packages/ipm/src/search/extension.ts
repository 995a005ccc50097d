import { ROUGH } from '../kkt/system.js';
import type { Phase } from '../phase.js';
import type { Acceptance } from './acceptance.js';
import { completeTrial, type Move, tryPrimal } from './backtrack.js';

/** The factor by which the extension grows with each success, and its limit. */
const GROWTH = 3;
const GREATEST_FACTOR = 1000;
/** The share of a gap that the extension may take. */
const ROOM = 0.9;

/**
 * Lengthens steps that the regularization holds back. Negative curvature in one direction calls for a shift δ in all,
 * so down a flat valley of slope g each step d covers only g/δ. Solving once more with δ·d on the right gives the part
 * of d that δ alone limits, which keeps the linearized constraints and leads downhill. After full regularized steps,
 * ever more of it is added.
 */
export class Extension {
  private factor = 0;

  /** Takes note of a step that was not extended. */
  note({ newton: { regularization }, endgame }: Phase, move: Move | undefined): void {
    const heldBack = regularization.primal > 0 && regularization.damping === 0 && move?.primalLength === 1;
    this.factor = endgame && heldBack ? GROWTH - 1 : 0;
  }

  /** The extended step is taken in full or not at all. If not, the phase is left with the Newton step. */
  async try(phase: Phase, acceptance: Acceptance): Promise<Move | undefined> {
    const { point, step, spareStep, newton } = phase;
    const { primal, damping } = newton.regularization;
    if (this.factor === 0 || primal === 0 || damping > 0 || phase.primalLimit() < 1) return undefined;
    if ((await newton.solveHeldBack(point, step, spareStep)) > 100 * ROUGH) return undefined;
    const factor = Math.min(this.factor, ROOM / spareStep.primalLoss);
    if (factor < 1) return undefined;
    await step.add(factor, spareStep, point);
    const length = phase.primalLimit();
    const accepted = (await tryPrimal(phase, length)) && acceptance.accepts(phase.trial, length);
    const move = accepted ? await completeTrial(phase, length, 1) : undefined;
    if (move) {
      acceptance.record(phase.trial, length);
      this.factor = Math.min(GREATEST_FACTOR, GROWTH * factor);
    } else await step.add(-factor, spareStep, point);
    return move;
  }
}
