/**
 * Times a two-variable model over `-AMPL` beside `node -e 0`, whole processes in turn, with and without the code cache.
 *
 * Usage: tsx bench/start-up.ts [ROUNDS = 41]
 */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inScratchFolder, printRow } from './harness.js';

const COMMAND: string = fileURLToPath(new URL('../packages/cli/bin/optigraph.js', import.meta.url));

/** Minimize (x − 1)² + exp(y) subject to x + y = 3 and x ≥ 0. */
const MODEL: string = [
  'g3 1 1 0| 2 1 1 0 1| 0 1| 0 0| 0 2 0| 0 0 0 1| 0 0 0 0 0| 2 2| 0 0| 0 0 0 0 0',
  'C0|n0|O0 0|o0|o5|o0|v0|n-1|n2|o44|v1|x1|0 1|r|4 3|b|2 0|3|k1|1|J0 2|0 1|1 1|G0 2|0 0|1 0|',
]
  .join('|')
  .replaceAll('|', '\n');

function milliseconds(args: string[], cache: string): number {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env: { ...process.env, OPTIGRAPH_CACHE: cache } });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return performance.now() - started;
}

inScratchFolder((folder) => {
  writeFileSync(join(folder, 'model.nl'), MODEL);
  const solve = [COMMAND, join(folder, 'model'), '-AMPL'];
  const cases: [label: string, args: string[], cache: string][] = [
    ['`node -e 0`', ['-e', '0'], ''],
    ['With the cache', solve, join(folder, 'cache')],
    ['Without it', solve, ''],
  ];
  const rounds = Array.from({ length: Number(process.argv[2] ?? 41) }, () =>
    cases.map(([, args, cache]) => milliseconds(args, cache)),
  );
  const medians = cases.map((_, k) => rounds.map((round) => round[k]).sort((a, b) => a - b)[rounds.length >> 1]);
  printRow(['Run', 'Milliseconds', 'Times `node -e 0`'], true);
  for (const [k, [label]] of cases.entries())
    printRow([label, medians[k].toFixed(0), (medians[k] / medians[0]).toFixed(2)]);
});
