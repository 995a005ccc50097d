import { messageOf } from '../format.js';
import type { Command, Job } from '../messages.js';
import { describeModel } from './describe.js';
import { buildProblem } from './problems.js';
import { publish, send, solveWatched, stopper } from './session.js';

async function run(job: Job): Promise<void> {
  if (job.model === 'program') return (await import('../program/program.js')).runProgram(job);
  const problem = await buildProblem(job, job.model);
  send({ kind: 'built', outline: describeModel(problem) });
  publish(await solveWatched(problem, job));
}

addEventListener('message', ({ data }: MessageEvent<Command>): void => {
  if (data.kind === 'stop') stopper.abort();
  else {
    run(data.job).then(
      (): void => send({ kind: 'done' }),
      (error: unknown): void => send({ kind: 'error', message: messageOf(error), line: Object(error).line }),
    );
  }
});
