import type { IterationRecord } from '@optigraph/core';
import { Stopwatch } from '../problem/model/stopwatch.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import type { Move, Walk } from '../search/walk.js';
import type { Settings } from '../settings/option-table.js';
import type { IpmOptions } from '../settings/options.js';
import type { Collective } from '../space/collective.js';
import { BestPoint } from '../verdict/best-point.js';
import type { Ending } from '../verdict/ending.js';
import { optimalStandard } from '../verdict/standards.js';
import type { Checkpoints } from './checkpoints.js';
import { describeProblem, oneLine, TABLE_HEAD, tableRow } from './log.js';
import type { Progress } from './progress.js';

/** Seconds of work after which timers, signals and other solves get their turn. */
const TURN = 0.02;

/** What each level of alarm asks for. */
const ALARMS: readonly (Ending | undefined)[] = [undefined, { status: 'timeLimit' }, { status: 'interrupted' }];

function yieldToEventLoop(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    // Browsers hold back nested timers, but not messages.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Watches over a whole solve: counts and logs its iterations, keeps its best point and enforces its limits. */
export class Monitor {
  readonly stopwatch: Stopwatch;
  readonly history: IterationRecord[] = [];
  best: BestPoint;
  iterations = 0;
  /** Whether the solve is waiting for the user's `onIteration`. */
  inCallback = false;
  /** The least violation of an iterate, in fitted units. */
  leastViolation: number = Infinity;
  /** Present while there is another strategy to make way for. */
  progress?: Progress;
  checkpoints?: Checkpoints;
  private readonly sense: number;
  private readonly variableCount: number;
  private readonly settings: Settings;
  private readonly options: IpmOptions;
  private readonly across: Collective;
  private stopped = false;
  private lastYield = 0;

  /** `variableCount` is the user's, without what a reformulation adds. */
  constructor(sense: number, variableCount: number, settings: Settings, options: IpmOptions, across: Collective) {
    this.across = across;
    this.stopwatch = new Stopwatch(across);
    across.ownAlarm = (): number =>
      this.stopped || options.signal?.aborted ? 2 : Number(this.stopwatch.elapsed >= settings.maxSeconds);
    this.settings = settings;
    this.options = options;
    this.sense = sense;
    this.variableCount = variableCount;
    this.best = this.forgetBest();
  }

  /** For a further round, on other functions. */
  forgetBest(): BestPoint {
    this.best = new BestPoint(this.sense, optimalStandard(this.settings).feasibility);
    return this.best;
  }

  /** Ends the solve at its next chance. */
  stop(): void {
    this.stopped = true;
  }

  /** `lines` is called only if there is a log. */
  log(lines: () => string[]): void {
    const { log } = this.options;
    if (log) for (const line of lines()) log(oneLine(line));
  }

  async describe(problem: ScaledProblem): Promise<void> {
    const lines = this.options.log || this.across.peers ? await describeProblem(problem) : [];
    this.log(() => lines);
  }

  /** The ending that the clock or the caller asks for, if any. */
  interruption(): Ending | undefined {
    return ALARMS[this.across.alarm];
  }

  limitReached(): Ending | undefined {
    if (this.iterations >= this.settings.maxIterations) return { status: 'iterationLimit' };
    if (this.progress?.stalled) return { status: 'failed', reason: 'it made too little progress' };
    return this.interruption();
  }

  /** Reports an attempt's first point. That of a later attempt counts as an iteration. */
  countStart(problem: ScaledProblem, walk: Walk): Promise<void> {
    if (this.history.length > 0) this.iterations++;
    return this.report(problem, walk, { primalLength: 0, dualLength: 0, trials: 0 }, false);
  }

  countStep(problem: ScaledProblem, walk: Walk, move: Move, restoration: boolean): Promise<void> {
    this.iterations++;
    return this.report(problem, walk, move, restoration);
  }

  private async report(problem: ScaledProblem, walk: Walk, move: Move, restoration: boolean): Promise<void> {
    const { point, step, barrier, newton } = walk;
    const record: IterationRecord = {
      iteration: this.iterations,
      restoration,
      objective: point.modelValues.objective,
      primalInfeasibility: point.modelValues.violation,
      dualInfeasibility: point.dualError,
      barrier: barrier.mu,
      stepNorm: move.trials > 0 ? step.norm : 0,
      regularization: newton.regularization.primal,
      dualStepLength: move.dualLength,
      primalStepLength: move.primalLength,
      lineSearchTrials: move.trials,
    };
    this.history.push(record);
    this.leastViolation = Math.min(this.leastViolation, point.modelValues.relativeViolation);
    this.progress?.note(record, point.modelValues.relativeViolation);
    this.best.offerIterate(problem, point, !restoration);
    this.log(() => (this.iterations % 10 === 0 ? [TABLE_HEAD, tableRow(record)] : [tableRow(record)]));
    if (this.options.onIteration) {
      const w = point.w.slice(0, problem.coreSize);
      const x = (): Float64Array => problem.modelVariables(w).slice(0, this.variableCount);
      this.inCallback = true;
      try {
        if ((await this.options.onIteration({ ...record, x })) === false) this.stop();
      } finally {
        this.inCallback = false;
      }
    }
    // This is also where all blocks hear of a stop, before the next step.
    const due = !restoration && this.checkpoints?.journal.isDue?.();
    if ((await this.across.max(due ? 1 : 0)) > 0) await this.checkpoints?.save(problem, walk, this.iterations);
    if (this.stopwatch.elapsed - this.lastYield < TURN) return;
    await yieldToEventLoop();
    this.lastYield = this.stopwatch.elapsed;
  }
}
