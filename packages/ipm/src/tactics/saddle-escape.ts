import { findNegativeCurvature } from '../kkt/negative-curvature.js';
import type { Point } from '../problem/point.js';
import type { Move, Walk } from '../search/walk.js';
import { dot, maxNorm } from '../space/vectors.js';

/** The share of the predicted decrease that a move must bring. */
const SUFFICIENT = 0.25;
/** The share of a gap that a move may take. */
const ROOM = 0.9;

/** The longest move, in sizes of the variables. */
const FARTHEST = 8;

/** A move off a saddle, and by how much it lowers the Lagrangian. */
export interface Escape extends Move {
  readonly gain: number;
}

/**
 * At a stationary point whose matrix is factorized, looks for a direction of negative curvature along the active
 * constraints, and for a point on it that is better by more than `least` (Moré and Sorensen 1979). That point becomes
 * the trial point. It is judged by the Lagrangian, which allows for the way back to the constraints.
 */
export async function findEscape(walk: Walk, least: number): Promise<Escape | undefined> {
  const { point, trial, spareStep: step, newton, barrier } = walk;
  const shift = newton.regularization.primal;
  const descent = shift > 0 ? await findNegativeCurvature(newton.system, walk.problem, shift) : undefined;
  if (!descent) return undefined;
  const { across } = walk.problem.space;
  const merit = async (at: Point): Promise<number> =>
    at.barrierObjective(barrier.mu) + (await across.sum(dot(point.y, at.residuals)));
  const before = await merit(point);
  const aim = async (sign: number): Promise<number> => {
    step.unknowns.fill(0);
    step.z.fill(0);
    for (let j = 0; j < step.w.length; j++) step.w[j] = sign * descent.direction[j];
    await step.complete(point);
    return Math.min(FARTHEST, ROOM / step.primalLoss);
  };
  const [forwards, backwards] = [await aim(1), await aim(-1)];
  for (const sign of forwards >= backwards ? [1, -1] : [-1, 1]) {
    for (let length = await aim(sign), trials = 1; ; length /= 2, trials++) {
      const predicted = (-descent.curvature * length ** 2) / 2;
      if (!(predicted > least)) break;
      await trial.movePrimal(point, length, step);
      if (!(await trial.evaluate())) continue;
      const gain = before - (await merit(trial));
      if (
        !(gain > SUFFICIENT * predicted) ||
        (await across.max(maxNorm(trial.residuals))) > Math.max(1, point.primalError)
      )
        continue;
      walk.swapSteps();
      if (await walk.completeTrial(length, trials, 0)) return { primalLength: length, dualLength: 0, trials, gain };
      walk.swapSteps();
    }
  }
  return undefined;
}

/** Takes the move, with a barrier that leaves the point room to change its active bounds. */
export async function takeEscape(walk: Walk, { gain }: Escape): Promise<void> {
  walk.acceptTrial();
  const { point, barrier } = walk;
  await barrier.set(Math.max(barrier.mu, Math.min(0.1, (0.01 * gain) / Math.max(1, point.boundCount))), point);
}
