import { OptionError, type Pool, type Remote } from '@optigraph/core';
import { Client } from './client.js';
import type { Connect, Link, LinkListener } from './protocol.js';
import { createServer } from './server.js';

const maxThreads: number = 1024;

export function checkThreadCount(size: number): void {
  if (!Number.isInteger(size) || size < 1 || size > maxThreads) {
    throw new OptionError(`The number of threads must be a whole number from 1 to ${maxThreads}, not ${size}.`);
  }
}

function connectInThread(_worker: number, listener: LinkListener): Link {
  const server = createServer(listener.receive);
  return { send: server.receive, close: async (): Promise<void> => server.close() };
}

/** Makes a pool whose worker 0 is the calling thread, and whose other workers are reached through `connect`. */
export function createLinkedPool(size: number, sharesMemory: boolean, connect: Connect): Pool {
  const forward = (to: number, letter: unknown): void => clients[to]?.deliver(letter);
  const clients: Client[] = Array.from(
    { length: size },
    (_, worker) => new Client(worker, worker ? connect : connectInThread, forward),
  );
  let disposal: Promise<unknown> | undefined;
  return {
    size,
    sharesMemory,
    async start(worker: number, moduleUrl: string, argument?: unknown): Promise<Remote> {
      if (!Number.isInteger(worker) || worker < 0 || worker >= size) {
        throw new OptionError(`There is no worker ${worker}: the pool has workers 0 to ${size - 1}.`);
      }
      return clients[worker].start(String(moduleUrl), argument);
    },
    async dispose(): Promise<void> {
      disposal ??= Promise.all(clients.map((client) => client.close()));
      await disposal;
    },
  };
}
