import type { Barrier, BarrierRule, Situation } from './barrier.js';

/** Fiacco and McCormick's rule: solve each barrier problem roughly, then lower the parameter. */
export class MonotoneRule implements BarrierRule {
  private hold: boolean;

  /** With `holdFirst`, the first step keeps the parameter that it finds. */
  constructor(holdFirst = false) {
    this.hold = holdFirst;
  }

  async update(barrier: Barrier, { point, stalled }: Situation): Promise<boolean> {
    let stuck = stalled;
    while (!this.hold && (stuck || barrier.isSolvedAt(point)) && barrier.next < barrier.mu) {
      await barrier.set(barrier.next, point);
      stuck = false;
    }
    this.hold = false;
    return !stuck;
  }
}
