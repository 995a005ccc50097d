/** Run by `cluster.ts` on two ranks: prints what an iteration of the gas network costs, at 40 scenarios, at 10, and for a tiny model. */
import { declareGas, type GasOptions } from '@optigraph/examples';
import { createMpiPool, type MpiPool, type MpiTraffic } from '@optigraph/mpi';
import { solve } from 'optigraph';

/** The models, and how often each is solved. */
const PLAN: [GasOptions & { scenarios: number }, number][] = [
  [{ scenarios: 40 }, 1],
  [{ scenarios: 10 }, 3],
  [{ scenarios: 2, timePoints: 2, spacePoints: 2 }, 9],
];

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
const limit: number = Number(process.argv[2]);
const measured: Iteration[][] = [];
// The large model comes first, so that the compiler has warmed up for the short solves.
for (const [options, runs] of PLAN) {
  const iterations: Iteration[] = [];
  for (let run = 0; run < runs; run++) iterations.push(await measure(mpi, options, limit));
  measured.push(iterations);
}
await mpi.dispose();
console.log(JSON.stringify(measured));
