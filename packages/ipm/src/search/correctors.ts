import { aimAtCentre } from '../kernels/step.js';
import { ROUGH } from '../kkt/system.js';
import type { Phase } from '../phase.js';
import type { Acceptance } from './acceptance.js';
import { type Move, tryInFull } from './backtrack.js';

/** Steps at least this long are left as they are. */
const LONG_ENOUGH = 0.9;

/** How far a corrector looks, from a step of the given length. */
function beyond(length: number): number {
  return Math.min(1, 1.5 * length + 0.1);
}

/**
 * Lengthens a step that a few bounds cut short, by centrality correctors (Gondzio 1996), each for the price of one
 * substitution. The corrected step is taken in full or not at all: if the filter rejects it, the phase is left with
 * the Newton step, on which the convergence of the line search rests.
 */
export async function tryCorrectors(phase: Phase, acceptance: Acceptance): Promise<Move | undefined> {
  const { point, mu, newton } = phase;
  const { maxCorrectors } = phase.attempt.settings;
  if (maxCorrectors === 0) return undefined;
  // The trial point is idle until a step is tried.
  const offsets = phase.trial.z;
  let primal = phase.primalLimit();
  let dual = phase.dualLimit();
  let count = 0;
  for (; count < maxCorrectors && Math.min(primal, dual) < LONG_ENOUGH; count++) {
    const { z: zChanges, gaps: gapChanges } = phase.step;
    const lengths = { primal: beyond(primal), dual: beyond(dual) };
    await phase.problem.team.run(aimAtCentre, {
      z: point.z,
      gaps: point.gaps,
      zChanges,
      gapChanges,
      offsets,
      fresh: count === 0,
      mu,
      ...lengths,
    });
    if ((await newton.solve(point, { mu, offsets, rough: true }, phase.spareStep)) > 100 * ROUGH) break;
    const newPrimal = phase.primalLimit(phase.spareStep);
    const newDual = phase.dualLimit(phase.spareStep);
    if (newPrimal + newDual < 1.01 * (primal + dual)) break;
    phase.swapSteps();
    primal = newPrimal;
    dual = newDual;
  }
  if (count === 0) return undefined;
  const move = await tryInFull(phase, acceptance);
  if (!move) await newton.solve(point, { mu }, phase.step);
  return move;
}
