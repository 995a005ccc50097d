import type { GraphReport, NlpReport } from '@optigraph/plot';
import {
  createPool,
  type GraphView,
  type IterationInfo,
  type LinearSolverFactory,
  type LinearSolverName,
  type Nlp,
  type NodeView,
  type Solution,
  type SolveOptions,
  schur,
  schwarz,
  solve,
} from 'optigraph';
import type { Job, Update } from '../messages.js';
import { CountingPool } from './counting-pool.js';
import { describeOutcome, downloadsOf } from './describe.js';
import type { Problem } from './problems.js';

/** A solve that has ended. */
export interface Solved {
  readonly problem: Problem;
  readonly solution: Solution;
  readonly report: GraphReport | NlpReport;
  readonly pool: CountingPool;
}

/** Aborted when the visitor presses Stop. */
export const stopper: AbortController = new AbortController();

/** Tells the page. */
export function send(update: Update): void {
  postMessage(update);
}

/** An .nl file has no graph to partition, so there the linear solver partitions its matrix. */
function linearSolverOf({ model, partition, parts, linearSolver }: Job): LinearSolverName | LinearSolverFactory {
  if (model !== 'nl' || partition !== 'automatic' || linearSolver === 'ldl') return linearSolver;
  return linearSolver === 'schwarz' ? schwarz({ parts }) : schur({ parts });
}

/** Solves with the form's settings, or a program's `own` options in their place, and keeps the page informed. */
export async function solveWatched(
  problem: Problem,
  job: Job,
  model: GraphView | NodeView | Nlp = problem.nlp,
  own: SolveOptions = {},
): Promise<Solved> {
  const { threads = job.threads, ...rest } = own;
  const pool = new CountingPool(own.pool ?? createPool(threads));
  const solution = await solve(model as Nlp, {
    linearSolver: linearSolverOf(job),
    tolerance: job.tolerance,
    ...rest,
    pool,
    signal: own.signal ? AbortSignal.any([own.signal, stopper.signal]) : stopper.signal,
    log(line: string): void {
      send({ kind: 'log', line });
      if (typeof own.log === 'function') own.log(line);
    },
    onIteration(info: IterationInfo): ReturnType<Required<SolveOptions>['onIteration']> {
      // A function cannot be sent to the page.
      const { x: _x, ...record } = info;
      send({ kind: 'iteration', record });
      return own.onIteration?.(info);
    },
  }).finally((): Promise<void> | undefined => (own.pool ? undefined : pool.dispose()));
  return { problem, solution, report: problem.report(solution), pool };
}

/** Shows a solve's result, and offers its files. */
export function publish({ problem, solution, report, pool }: Solved): void {
  send({ kind: 'solved', outcome: describeOutcome(problem, solution, report.charts ?? [], pool) });
  for (const download of downloadsOf(problem, solution, report)) send({ kind: 'download', download });
}
