/** `npm run bench`: OptiGraph beside Ipopt on the same models, whole process against whole process. */
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { inScratchFolder, median, printRow, runOurs, runPeer, writeModel } from './harness.js';

const USAGE = 'Usage: npm run bench -- [--gas 5,10] [--opf CASE.m]… [--repeat N] IPOPT [ARGUMENT…]';
const { values: options, positionals: peer } = parseArgs({
  allowPositionals: true,
  options: {
    gas: { type: 'string' },
    opf: { type: 'string', multiple: true },
    repeat: { type: 'string', default: '3' },
  },
});
process.chdir(process.env.INIT_CWD ?? '.');
if (peer.length === 0) peer.push('ipopt');

function compare(label: string, example: string[], fromFile: boolean, folder: string): void {
  const file = join(folder, 'model.nl');
  writeModel(example, file);
  const repeat = Number(options.repeat);
  const theirs = median(repeat, () => runPeer(peer, file));
  const ours = median(repeat, () => runOurs(fromFile ? ['solve', file] : ['example', ...example]));
  if (!(Math.abs(ours.objective - theirs.objective) <= 1e-6 * Math.abs(theirs.objective))) {
    throw new Error(`${label}: the optima differ, ${ours.objective} against the peer's ${theirs.objective}`);
  }
  const evaluation = [ours, theirs].map((run) => (1000 * run.evaluationSeconds) / run.iterations);
  printRow([
    label,
    ours.summary.variables,
    `${ours.iterations} / ${theirs.iterations}`,
    `${ours.seconds.toFixed(2)} / ${theirs.seconds.toFixed(2)}`,
    (theirs.seconds / ours.seconds).toFixed(1),
    evaluation.map((value) => value.toFixed(1)).join(' / '),
  ]);
}

try {
  printRow(
    ['Model', 'Variables', 'Iterations, ours / Ipopt', 'Seconds', 'Times faster', 'Evaluation, ms an iteration'],
    true,
  );
  inScratchFolder((folder) => {
    for (const count of options.gas?.split(',') ?? (options.opf ? [] : ['5'])) {
      compare(`gas, ${count} scenarios`, ['gas', '--scenarios', count], false, folder);
    }
    for (const file of options.opf ?? []) compare(basename(file, '.m'), ['opf', resolve(file)], true, folder);
  });
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exitCode = 1;
}
