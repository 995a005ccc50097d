import type { Phase } from '../phase.js';
import type { Acceptance } from './acceptance.js';
import { completeTrial, type Move, tryPrimal } from './backtrack.js';

/** Steps at least this long are left as they are. */
const LONG_ENOUGH = 0.9;
/** Products gap·z within this factor of μ are central enough. */
const SPREAD = 10;
/** A corrected step need only be accepted by the line search, so it is refined less than a Newton step. */
const ACCURACY = 1e-7;

/** Adds to each bound's offset what would bring its product back towards μ, somewhat beyond the present limits. */
function aimAtCentre({ point, step, mu }: Phase, primal: number, dual: number, offsets: Float64Array): void {
  const farPrimal = Math.min(1, 1.5 * primal + 0.1);
  const farDual = Math.min(1, 1.5 * dual + 0.1);
  const { gaps, z } = point;
  const { gaps: gapChanges, z: zChanges } = step;
  const least = mu / SPREAD;
  const greatest = mu * SPREAD;
  for (let b = 0; b < z.length; b++) {
    const product = (gaps[b] + farPrimal * gapChanges[b]) * (z[b] + farDual * zChanges[b]);
    if (product < least) offsets[b] += least - product;
    else if (product > greatest) offsets[b] += Math.max(-greatest, greatest - product);
  }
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
  const offsets = phase.trial.z.fill(0);
  let primal = phase.primalLimit();
  let dual = phase.dualLimit();
  let count = 0;
  for (; count < maxCorrectors && Math.min(primal, dual) < LONG_ENOUGH; count++) {
    aimAtCentre(phase, primal, dual, offsets);
    if ((await newton.solve(point, { mu, offsets, accuracy: ACCURACY }, phase.spareStep)) > 100 * ACCURACY) break;
    const newPrimal = phase.primalLimit(phase.spareStep);
    const newDual = phase.dualLimit(phase.spareStep);
    if (newPrimal + newDual < 1.01 * (primal + dual)) break;
    phase.swapSteps();
    primal = newPrimal;
    dual = newDual;
  }
  if (count === 0) return undefined;
  if ((await tryPrimal(phase, primal)) && acceptance.accepts(phase.trial, primal)) {
    const move = await completeTrial(phase, primal, 1, dual);
    if (move) {
      acceptance.record(phase.trial, primal);
      return move;
    }
  }
  await newton.solve(point, { mu }, phase.step);
  return undefined;
}
