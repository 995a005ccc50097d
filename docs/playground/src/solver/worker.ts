import { type IterationInfo, type LinearSolverFactory, type LinearSolverName, schur, schwarz, solve } from 'optigraph';
import { messageOf } from '../format.js';
import type { Command, Job, Update } from '../messages.js';
import { CountingPool } from './counting-pool.js';
import { describeModel, describeOutcome, downloadsOf } from './describe.js';
import { buildProblem } from './problems.js';

const stopper: AbortController = new AbortController();

function send(update: Update): void {
  postMessage(update);
}

/** An .nl file has no graph to partition, so there the linear solver partitions its matrix. */
function linearSolverOf({ model, partition, parts, linearSolver }: Job): LinearSolverName | LinearSolverFactory {
  if (model !== 'nl' || partition !== 'automatic' || linearSolver === 'ldl') return linearSolver;
  return linearSolver === 'schwarz' ? schwarz({ parts }) : schur({ parts });
}

async function run(job: Job): Promise<void> {
  const problem = await buildProblem(job);
  const pool = new CountingPool(job.threads);
  send({ kind: 'built', outline: describeModel(problem) });
  const solution = await solve(problem.nlp, {
    linearSolver: linearSolverOf(job),
    tolerance: job.tolerance,
    pool,
    signal: stopper.signal,
    log: (line: string): void => send({ kind: 'log', line }),
    // A function cannot be sent to the page.
    onIteration: ({ x: _x, ...record }: IterationInfo): void => send({ kind: 'iteration', record }),
  }).finally((): Promise<void> => pool.dispose());
  const report = problem.report(solution);
  send({ kind: 'solved', outcome: describeOutcome(problem, solution, report.charts ?? [], pool) });
  for (const download of downloadsOf(problem, solution, report)) send({ kind: 'download', download });
}

addEventListener('message', ({ data }: MessageEvent<Command>): void => {
  if (data.kind === 'stop') stopper.abort();
  else {
    run(data.job).then(
      (): void => send({ kind: 'done' }),
      (error: unknown): void => send({ kind: 'error', message: messageOf(error) }),
    );
  }
});
