import * as dynamics from '@optigraph/dynamics';
import * as examples from '@optigraph/examples';
import * as plot from '@optigraph/plot';
import * as optigraph from 'optigraph';
import { GraphView, type Nlp, NodeView, type Result, type Solution, type SolveOptions } from 'optigraph';
import { PICTURE_SIZE } from '../format.js';
import type { Job } from '../messages.js';
import { describeModel } from '../solver/describe.js';
import { type Problem, partitioned } from '../solver/problems.js';
import { publish, type Solved, send, solveWatched, stopper } from '../solver/session.js';
import { consoleFor } from './console.js';
import { execute, explain, type Modules, withStackOf } from './execute.js';

type Model = GraphView | NodeView | Nlp;

const MOST_PICTURES = 24;
/** Milliseconds. A program that solves in a loop would otherwise spend its time drawing. */
const REDRAW_INTERVAL = 2000;

function problemOf(model: Model): Problem {
  const isGraph = model instanceof GraphView;
  const [title, nlp] = isGraph || model instanceof NodeView ? [model.name, model.compile().nlp] : ['Program', model];
  if (!isGraph) return { title, nlp, warnings: [], report: (solution: Solution) => ({ title, nlp, solution }) };
  const report = (solution: Solution): plot.GraphReport => {
    const result = solution as Result;
    return { title, graph: model, result, charts: dynamics.trajectoryCharts(model, result) };
  };
  return { title, nlp, graph: model, warnings: [], report };
}

/** The functions of `plot` that draw, each made to show its picture too. */
function showingPlots(): object {
  let count = 0;
  const showing =
    <Subject>(draw: (subject: Subject, options?: object) => string) =>
    (subject: Subject, options?: object): string => {
      const svg = draw(subject, { ...PICTURE_SIZE, ...options });
      if (++count <= MOST_PICTURES) send({ kind: 'picture', svg });
      return svg;
    };
  return {
    plotChart: showing(plot.plotChart),
    plotConvergence: showing(plot.plotConvergence),
    plotGraph: showing(plot.plotGraph),
    plotMatrix: showing(plot.plotMatrix),
  };
}

/** A visitor's program, whose calls of `solve` are shown on the page. */
class Program {
  readonly #job: Job;
  readonly #modules: Modules;
  readonly #pending: Set<Promise<unknown>> = new Set();
  #drawn: { problem: Problem; time: number } | undefined;
  #last: Solved | undefined;
  #onStopped: () => void = (): void => {};

  constructor(job: Job) {
    this.#job = job;
    const solve = (model: Model, options?: SolveOptions): Promise<Solution> => {
      const solving = this.#solve(model, options, new Error());
      this.#pending.add(solving);
      return solving.finally((): boolean => this.#pending.delete(solving));
    };
    this.#modules = {
      optigraph: { ...optigraph, solve },
      '@optigraph/dynamics': dynamics,
      '@optigraph/examples': examples,
      '@optigraph/plot': { ...plot, ...showingPlots() },
    };
  }

  /** Runs it until it ends or a solve is stopped, and shows the last solve. */
  async run(): Promise<void> {
    await new Promise<void>((resolve: () => void, reject: (error: unknown) => void): void => {
      const fail = (thrown: unknown): void => reject(explain(thrown, this.#modules));
      const catchStrays = (): void => {
        for (const type of ['error', 'unhandledrejection']) {
          addEventListener(type, (event: Event): void => {
            event.preventDefault();
            fail(event instanceof ErrorEvent ? event.error : (event as PromiseRejectionEvent).reason);
          });
        }
      };
      this.#onStopped = resolve;
      const output = consoleFor((line: string): void => send({ kind: 'print', line }));
      execute(this.#job.source, this.#modules, output, catchStrays)
        .then((): Promise<void> => this.#settle())
        .then(resolve, fail);
    });
    if (!this.#last) return send({ kind: 'finished' });
    if (this.#last.problem !== this.#drawn?.problem) this.#draw(this.#last.problem);
    publish(this.#last);
  }

  /** Waits for solves that the program did not await, and for those that they lead to. */
  async #settle(): Promise<void> {
    const pause = (): Promise<void> => new Promise((resolve: () => void): unknown => setTimeout(resolve));
    do {
      await Promise.allSettled(this.#pending);
      // The browser tells of an unhandled rejection in a task of its own, which may come after the first pause.
      await pause().then(pause);
    } while (this.#pending.size > 0);
  }

  #draw(problem: Problem): void {
    send({ kind: 'built', outline: describeModel(problem) });
    this.#drawn = { problem, time: performance.now() };
  }

  async #solve(given: Model, options: SolveOptions | undefined, call: Error): Promise<Solution> {
    try {
      const model = given instanceof GraphView ? partitioned(given, this.#job) : given;
      // What is no model at all gets the library's own message.
      if (!(model instanceof GraphView || model instanceof NodeView || model?.jacobianPattern)) {
        return await optigraph.solve(model);
      }
      const problem = problemOf(model);
      send({ kind: 'solving' });
      if (!this.#drawn || performance.now() - this.#drawn.time > REDRAW_INTERVAL) this.#draw(problem);
      this.#last = await solveWatched(problem, this.#job, model, options);
    } catch (error) {
      send({ kind: 'running' });
      throw withStackOf(call, error);
    }
    if (!stopper.signal.aborted) {
      send({ kind: 'running' });
      return this.#last.solution;
    }
    this.#onStopped();
    // The program must not go on with a point that it would take for an answer.
    return new Promise((): void => {});
  }
}

/** Runs the job's program. Its faults are thrown with their `line`. */
export function runProgram(job: Job): Promise<void> {
  return new Program(job).run();
}
