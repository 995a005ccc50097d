import { maxNorm } from '../space/vectors.js';
import type { Acceptance } from './acceptance.js';
import { backtrack, type SearchLimits } from './backtrack.js';
import type { Move, Walk } from './walk.js';
import { Watchdog } from './watchdog.js';

const MAX_SOFT_STEPS = 10;

/** Whether a step is lost in the rounding of a nearly feasible point (Wächter and Biegler 2006, section 3.9). */
async function isTiny({ problem, point, step }: Walk): Promise<boolean> {
  const shows = (change: number, value: number): boolean =>
    Math.abs(change) > 10 * Number.EPSILON * (1 + Math.abs(value));
  if (!(point.primalError <= 1e-4) || shows(step.norm, point.magnitude)) return false;
  return problem.space.across.all(!step.w.some((change, j) => shows(change, point.w[j])));
}

/** Offers another step than Newton's, before the search backtracks along that. */
export interface Shortcut {
  /** Takes its step in full or not at all. If not, it leaves the walk with the Newton step. */
  propose?(walk: Walk, acceptance: Acceptance): Promise<Move | undefined>;
  /** Hears of each step that it did not propose itself. */
  note?(walk: Walk, move: Move | undefined): void;
}

/** Finds how far to go along each step of a walk: by backtracking, or by one of the ways around its failings. */
export class LineSearch {
  readonly acceptance: Acceptance;
  /** The barrier's revision at which two steps in a row were too small to change the point. */
  private stalledAt = -1;
  private readonly walk: Walk;
  private readonly limits: SearchLimits;
  private readonly shortcuts: readonly Shortcut[];
  private revision = -1;
  private watchdog?: Watchdog;
  private shortenedRun = 0;
  private softSteps = 0;
  private lastWasTiny = false;

  constructor(walk: Walk, acceptance: Acceptance, limits: SearchLimits, shortcuts: readonly Shortcut[]) {
    this.walk = walk;
    this.acceptance = acceptance;
    this.limits = limits;
    this.shortcuts = shortcuts;
  }

  /** Whether the last two steps on the present barrier problem were too small to change the point. */
  get stalled(): boolean {
    return this.stalledAt === this.walk.barrier.revision;
  }

  /** Nothing comes back if no point is acceptable, or there was no step. The point is then barred for restoration. */
  async search(hasStep: boolean): Promise<Move | undefined> {
    const { walk, acceptance } = this;
    if (this.revision !== walk.barrier.revision) {
      this.revision = walk.barrier.revision;
      acceptance.reset();
      this.forget();
    }
    if (!this.watchdog) await acceptance.setReference(walk.point, walk.barrier.mu, hasStep ? walk.step : undefined);
    const move = hasStep || this.watchdog ? await this.findMove(hasStep) : undefined;
    if (move) return move;
    acceptance.barReference();
    this.forget();
    return undefined;
  }

  private forget(): void {
    this.watchdog = undefined;
    this.shortenedRun = 0;
    this.softSteps = 0;
  }

  private async findMove(hasStep: boolean): Promise<Move | undefined> {
    const { walk, acceptance } = this;
    const tiny = hasStep && (await isTiny(walk));
    if (tiny && !this.watchdog) return this.takeTinyStep();
    this.lastWasTiny = false;
    if (this.softSteps > 0) return this.softSteps <= MAX_SOFT_STEPS ? this.restoreSoftly() : undefined;

    const trigger = this.limits.watchdogTrigger;
    if (trigger > 0 && this.shortenedRun >= trigger) this.watchdog ??= new Watchdog(walk);
    const { watchdog } = this;
    if (watchdog) {
      const outcome = hasStep && !tiny ? await watchdog.advance(acceptance) : undefined;
      if (!outcome || outcome.proven) this.forget();
      if (outcome) return outcome.move;
      await watchdog.goBack();
    }
    let move: Move | undefined;
    let proposer: Shortcut | undefined;
    for (const shortcut of watchdog ? [] : this.shortcuts) {
      move = shortcut.propose && (await shortcut.propose(walk, acceptance));
      if (!move) continue;
      proposer = shortcut;
      break;
    }
    move ??= await backtrack(walk, acceptance, this.limits, watchdog !== undefined);
    for (const shortcut of this.shortcuts) if (shortcut !== proposer) shortcut.note?.(walk, move);
    this.shortenedRun = move && move.trials > 1 ? this.shortenedRun + 1 : 0;
    return move ?? this.restoreSoftly();
  }

  private async takeTinyStep(): Promise<Move | undefined> {
    const { walk } = this;
    const length = walk.primalLimit();
    this.stalledAt = this.lastWasTiny ? walk.barrier.revision : -1;
    this.lastWasTiny = (await walk.problem.space.across.max(maxNorm(walk.step.y))) < 1e-2;
    return (await walk.tryPrimal(length)) ? walk.completeTrial(length, 1) : undefined;
  }

  /** Takes the full step for as long as it lowers the primal-dual error, until the filter accepts one (section 3.3). */
  private async restoreSoftly(): Promise<Move | undefined> {
    const { walk, acceptance } = this;
    const {
      point,
      trial,
      barrier: { mu },
    } = walk;
    const length = Math.min(walk.primalLimit(), walk.dualLimit());
    const move = (await walk.tryPrimal(length)) ? await walk.completeTrial(length, 1, length) : undefined;
    if (!move) return undefined;
    if (this.softSteps === 0) acceptance.barReference();
    if (await acceptance.accepts(trial, 0)) this.softSteps = 0;
    else if ((await trial.meanError(mu)) <= 0.9999 * (await point.meanError(mu))) this.softSteps++;
    else return undefined;
    return move;
  }
}
