/** The gas network by size, linear solver and thread count, with the time of each phase. */
import { parseArgs } from 'node:util';
import { printRow, runOurs } from './harness.js';

const { values: options } = parseArgs({
  options: {
    scenarios: { type: 'string', default: '1,5,10,25' },
    solvers: { type: 'string', default: 'auto' },
    threads: { type: 'string' },
  },
});
const PHASES: string[] = ['build', 'evaluation', 'analysis', 'factorization', 'substitution'];

printRow(
  [
    'Scenarios',
    'Solver',
    'Threads',
    'Objective',
    'Iterations',
    'Seconds',
    'ms an iteration',
    'ms in the linear solver',
    ...PHASES,
    'MiB',
    'GFlop/s',
  ],
  true,
);
for (const scenarios of options.scenarios.split(',')) {
  for (const solver of options.solvers.split(',')) {
    for (const threads of options.threads?.split(',') ?? [undefined]) {
      const flags = ['--scenarios', scenarios, '--linear-solver', solver, ...(threads ? ['--threads', threads] : [])];
      const { seconds, iterations, objective, summary } = runOurs(['example', 'gas', ...flags]);
      printRow([
        scenarios,
        summary.linearSolver,
        threads ?? 'default',
        objective.toFixed(2),
        iterations,
        seconds.toFixed(1),
        ...[seconds, summary.seconds.linearSolver].map((total) => Math.round((1000 * total) / iterations)),
        ...PHASES.map((phase) => summary.seconds[phase].toFixed(2)),
        Math.round(summary.peakMiB),
        summary.flops ? (summary.flops / summary.seconds.factorization / 1e9).toFixed(1) : '',
      ]);
    }
  }
}
