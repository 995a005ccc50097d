import type { Phase } from '../phase.js';
import { addScaled } from '../vectors.js';
import type { Acceptance } from './acceptance.js';

/** A step that was taken. The phase's trial point is where it leads, with derivatives. */
export interface Move {
  readonly primalLength: number;
  readonly dualLength: number;
  readonly trials: number;
}

/** Puts the trial point's variables along the step, and tells whether the functions are defined there. */
export async function tryPrimal(phase: Phase, length: number): Promise<boolean> {
  await phase.trial.movePrimal(phase.point, length, phase.step);
  return phase.trial.evaluate();
}

/** Gives the trial point its multipliers and derivatives. Nothing comes back if those are undefined. */
export async function completeTrial(
  phase: Phase,
  primalLength: number,
  trials: number,
  dualLength: number = phase.dualLimit(),
): Promise<Move | undefined> {
  // Near a degenerate solution the changes of y and z are huge and cancel each other. Unequal shares of them would
  // spoil stationarity and the Hessian.
  const yLength = phase.endgame ? dualLength : primalLength;
  await phase.trial.moveDual(phase.point, yLength, dualLength, phase.step, phase.mu);
  return (await phase.trial.differentiate()) ? { primalLength, dualLength, trials } : undefined;
}

/** Takes the longest step that the bounds allow if the filter accepts it, and otherwise none. */
export async function tryInFull(phase: Phase, acceptance: Acceptance): Promise<Move | undefined> {
  const length = phase.primalLimit();
  if (!(await tryPrimal(phase, length)) || !acceptance.accepts(phase.trial, length)) return undefined;
  const move = await completeTrial(phase, length, 1);
  if (move) acceptance.record(phase.trial, length);
  return move;
}

/**
 * Bends a rejected full step back towards the constraints (Wächter and Biegler 2006, section 2.4). On success the
 * bent step becomes the phase's step.
 */
async function correctSecondOrder(phase: Phase, acceptance: Acceptance, fullLength: number): Promise<Move | undefined> {
  const { point, trial, spareStep, mu } = phase;
  const residuals = phase.spareResiduals();
  residuals.set(point.residuals);
  let length = fullLength;
  for (let round = 0; round < phase.attempt.settings.maxSecondOrderCorrections; round++) {
    const before = trial.infeasibility;
    addScaled(residuals, trial.residuals, length, residuals);
    if ((await phase.newton.solve(point, { mu, residuals }, spareStep)) === Infinity) break;
    length = phase.primalLimit(spareStep);
    await trial.movePrimal(point, length, spareStep);
    if (!(await trial.evaluate())) break;
    if (acceptance.accepts(trial, fullLength)) {
      phase.swapSteps();
      const move = await completeTrial(phase, length, 1);
      if (move) acceptance.record(trial, fullLength);
      else phase.swapSteps();
      return move;
    }
    if (trial.infeasibility > 0.99 * before) break;
  }
  return undefined;
}

/** Halves the step until a trial point is defined and acceptable. With `skipFull` it starts at half. */
export async function backtrack(phase: Phase, acceptance: Acceptance, skipFull: boolean): Promise<Move | undefined> {
  const { point, trial } = phase;
  const fullLength = phase.primalLimit();
  const leastLength = acceptance.leastLength();
  let length = skipFull ? fullLength / 2 : fullLength;
  for (let trials = 1; trials === 1 || length > leastLength; trials++, length /= 2) {
    if (trials > 1 && phase.attempt.monitor.interruption()) break;
    if (!(await tryPrimal(phase, length))) continue;
    if (acceptance.accepts(trial, length)) {
      const move = await completeTrial(phase, length, trials);
      if (!move) continue;
      acceptance.record(trial, length);
      return move;
    }
    if (length === fullLength && trial.infeasibility >= point.infeasibility && trial.infeasibility > 0) {
      const move = await correctSecondOrder(phase, acceptance, fullLength);
      if (move) return move;
    }
  }
  return undefined;
}
