/**
 * The figures of `docs/clusters.md`, on the gas network.
 *
 *     npx tsx bench/cluster.ts [memory] [scaling] [threads] [kills] [--launcher "mpiexec …"] [--before OTHER/optigraph.js]
 */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, watch } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { Iteration } from './cluster-rank.js';
import { printRow } from './harness.js';

const ESTIMATED_SCENARIOS = 1024;
const BYTES_PER_SECOND = 1e10;
/** Of the tree of workers. */
const RADIX = 4;
const COMMAND: string = fileURLToPath(new URL('../packages/cli/bin/optigraph.js', import.meta.url));
const TELL_PEAK = `data:text/javascript,import { isMainThread } from 'node:worker_threads'; import { writeSync } from 'node:fs';
  if (isMainThread) process.on('exit', () => writeSync(2, 'peak ' + process.resourceUsage().maxRSS + '\\n'));`;

interface Settings {
  readonly launcher: string;
  readonly before?: string;
  /** Cuts the solves of `memory` and `scaling` short. */
  readonly iterations: string;
}

function run(words: string[]): { stdout: string; stderr: string } {
  const { status, stdout, stderr } = spawnSync(words[0], words.slice(1), { encoding: 'utf8' });
  // 1 is a solve that ended at a limit.
  if (status !== 0 && !(status === 1 && stdout.includes('iterationLimit')))
    throw new Error(`${words.join(' ')} failed:\n${stderr}`);
  return { stdout, stderr };
}

const onRanks = ({ launcher }: Settings, ranks: number): string[] => [...launcher.split(' '), '-n', `${ranks}`];
const gas = (scenarios: number, ...flags: string[]): string[] => [
  'example',
  'gas',
  '--scenarios',
  `${scenarios}`,
  '--json',
  ...flags,
];
const milliseconds = (seconds: number): string => `${(1000 * seconds).toFixed(1)} ms`;

function memory(settings: Settings): void {
  const line = [process.execPath, '--import', TELL_PEAK, COMMAND, ...gas(60, `max_iter=${settings.iterations}`)];
  const [alone, spread] = [run([...line, '--threads', '1']), run([...onRanks(settings, 4), ...line, '--mpi'])];
  const [[whole], peaks] = [alone, spread].map(({ stderr }) =>
    Array.from(stderr.matchAll(/^peak (\d+)/gm), ([, size]) => Math.round(Number(size) / 1024)),
  );
  const [first, second] = [alone, spread].map(
    ({ stdout, stderr }) => `${stderr.match(/^ *\d+r? .*/gm)} ${JSON.parse(stdout).objective}`,
  );
  const { status, iterations } = JSON.parse(spread.stdout);
  const greatest = Math.max(...peaks);
  printRow(
    [
      '60 scenarios',
      'Same iterates',
      'One process, MiB',
      'Four ranks, MiB',
      'Greatest over least',
      'Greatest over one process',
    ],
    true,
  );
  printRow([
    `${status} after ${iterations}`,
    first === second ? 'yes' : 'NO',
    whole,
    peaks.join(', '),
    (greatest / Math.min(...peaks)).toFixed(2),
    (greatest / whole).toFixed(2),
  ]);
}

/** The time in which a rank of two neither worked nor packed: the delay of messages, and blocks of unequal cost. */
const waiting = ({ wall, root, blocks, packing }: Iteration): number => Math.max(0, wall - root - blocks / 2 - packing);

/** `delay` is that of one collective between two ranks. What it leaves of the waiting is put down to unequal blocks. */
function estimate(small: Iteration, large: Iteration, delay: number): void {
  const scenario = large.blocks / large.scenarios;
  const unevenness = Math.max(0, waiting(small) - delay * small.collectives) / (small.blocks / 2);
  printRow(['Ranks', 'Blocks', 'Unequal blocks', 'Rank 0 alone', 'Messages', 'Delay', 'Speed-up over one rank'], true);
  for (const ranks of [16, 128, 1024]) {
    let [levels, children] = [0, 0];
    for (let left = ranks; left > 1; left = Math.ceil(left / RADIX), levels++) children += Math.min(left, RADIX) - 1;
    const blocks = (scenario * ESTIMATED_SCENARIOS) / ranks;
    const messages = children * (large.packing + large.bytes / BYTES_PER_SECOND);
    const terms = [blocks, unevenness * blocks, large.root, messages, levels * large.collectives * delay];
    const speedUp = (scenario * ESTIMATED_SCENARIOS + large.root) / terms.reduce((sum, term) => sum + term);
    printRow([ranks, ...terms.map(milliseconds), speedUp.toFixed(0)]);
  }
}

function scaling(settings: Settings): void {
  const script = fileURLToPath(new URL('./cluster-rank.ts', import.meta.url));
  const { stdout } = run([...onRanks(settings, 2), process.execPath, '--import', 'tsx', script, settings.iterations]);
  const [large, small, tiny] = (JSON.parse(stdout) as Iteration[][]).map(
    (runs) => runs.toSorted((a, b) => waiting(a) - waiting(b))[runs.length >> 1],
  );
  const delay = waiting(tiny) / tiny.collectives;
  const row = (label: string, show: (iteration: Iteration) => string): void =>
    printRow([label, show(small), show(large)]);
  printRow(['In one iteration, on two ranks', '10 scenarios', '40 scenarios'], true);
  row("The blocks' work, on both ranks together", ({ blocks }) => milliseconds(blocks));
  row('Work that only rank 0 does', ({ root }) => milliseconds(root));
  row("The same, as a share of the blocks' work", ({ root, blocks }) => `${((100 * root) / blocks).toFixed(2)}%`);
  row('Packing messages on rank 0', ({ packing }) => milliseconds(packing));
  row('Waiting', (iteration) => milliseconds(waiting(iteration)));
  row('Bytes that reach rank 0', ({ bytes }) => `${(bytes / 1000).toFixed(0)} kB`);
  row('Collectives', ({ collectives }) => collectives.toFixed(0));
  console.log(
    `\nA collective takes ${(1000 * delay).toFixed(2)} ms. Estimated for ${ESTIMATED_SCENARIOS} scenarios:\n`,
  );
  estimate(small, large, delay);
}

function threads({ before }: Settings): void {
  const seconds = (command: string, words: string[]): number =>
    JSON.parse(run([process.execPath, command, ...words]).stdout).seconds.total;
  const compare = (label: string, first: number, second: number): void =>
    printRow([label, first.toFixed(1), second.toFixed(1), (first / second).toFixed(2)]);
  printRow(['Whole command', 'First, s', 'Second, s', 'Ratio'], true);
  compare(
    '26 scenarios: one thread, two threads',
    seconds(COMMAND, gas(26, '--threads', '1')),
    seconds(COMMAND, gas(26, '--threads', '2')),
  );
  if (before) compare('10 scenarios: the other command, this one', seconds(before, gas(10)), seconds(COMMAND, gas(10)));
}

/** Kills one job ten times, at a random moment after a save has begun: every other time at once. */
async function kills(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'optigraph-kills-'));
  const path = join(folder, 'job');
  const model = [COMMAND, ...gas(4, '--time-points', '12', '--space-points', '5')];
  const job = [...model, '--checkpoint', path, '--resume', path, '--checkpoint-seconds', '0'];
  let [killed, inSave] = [0, 0];
  for (let turn = 0; turn < 10; turn++) {
    rmSync(`${path}.part`, { force: true });
    const child = spawn(process.execPath, [...job, '--threads', `${1 + (turn % 3)}`], { stdio: 'ignore' });
    let savesLeft = 1 + Math.floor(3 * Math.random());
    const watcher = watch(folder, (_, name) => {
      if (name === 'job') savesLeft--;
      else if (savesLeft <= 0 && existsSync(`${path}.part`))
        setTimeout(() => child.kill('SIGKILL'), (turn % 2) * 50 * Math.random());
    });
    const [code, signal] = await once(child, 'exit');
    watcher.close();
    if (code) throw new Error(`A resumed job ended with code ${code}.`);
    killed += Number(signal === 'SIGKILL');
    inSave += Number(existsSync(`${path}.part`));
  }
  const [resumed, unbroken] = [job, model].map((words) => JSON.parse(run([process.execPath, ...words]).stdout));
  printRow(['Kills', 'During a save', 'Status', 'Objective', 'Objective without kills'], true);
  printRow([killed, inSave, resumed.status, resumed.objective.toPrecision(10), unbroken.objective.toPrecision(10)]);
  rmSync(folder, { recursive: true });
}

async function main(): Promise<void> {
  const parts: Record<string, (settings: Settings) => unknown> = { memory, scaling, threads, kills };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      launcher: { type: 'string', default: 'mpiexec' },
      before: { type: 'string' },
      iterations: { type: 'string', default: '3000' },
    },
  });
  for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
    if (!parts[name]) throw new Error(`The parts are ${Object.keys(parts).join(', ')}.`);
    await parts[name](values);
    console.log();
  }
}

await main();
