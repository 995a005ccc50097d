/**
 * Measures an iteration of the gas network over MPI, and estimates from it the speed-up on many ranks.
 * Give each rank a core:  mpiexec -n 2 node --import tsx bench/cluster.ts [--scenarios 10] [--gigabytes-per-second 10]
 */
import { parseArgs } from 'node:util';
import type { Pool, Remote } from '@optigraph/core';
import { buildGas } from '@optigraph/examples';
import { createMpiPool, type MpiPool } from '@optigraph/mpi';
import { solve } from 'optigraph';
import { printRow } from './harness.js';

/** The estimates are for one model, large enough to give every rank a block. */
const ESTIMATED_SCENARIOS = 1024;
const RANK_COUNTS: readonly number[] = [16, 128, 1024];
/** Iterations that are left out, while the code is still being compiled. */
const WARM_UP = 5;

/** Seconds and counts since the start. */
type Totals = Record<'wall' | 'parallel' | 'packing' | 'bytes' | 'messages', number>;

/** A pool that adds up the time during which any call is under way. The rest of a solve is serial. */
function timed(pool: MpiPool): { pool: Pool; totals(): Totals } {
  let [open, parallel] = [0, 0];
  async function call<Result>(remote: Remote, method: string, args: unknown[]): Promise<Result> {
    if (open++ === 0) parallel -= process.uptime();
    const result = await remote.call<Result>(method, ...args);
    if (--open === 0) parallel += process.uptime();
    return result;
  }
  async function start(worker: number, url: string, argument: unknown): Promise<Remote> {
    const remote = await pool.start(worker, url, argument);
    return { ...remote, call: (method, ...args) => call(remote, method, args) };
  }
  function totals(): Totals {
    const { packingSeconds, bytesSent, bytesReceived, messages } = pool.traffic();
    return { wall: process.uptime(), parallel, packing: packingSeconds, bytes: bytesSent + bytesReceived, messages };
  }
  return { pool: { ...pool, start }, totals };
}

/** What one more message costs, when many are under way at once. */
async function secondsPerMessage(pool: Pool): Promise<number> {
  const remote = await pool.start(1, 'data:text/javascript,export default () => ({ ping() {} })');
  const [calls, start] = [5000, process.uptime()];
  await Promise.all(Array.from({ length: calls }, () => remote.call('ping')));
  return (process.uptime() - start) / (2 * calls);
}

async function measure(mpi: MpiPool, scenarios: number): Promise<Totals> {
  const { pool, totals } = timed(mpi);
  const marks: Totals[] = [];
  const { graph } = await buildGas({ scenarios });
  const { status } = await solve(graph, { linearSolver: 'schur', pool, onIteration: () => marks.push(totals()) });
  if (status !== 'optimal') throw new Error(`The solve ended as ${status}.`);
  const [first, mean] = [marks[WARM_UP], marks[marks.length - 1]];
  for (const key of Object.keys(mean) as (keyof Totals)[])
    mean[key] = (mean[key] - first[key]) / (marks.length - 1 - WARM_UP);
  return mean;
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      scenarios: { type: 'string', default: '10' },
      'gigabytes-per-second': { type: 'string', default: '10' },
    },
  });
  const [scenarios, bandwidth] = [Number(values.scenarios), Number(values['gigabytes-per-second'])];
  const mpi = await createMpiPool();
  if (mpi.size < 2 || scenarios % mpi.size) throw new Error('Launch 2 or more ranks, and as many scenarios for each.');
  const iteration = await measure(mpi, scenarios);
  const messageSeconds = await secondsPerMessage(mpi);
  await mpi.dispose();

  const remoteScenarios = scenarios * (1 - 1 / mpi.size);
  const serial = (iteration.wall - iteration.parallel) / scenarios;
  const parallel = ((iteration.parallel - iteration.packing) * mpi.size) / scenarios;
  const [packing, bytes] = [iteration.packing / remoteScenarios, iteration.bytes / remoteScenarios];
  const messages = iteration.messages / (mpi.size - 1);
  const milliseconds = (seconds: number): string => `${(1000 * seconds).toPrecision(3)} ms`;
  console.log(`Measured with ${scenarios} scenarios on ${mpi.size} ranks of ${mpi.library}:\n`);
  printRow(['In one iteration', 'Measured'], true);
  printRow(["Work on a scenario's own rank", milliseconds(parallel)]);
  printRow(['Serial work on rank 0, for each scenario', milliseconds(serial)]);
  printRow(['Packing on rank 0, for each scenario', milliseconds(packing)]);
  printRow(['Bytes to and from rank 0, for each scenario', `${(bytes / 1e6).toPrecision(3)} MB`]);
  printRow(['Messages for each rank', `${messages.toFixed(0)}, at ${milliseconds(messageSeconds)} each`]);

  console.log(`\nEstimated for ${ESTIMATED_SCENARIOS} scenarios, with ${bandwidth} GB/s into rank 0:\n`);
  printRow(['Ranks', 'Blocks', 'Serial work', 'Packing', 'Network', 'Messages', 'Speed-up over one rank'], true);
  for (const ranks of RANK_COUNTS) {
    const sent = ESTIMATED_SCENARIOS * (1 - 1 / ranks);
    const terms = [
      (parallel * ESTIMATED_SCENARIOS) / ranks,
      serial * ESTIMATED_SCENARIOS,
      packing * sent,
      (bytes * sent) / (1e9 * bandwidth),
      messages * (ranks - 1) * messageSeconds,
    ];
    const speedUp = ((serial + parallel) * ESTIMATED_SCENARIOS) / terms.reduce((sum, term) => sum + term);
    printRow([ranks, ...terms.map((seconds) => `${seconds.toFixed(2)} s`), speedUp.toFixed(1)]);
  }
}

await main();
