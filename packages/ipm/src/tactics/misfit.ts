import type { Move, Walk } from '../search/walk.js';
import type { Ending } from '../verdict/ending.js';
import type { Tactic } from './tactic.js';

/** A step is cut if it takes so many trials, with a residual above `FAR`. So many cut steps can refute the fit. */
const TRIALS = 4;
const FAR = 1e-4;
const CUTS = 20;

/**
 * Gives up fitted units under which the line search cuts most steps short. The start is then no guide to the sizes, as
 * with an ion that starts at 10⁻²⁰ and ends at 10⁻², and each step seems to ruin the rows that were fitted to it.
 */
export class Misfit implements Tactic {
  ending?: Ending;
  private steps = 0;
  private cuts = 0;

  note({ point }: Walk, move: Move | undefined): void {
    this.steps++;
    if (move && move.trials >= TRIALS && point.primalError > FAR) this.cuts++;
    if (this.cuts >= Math.max(CUTS, this.steps / 2))
      this.ending = { status: 'failed', reason: 'its fitted units let it take only short steps', misled: true };
  }
}
