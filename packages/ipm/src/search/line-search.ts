import type { Phase } from '../phase.js';
import { maxNorm } from '../vectors.js';
import { Acceptance } from './acceptance.js';
import { backtrack, completeTrial, type Move, tryPrimal } from './backtrack.js';
import { tryCorrectors } from './correctors.js';
import { Extension } from './extension.js';
import { Watchdog } from './watchdog.js';

const MAX_SOFT_STEPS = 10;

/** Whether a step is lost in the rounding of a nearly feasible point (Wächter and Biegler 2006, section 3.9). */
function isTiny({ point, step }: Phase): boolean {
  for (let j = 0; j < step.w.length; j++) {
    if (Math.abs(step.w[j]) > 10 * Number.EPSILON * (1 + Math.abs(point.w[j]))) return false;
  }
  return point.primalError <= 1e-4;
}

/** Finds how far to go along each step of a phase: by backtracking, or by one of the ways around its failings. */
export class LineSearch {
  readonly acceptance: Acceptance;
  private readonly phase: Phase;
  private readonly extension: Extension = new Extension();
  private revision = -1;
  private watchdog?: Watchdog;
  private shortenedRun = 0;
  private softSteps = 0;
  private lastWasTiny = false;

  constructor(phase: Phase, infeasibilityGrowth: number) {
    this.phase = phase;
    this.acceptance = new Acceptance(phase.point, infeasibilityGrowth, phase.attempt.settings.tolerance);
  }

  /** Nothing comes back if no point is acceptable, or there was no step. The point is then barred for restoration. */
  async search(hasStep: boolean): Promise<Move | undefined> {
    const { phase, acceptance } = this;
    if (this.revision !== phase.revision) {
      this.revision = phase.revision;
      acceptance.reset();
      this.forget();
    }
    if (!this.watchdog)
      acceptance.setReference(
        phase.point,
        phase.mu,
        hasStep ? await phase.point.barrierSlope(phase.mu, phase.step) : 0,
      );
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
    const { phase, acceptance } = this;
    const tiny = hasStep && isTiny(phase);
    if (tiny && !this.watchdog) return this.takeTinyStep();
    this.lastWasTiny = false;
    if (this.softSteps > 0) return this.softSteps <= MAX_SOFT_STEPS ? this.restoreSoftly() : undefined;

    const trigger = phase.attempt.settings.watchdogTrigger;
    if (trigger > 0 && this.shortenedRun >= trigger) this.watchdog ??= new Watchdog(phase);
    const { watchdog } = this;
    if (watchdog) {
      const outcome = hasStep && !tiny ? await watchdog.advance(acceptance) : undefined;
      if (!outcome || outcome.proven) this.forget();
      if (outcome) return outcome.move;
      await watchdog.goBack();
    }
    const extended = watchdog ? undefined : await this.extension.try(phase, acceptance);
    if (extended) return extended;
    const corrected = watchdog ? undefined : await tryCorrectors(phase, acceptance);
    const move = corrected ?? (await backtrack(phase, acceptance, watchdog !== undefined));
    this.extension.note(phase, move);
    this.shortenedRun = move && move.trials > 1 ? this.shortenedRun + 1 : 0;
    return move ?? this.restoreSoftly();
  }

  private async takeTinyStep(): Promise<Move | undefined> {
    const { phase } = this;
    const length = phase.primalLimit();
    phase.stalled = this.lastWasTiny;
    this.lastWasTiny = maxNorm(phase.step.y) < 1e-2;
    return (await tryPrimal(phase, length)) ? completeTrial(phase, length, 1) : undefined;
  }

  /** Takes the full step for as long as it lowers the primal-dual error, until the filter accepts one (section 3.3). */
  private async restoreSoftly(): Promise<Move | undefined> {
    const { phase, acceptance } = this;
    const { point, trial, mu } = phase;
    const length = Math.min(phase.primalLimit(), phase.dualLimit());
    const move = (await tryPrimal(phase, length)) ? await completeTrial(phase, length, 1, length) : undefined;
    if (!move) return undefined;
    if (this.softSteps === 0) acceptance.barReference();
    if (acceptance.accepts(trial, 0)) this.softSteps = 0;
    else if (trial.meanError(mu) <= 0.9999 * point.meanError(mu)) this.softSteps++;
    else return undefined;
    return move;
  }
}
