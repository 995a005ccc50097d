import { addScaled } from '../space/vectors.js';
import type { Acceptance } from './acceptance.js';
import type { Move, Walk } from './walk.js';

/** How long a search may go on. */
export interface SearchLimits {
  readonly maxSecondOrderCorrections: number;
  readonly watchdogTrigger: number;
  interrupted(): boolean;
}

/** Takes the longest step that the bounds allow if the filter accepts it, and otherwise none. */
export async function tryInFull(walk: Walk, acceptance: Acceptance): Promise<Move | undefined> {
  const length = walk.primalLimit();
  if (!(await walk.tryPrimal(length)) || !(await acceptance.accepts(walk.trial, length))) return undefined;
  const move = await walk.completeTrial(length, 1);
  if (move) acceptance.record(walk.trial, length);
  return move;
}

/**
 * Bends a rejected full step back towards the constraints (Wächter and Biegler 2006, section 2.4). On success the
 * bent step becomes the walk's step.
 */
async function correctSecondOrder(
  walk: Walk,
  acceptance: Acceptance,
  fullLength: number,
  rounds: number,
): Promise<Move | undefined> {
  const {
    point,
    trial,
    spareStep,
    barrier: { mu },
  } = walk;
  const residuals = walk.spareResiduals();
  residuals.set(point.residuals);
  let length = fullLength;
  for (let round = 0; round < rounds; round++) {
    const before = trial.infeasibility;
    addScaled(residuals, trial.residuals, length, residuals);
    if ((await walk.newton.solve(point, { mu, residuals }, spareStep)) === Infinity) break;
    length = walk.primalLimit(spareStep);
    await trial.movePrimal(point, length, spareStep);
    if (!(await trial.evaluate())) break;
    if (await acceptance.accepts(trial, fullLength)) {
      walk.swapSteps();
      const move = await walk.completeTrial(length, 1);
      if (move) acceptance.record(trial, fullLength);
      else walk.swapSteps();
      return move;
    }
    if (trial.infeasibility > 0.99 * before) break;
  }
  return undefined;
}

/** Halves the step until a trial point is defined and acceptable. With `skipFull` it starts at half. */
export async function backtrack(
  walk: Walk,
  acceptance: Acceptance,
  limits: SearchLimits,
  skipFull: boolean,
): Promise<Move | undefined> {
  const { point, trial } = walk;
  const fullLength = walk.primalLimit();
  const leastLength = acceptance.leastLength();
  let length = skipFull ? fullLength / 2 : fullLength;
  for (let trials = 1; trials === 1 || length > leastLength; trials++, length /= 2) {
    if (trials > 1 && limits.interrupted()) break;
    if (!(await walk.tryPrimal(length))) continue;
    if (await acceptance.accepts(trial, length)) {
      const move = await walk.completeTrial(length, trials);
      if (!move) continue;
      acceptance.record(trial, length);
      return move;
    }
    if (length === fullLength && trial.infeasibility >= point.infeasibility && trial.infeasibility > 0) {
      const move = await correctSecondOrder(walk, acceptance, fullLength, limits.maxSecondOrderCorrections);
      if (move) return move;
    }
  }
  return undefined;
}
