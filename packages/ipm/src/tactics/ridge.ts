import type { Move, Walk } from '../search/walk.js';
import { findEscape } from './saddle-escape.js';
import type { Tactic } from './tactic.js';

/** Full, shifted steps in a row before a search, and how many times the last one's gain a move must bring. */
const RUN = 8;
const BETTER = 10;

/**
 * Along a ridge, the gradient has no part in the direction of negative curvature. Newton steps then never turn that
 * way, while the shift that the curvature calls for keeps them short. This steps off the ridge before its saddle.
 */
export class Ridge implements Tactic {
  holdsBarrier = false;
  private atSaddle = false;
  private run = 0;
  private patience: number = RUN;
  private gain = Infinity;

  /** A saddle of the barrier problem does not solve it. Below a smaller μ, the way down would be slow. */
  async observe(walk: Walk): Promise<void> {
    const { barrier, point } = walk;
    const settled = this.run > 0 && barrier.next < barrier.mu && barrier.isSolvedAt(point);
    const least = barrier.mu * Math.max(1, point.boundCount);
    this.atSaddle = settled && this.gain <= least && (await findEscape(walk, least)) !== undefined;
    this.holdsBarrier = settled && (this.atSaddle || (this.gain > least && point.boundCount > 0));
  }

  note({ point, trial, newton: { regularization }, barrier }: Walk, move: Move | undefined): void {
    const shifted = move?.primalLength === 1 && regularization.primal > regularization.damping;
    this.run = shifted ? this.run + 1 : 0;
    if (shifted) this.gain = Math.abs(point.barrierObjective(barrier.mu) - trial.barrierObjective(barrier.mu));
  }

  async propose(walk: Walk): Promise<Move | undefined> {
    if (!this.atSaddle && this.run < this.patience) return undefined;
    this.run = 0;
    const exit = await findEscape(walk, Math.max(this.atSaddle ? 0 : BETTER * this.gain, walk.barrier.mu * 1e-2));
    // The filter would not know the move for progress.
    if (exit) walk.barrier.revision++;
    else this.patience *= 2;
    return exit;
  }
}
