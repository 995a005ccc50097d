import { ROUGH } from '../kkt/system.js';
import type { Acceptance } from '../search/acceptance.js';
import { tryInFull } from '../search/backtrack.js';
import type { Move, Walk } from '../search/walk.js';
import { aimAtCentre } from '../space/kernels/step.js';
import type { Tactic } from './tactic.js';

/** Steps at least this long are left as they are. */
const LONG_ENOUGH = 0.9;

/** How far a corrector looks, from a step of the given length. */
function beyond(length: number): number {
  return Math.min(1, 1.5 * length + 0.1);
}

/**
 * Lengthens a step that a few bounds cut short, by centrality correctors (Gondzio 1996), each for the price of one
 * substitution. The corrected step is taken in full or not at all: if the filter rejects it, the walk is left with
 * the Newton step, on which the convergence of the line search rests.
 */
export function centralityCorrectors(count: number): Tactic {
  return {
    async propose(walk: Walk, acceptance: Acceptance): Promise<Move | undefined> {
      if (!(await lengthen(walk, count, true))) return undefined;
      const move = await tryInFull(walk, acceptance);
      if (!move) await walk.newton.solve(walk.point, { mu: walk.barrier.mu }, walk.step);
      return move;
    },
  };
}

/**
 * Applies up to `count` correctors to the walk's step, and tells whether any helped. They add to the offsets in the idle
 * trial point's `z`, or to none if `fresh`.
 */
export async function lengthen(walk: Walk, count: number, fresh: boolean): Promise<boolean> {
  const { point, barrier, newton } = walk;
  const { mu } = barrier;
  const offsets = walk.trial.z;
  let primal = walk.primalLimit();
  let dual = walk.dualLimit();
  let done = 0;
  for (; done < count && Math.min(primal, dual) < LONG_ENOUGH; done++) {
    const { z: zChanges, gaps: gapChanges } = walk.step;
    const lengths = { primal: beyond(primal), dual: beyond(dual) };
    const task = {
      z: point.z,
      gaps: point.gaps,
      zChanges,
      gapChanges,
      offsets,
      fresh: fresh && done === 0,
      mu,
      ...lengths,
    };
    await walk.problem.space.run(aimAtCentre, task);
    if ((await newton.solve(point, { mu, offsets, rough: true }, walk.spareStep)) > 100 * ROUGH) break;
    const newPrimal = walk.primalLimit(walk.spareStep);
    const newDual = walk.dualLimit(walk.spareStep);
    if (newPrimal + newDual < 1.01 * (primal + dual)) break;
    walk.swapSteps();
    primal = newPrimal;
    dual = newDual;
  }
  return done > 0;
}
