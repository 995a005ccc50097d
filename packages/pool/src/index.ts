import { availableParallelism } from 'node:os';
import { type Pool, ResourceError } from '@optigraph/core';
import { checkThreadCount, createLinkedPool } from './linked-pool.js';
import { processorQuota, threadsInAddressSpace } from './resources.js';
import { connectThread, keepSpareThreads } from './thread-link.js';

/** How many threads can run at once here. */
export function availableThreads(): number {
  return Math.min(availableParallelism(), processorQuota(), threadsInAddressSpace());
}

/**
 * Makes a pool of `size` workers: the calling thread, and `size − 1` worker threads (Web Workers in a browser).
 * It returns at once, and calls wait for their thread to start. An idle pool does not keep a Node process alive.
 */
export function createPool(size: number = availableThreads()): Pool {
  checkThreadCount(size);
  if (size > 1 && size > threadsInAddressSpace()) {
    throw new ResourceError(`The address space has no room for ${size} threads. Use fewer, or raise "ulimit -v".`);
  }
  return createLinkedPool(size, true, connectThread);
}

/**
 * Starts up to `count` threads now for the next pools to take, so that their start overlaps other work, such as reading
 * a model. One that no pool takes stays idle until a call with 0, and does not keep the process alive. In a browser
 * this does nothing.
 */
export function startThreadsEarly(count: number): void {
  // Under `ulimit -v`, a spare would take the room that `createPool` looks for.
  if (threadsInAddressSpace() === Infinity) keepSpareThreads(Math.min(count, availableThreads() - 1));
}
