import type { Barrier, BarrierRule, Situation } from './barrier.js';
import { Filter } from './filter.js';
import { bestMu } from './quality.js';

/**
 * Chooses the barrier parameter anew at each iterate for as long as objective or infeasibility keeps improving, and
 * holds to the monotone rule otherwise (Nocedal, Wächter and Waltz 2009, section 5.2).
 */
export class AdaptiveRule implements BarrierRule {
  private readonly progress: Filter = new Filter();
  private free = true;
  private greatestMu?: number;

  async update(barrier: Barrier, situation: Situation): Promise<boolean> {
    const { point, stalled } = situation;
    this.greatestMu ??= Math.max(1e3 * point.meanProduct, barrier.least);
    const margin = 1e-5 * Math.min(1, point.error(0));
    if (
      !stalled &&
      point.boundCount > 0 &&
      this.progress.admits(point.infeasibility + margin, point.objective + margin)
    ) {
      this.free = true;
      this.progress.add(point.infeasibility, point.objective);
      const family = await situation.explore();
      if (!family) return true;
      await barrier.set(point.meanProduct, family.point, point.error(0));
      await barrier.set(await bestMu(barrier, family, this.greatestMu), family.point, point.error(0));
    } else if (this.free) {
      this.free = false;
      await barrier.set(Math.max(barrier.least, Math.min(0.8 * point.meanProduct, this.greatestMu)), point);
    } else if (stalled || barrier.isSolvedAt(point)) {
      if (barrier.next < barrier.mu) await barrier.set(barrier.next, point);
      else return !stalled;
    }
    return true;
  }
}
