import type { Walk } from '../search/walk.js';
import type { Tactic } from './tactic.js';

/** Iterations on the last barrier problem that leave the objective as it is, before steps are damped. */
const PATIENCE = 6;

/**
 * Where the optimum is not isolated, the last barrier problem is nearly flat along a curved set, and long steps along
 * it keep spoiling feasibility. Damped steps stay put and restore it. The right damping is unknown, so it cycles.
 * A dual error that damping leaves as it is shows a slope, which has to be followed first. Linear constraints
 * have no curved set, so a quadratic model is only held up by it.
 */
export class FlatDamping implements Tactic {
  private readonly tolerance: number;
  private flatRun = 0;
  private dampFrom: number = PATIENCE;
  private lastDualError = Infinity;
  private lastObjective = Infinity;

  constructor(tolerance: number) {
    this.tolerance = tolerance;
  }

  observe({ point: { objective, dualError }, barrier, newton: { regularization } }: Walk): void {
    const { tolerance } = this;
    const change = Math.abs(objective - this.lastObjective) / Math.max(1, Math.abs(objective));
    const flat = barrier.mu <= tolerance && change <= tolerance;
    const sloping =
      regularization.damping > 0 && dualError > tolerance && Math.abs(dualError / this.lastDualError - 1) < 0.1;
    this.lastObjective = objective;
    this.lastDualError = dualError;
    if (flat) this.flatRun++;
    if (sloping) this.dampFrom = this.flatRun + 2 * PATIENCE;
    const turn = Math.max(-1, this.flatRun - this.dampFrom) % 12;
    regularization.damping = flat && turn >= 0 && turn < 8 ? 10 ** (turn - 7) : 0;
  }
}
