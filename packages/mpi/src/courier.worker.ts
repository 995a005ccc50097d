import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Communicator } from './communicator.js';
import { Courier } from './courier.js';
import { launchedRanks, loadAbi } from './library.js';
import type { CourierData, Notice } from './messages.js';

const port: MessagePort = parentPort as MessagePort;
const data: CourierData = workerData;

function join(): void {
  const abi = loadAbi(data.library);
  const world = new Communicator(abi);
  const launched = launchedRanks() ?? 0;
  if (world.size === 1 && launched > 1) {
    throw new Error(
      `${launched} processes were launched, but ${abi.name} sees only one. Use that library's own mpiexec, ` +
        "or the right --mpi of srun, or name the launcher's library in OPTIGRAPH_MPI_LIBRARY",
    );
  }
  port.postMessage({ kind: 'joined', rank: world.rank, size: world.size } satisfies Notice);
  new Courier(world, port, data).run();
  world.finalize();
}

try {
  join();
} catch (error) {
  port.postMessage({ kind: 'failed', message: `The MPI job failed: ${(error as Error).message}.` } satisfies Notice);
}
Atomics.store(data.done, 0, 1);
Atomics.notify(data.done, 0);
