import { availableParallelism } from 'node:os';
import { type Pool, ResourceError } from '@optigraph/core';
import { checkThreadCount, createLinkedPool } from './linked-pool.js';
import { processorQuota, threadsInAddressSpace } from './resources.js';
import { connectThread } from './thread-link.js';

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
