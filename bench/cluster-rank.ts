/** Run by `cluster.ts` on two ranks: prints what an iteration of the gas network costs, for each number of scenarios, and last for a tiny model. */
import { declareGas, type GasOptions } from '@optigraph/examples';
import { createMpiPool, type MpiPool, type MpiTraffic } from '@optigraph/mpi';
import { solve } from 'optigraph';

/** Seconds, bytes and counts for each iteration. */
export interface Iteration {
  readonly scenarios: number;
  readonly wall: number;
  readonly root: number;
  readonly blocks: number;
  readonly packing: number;
  readonly bytes: number;
  readonly collectives: number;
}

async function measure(
  pool: MpiPool,
  options: GasOptions & { scenarios: number },
  maxIterations: number,
): Promise<Iteration> {
  const { scenarios } = options;
  const before = pool.traffic();
  const result = await solve(declareGas(options).model, { pool, maxIterations });
  const { status, iterations, seconds, busySeconds } = result;
  if (status !== 'optimal' && status !== 'iterationLimit') throw new Error(`The solve ended as ${status}.`);
  const each = (key: keyof MpiTraffic): number => (pool.traffic()[key] - before[key]) / iterations;
  const [packing, bytes, messages] = [each('packingSeconds'), each('bytesReceived'), each('messages')];
  await result.dispose();
  const [wall, root, blocks] = [seconds.total, busySeconds.root, busySeconds.blocks].map((all) => all / iterations);
  return { scenarios, wall, root, blocks, packing, bytes, collectives: messages / 2 };
}

const mpi: MpiPool = await createMpiPool();
const [limit, ...sizes]: number[] = process.argv.slice(2).map(Number);
const measured: Iteration[] = [];
for (const scenarios of sizes) measured.push(await measure(mpi, { scenarios }, limit));
measured.push(await measure(mpi, { scenarios: 2, timePoints: 2, spacePoints: 2 }, limit));
await mpi.dispose();
console.log(JSON.stringify(measured));
