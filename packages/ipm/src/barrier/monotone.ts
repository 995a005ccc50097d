import type { Phase } from '../phase.js';

/** A rule for the barrier parameter. */
export interface BarrierRule {
  /** Updates `phase.mu` and finds `phase.step`. */
  direct(phase: Phase): Promise<'found' | 'noStep' | 'stalled'>;
}

/** Barrier problems above this parameter only lead the way, so a bold method refines their steps less. */
const ROUGH_MU = 1e-5;

/** Whether the barrier problem is solved well enough to move on (Wächter and Biegler 2006, eq. 7). */
export function barrierProblemSolved({ point, mu }: Phase): boolean {
  return point.error(mu) <= 10 * mu;
}

export function nextMu({ mu, leastMu }: Phase): number {
  return Math.min(mu, Math.max(leastMu, Math.min(0.2 * mu, mu ** 1.5)));
}

/** Finds the step for the barrier parameter as it stands. */
export async function stepAtFixedMu(phase: Phase): Promise<'found' | 'noStep'> {
  const { newton, point, mu, step } = phase;
  return (await newton.factorizeAndSolve(point, mu, { mu, rough: phase.bold && mu > ROUGH_MU }, step))
    ? 'found'
    : 'noStep';
}

/** Fiacco and McCormick's rule: solve each barrier problem roughly, then lower the parameter. */
export class MonotoneRule implements BarrierRule {
  private hold: boolean;

  /** With `holdFirst`, the first step keeps the parameter that it finds. */
  constructor(holdFirst = false) {
    this.hold = holdFirst;
  }

  async direct(phase: Phase): Promise<'found' | 'noStep' | 'stalled'> {
    while (!this.hold && (phase.stalled || barrierProblemSolved(phase)) && nextMu(phase) < phase.mu) {
      await phase.setMu(nextMu(phase));
      phase.stalled = false;
    }
    this.hold = false;
    return phase.stalled ? 'stalled' : stepAtFixedMu(phase);
  }
}
