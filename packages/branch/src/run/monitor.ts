import type { Nlp, SearchRecord, Solution, Status, Timings } from '@optigraph/core';
import type { ContinuousOptions, ContinuousSolver, SearchOptions } from '../contracts.js';
import { TABLE_HEAD, tableRow } from './log.js';

/** Seconds of work after which timers, signals and workers' answers get their turn. */
const TURN = 0.02;
const LOG_INTERVAL = 1;
/** The bound is recorded again once the time has grown by this factor, so a long search keeps few records. */
const RECORD_GROWTH = 1.05;

export function yieldToEventLoop(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
  return new Promise((resolve) => (setImmediate ? setImmediate(resolve) : setTimeout(resolve)));
}

/** Keeps a search's clock, counts and log. As a solver, it is the given one under the search's limits. */
export class Monitor implements ContinuousSolver {
  readonly progress: SearchRecord[] = [];
  nodes = 0;
  open = 0;
  iterations = 0;
  /** The continuous solve that ended last. */
  latest?: Solution;
  /** How the first relaxation was factorized. */
  linearSolver?: Solution['linearSolver'];
  private readonly solver: ContinuousSolver;
  private readonly options: SearchOptions;
  private readonly maxNodes: number;
  private readonly started: number = performance.now();
  private readonly phases: Record<Exclude<keyof Timings, 'total'>, number> = {
    evaluation: 0,
    analysis: 0,
    factorization: 0,
    substitution: 0,
  };
  private lastYield = 0;
  private lastRow = -Infinity;
  private interrupted = false;

  constructor(solver: ContinuousSolver, options: SearchOptions, maxNodes: number) {
    this.solver = solver;
    this.options = options;
    this.maxNodes = maxNodes;
  }

  get elapsed(): number {
    return (performance.now() - this.started) / 1000;
  }

  get secondsLeft(): number {
    return Math.max(0, (this.options.maxSeconds ?? Infinity) - this.elapsed);
  }

  get nodesLeft(): number {
    return this.maxNodes - this.nodes;
  }

  get timings(): Timings {
    return { ...this.phases, total: this.elapsed };
  }

  /** The limit that has been reached, if any. */
  get limit(): Status | undefined {
    if (this.interrupted || this.options.signal?.aborted) return 'interrupted';
    if (this.secondsLeft === 0) return 'timeLimit';
    return this.nodesLeft <= 0 ? 'iterationLimit' : undefined;
  }

  async solve(nlp: Nlp, options: ContinuousOptions): Promise<Solution> {
    const solution = await this.solver.solve(nlp, { signal: this.options.signal, ...options });
    for (const phase of Object.keys(this.phases) as (keyof typeof this.phases)[]) {
      this.phases[phase] += solution.seconds[phase];
    }
    // Where the search did not ask the solver to stop, its user did.
    if (solution.status === 'interrupted' && options.onIteration?.() !== false) this.interrupted = true;
    this.latest = solution;
    if (solution.iterations > 0) this.linearSolver ??= solution.linearSolver;
    return solution;
  }

  async breathe(): Promise<void> {
    if (this.elapsed - this.lastYield < TURN) return;
    await yieldToEventLoop();
    this.lastYield = this.elapsed;
  }

  log(...lines: string[]): void {
    for (const line of lines) this.options.log?.(line);
  }

  /** Records and logs the state if it is due, or if there is an `occasion`. Values are as the user wrote them. */
  note(objective: number, bound: number, gap: number, occasion?: string): void {
    const record = { seconds: this.elapsed, nodes: this.nodes, objective, bound };
    const last = this.progress.at(-1);
    const due = !last || (bound !== last.bound && record.seconds > RECORD_GROWTH * last.seconds);
    if (due || occasion !== undefined) this.progress.push(record);
    if (occasion === undefined && record.seconds - this.lastRow < LOG_INTERVAL) return;
    if (this.lastRow === -Infinity) this.log('', TABLE_HEAD);
    this.lastRow = record.seconds;
    this.log(tableRow(record, this.open, gap, occasion));
  }
}
