import type { Awaitable, Timings } from '@optigraph/core';

type Phase = Exclude<keyof Timings, 'total'>;

/** Adds up the wall-clock time of a solve, by phase. */
export class Stopwatch {
  private readonly started: number = performance.now();
  private readonly seconds: Record<Phase, number> = { evaluation: 0, analysis: 0, factorization: 0, substitution: 0 };

  private readonly waiting: { readonly waited: number };

  /** The milliseconds that `waiting` counts belong to no phase. */
  constructor(waiting: { readonly waited: number } = { waited: 0 }) {
    this.waiting = waiting;
  }

  get elapsed(): number {
    return (performance.now() - this.started) / 1000;
  }

  time<Result>(phase: Phase, work: () => Awaitable<Result>): Awaitable<Result> {
    const before = performance.now() - this.waiting.waited;
    const stop = (result: Result): Result => {
      this.seconds[phase] += (performance.now() - this.waiting.waited - before) / 1000;
      return result;
    };
    const outcome = work();
    return outcome instanceof Promise ? outcome.then(stop) : stop(outcome);
  }

  read(): Timings {
    const { evaluation, analysis, factorization, substitution } = this.seconds;
    return { evaluation, analysis, factorization, substitution, total: this.elapsed };
  }
}
