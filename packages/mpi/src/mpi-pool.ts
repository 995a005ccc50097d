import { fstatSync, writeSync } from 'node:fs';
import { checkOptionNames, OptionError, type Pool, WorkerError } from '@optigraph/core';
import { createPool } from '@optigraph/pool';
import { createLinkedPool, createServer, type Link, type LinkListener, recipientOf } from '@optigraph/pool/transport';
import { Endpoint, type MpiTraffic, noTraffic } from './endpoint.js';
import { launchedRanks, loadAbi } from './library.js';

/** Settings of `createMpiPool`. */
export interface MpiOptions {
  /** The path of `libmpi`. Default: the variable `OPTIGRAPH_MPI_LIBRARY`, or else the one that suits the launcher. */
  readonly library?: string;
  /** A rank that sends no heartbeat for this long counts as dead. A busy rank still sends them. Default 60. */
  readonly timeoutSeconds?: number;
}

/** A pool whose workers are the ranks of an MPI job. */
export interface MpiPool extends Pool {
  /** The MPI library's name and version. */
  readonly library: string;
  /** The totals so far. */
  traffic(): MpiTraffic;
}

let used: boolean = false;

/** MPICH's launcher hands each rank an open socket, which a program in between does not pass on. MPICH would abort. */
function checkLauncherSocket(): void {
  try {
    if (!process.env.PMI_FD || fstatSync(Number(process.env.PMI_FD)).isSocket()) return;
  } catch {
    // A closed descriptor gets the same advice.
  }
  throw new WorkerError(
    'This process has lost its connection to the MPI launcher. Let mpiexec start optigraph or node itself, ' +
      'not through npm, npx or tsx. For TypeScript, use "node --import tsx".',
  );
}

/** Answers rank 0 until it ends the job, and then ends the process. */
async function serve(endpoint: Endpoint, rank: number): Promise<never> {
  let complaint: string | undefined = 'It exited in the middle of the job.';
  // Launchers pass Ctrl-C to every rank. Rank 0 decides what it means, and may still need the others.
  process.on('SIGINT', () => {});
  process.on('exit', (code) => {
    if (!complaint) return;
    writeSync(2, `MPI rank ${rank} has stopped. ${complaint}\n`);
    process.exitCode = code || 1;
  });
  complaint = await endpoint.ended;
  process.exit();
}

function lead(endpoint: Endpoint, size: number, listeners: LinkListener[]): Pool {
  const stopNow = (): void => endpoint.stopNow();
  process.on('exit', stopNow);
  endpoint.hold(0);
  endpoint.ended.then((reason) => {
    process.off('exit', stopNow);
    for (const listener of listeners) listener.fail(reason ?? 'The MPI job has ended.');
  });
  return createLinkedPool(size, false, (rank, listener): Link => {
    listeners.push(listener);
    return {
      send: (message: unknown): void => endpoint.send(rank, message),
      setBusy: (busy: boolean): void => endpoint.hold(busy ? 1 : -1),
      close: (): Promise<void> => endpoint.stop(),
    };
  });
}

/**
 * Joins the MPI job that this process was launched in. Call it first in a script that every rank runs: it returns on
 * rank 0 alone. The other ranks serve as workers, and exit when rank 0 disposes of the pool or ends.
 * With no launcher, the pool has one worker.
 */
export async function createMpiPool(options: MpiOptions = {}): Promise<MpiPool> {
  checkOptionNames('createMpiPool', options, ['library', 'timeoutSeconds']);
  const { library = process.env.OPTIGRAPH_MPI_LIBRARY || undefined, timeoutSeconds = 60 } = options;
  if (!(Number.isFinite(timeoutSeconds) && timeoutSeconds >= 1)) {
    throw new OptionError(`The option "timeoutSeconds" must be a number of at least 1, not ${timeoutSeconds}.`);
  }
  // UCX, which MPI libraries load, hooks the allocator and moves the heap's end to test that. Node's other threads
  // allocate meanwhile, and can lose their memory. This must be set in the main thread, before the library loads.
  process.env.UCX_MEM_EVENTS ??= 'no';
  const { name } = loadAbi(library);
  if (launchedRanks() === undefined) return { ...createPool(1), library: name, traffic: noTraffic };
  if (used) throw new WorkerError('A process can join MPI only once. Keep the first pool and pass it to each solve.');
  checkLauncherSocket();
  used = true;

  const listeners: LinkListener[] = [];
  const endpoint: Endpoint = new Endpoint({ library, timeoutSeconds }, ({ rank }) => {
    if (rank === 0) return (peer: number, reply: unknown): void => listeners[peer - 1].receive(reply);
    const server = createServer((message) => endpoint.send(recipientOf(message) ?? 0, message));
    return (_peer: number, request: unknown): void => server.receive(request);
  });
  const { rank, size } = await endpoint.joined;
  if (rank > 0) return serve(endpoint, rank);
  return { ...lead(endpoint, size, listeners), library: name, traffic: (): MpiTraffic => ({ ...endpoint.traffic }) };
}
