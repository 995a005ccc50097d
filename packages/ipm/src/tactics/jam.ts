import type { Move, Walk } from '../search/walk.js';
import type { Tactic } from './tactic.js';

/** So many steps in a row, each cut by the bounds to less than this length, make a jam. */
const RUN = 3;
const SHORT = 0.02;
const RISE = 20;
const GREATEST_MU = 1;

/**
 * Raises μ when the iterates jam against the bounds. That happens once μ has fallen before the active set is settled:
 * a point of contact then moves along a path constraint by one grid point in each step. Each rise needs a longer jam
 * than the last, so μ falls in the end.
 */
export class Jam implements Tactic {
  private run = 0;
  private patience: number = RUN;

  note(_walk: Walk, move: Move | undefined): void {
    this.run = move?.trials === 1 && move.primalLength < SHORT ? this.run + 1 : 0;
  }

  async observe({ barrier, point }: Walk): Promise<void> {
    if (this.run < this.patience || barrier.mu >= GREATEST_MU) return;
    this.run = 0;
    this.patience++;
    await barrier.set(Math.min(GREATEST_MU, RISE * barrier.mu), point);
  }
}
