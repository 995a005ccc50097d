import type { Phase } from '../phase.js';
import { Filter } from '../search/filter.js';
import { type BarrierRule, barrierProblemSolved, nextMu, stepAtFixedMu } from './monotone.js';
import { bestMu } from './quality.js';

/**
 * Chooses the barrier parameter anew at each iterate for as long as objective or infeasibility keeps improving, and
 * holds to the monotone rule otherwise (Nocedal, Wächter and Waltz 2009, section 5.2).
 */
export class AdaptiveRule implements BarrierRule {
  private readonly progress: Filter = new Filter();
  private free = true;
  private greatestMu?: number;

  async direct(phase: Phase): Promise<'found' | 'noStep' | 'stalled'> {
    const { point } = phase;
    this.greatestMu ??= Math.max(1e3 * point.meanProduct, phase.leastMu);
    const margin = 1e-5 * Math.min(1, point.error(0));
    if (
      !phase.stalled &&
      point.z.length > 0 &&
      this.progress.admits(point.infeasibility + margin, point.objective + margin)
    ) {
      this.free = true;
      this.progress.add(point.infeasibility, point.objective);
      return this.freeStep(phase, this.greatestMu);
    }
    if (this.free) {
      this.free = false;
      await phase.setMu(Math.max(phase.leastMu, Math.min(0.8 * point.meanProduct, this.greatestMu)));
    } else if (phase.stalled || barrierProblemSolved(phase)) {
      if (nextMu(phase) < phase.mu) await phase.setMu(nextMu(phase));
      else if (phase.stalled) return 'stalled';
    }
    phase.stalled = false;
    return stepAtFixedMu(phase);
  }

  private async freeStep(phase: Phase, greatestMu: number): Promise<'found' | 'noStep'> {
    const { point, newton, step, spareStep: centering } = phase;
    const mean = point.meanProduct;
    if (!(await newton.factorizeAndSolve(point, phase.mu, { mu: 0 }, step))) return 'noStep';
    await newton.solveCentering(point, centering);
    await phase.setMu(mean, point.error(0));
    await phase.setMu(bestMu(phase, step, centering, greatestMu), point.error(0));
    await step.add(phase.mu, centering, point);
    return 'found';
  }
}
