import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { Pool } from '@optigraph/core';
import { checkThreadCount, createLinkedPool } from './linked-pool.js';
import { connectThread } from './thread-link.js';

/** A container's share of the processors, which Node 20 does not take into account. */
function processorQuota(): number {
  try {
    const [quota, period] = readFileSync('/sys/fs/cgroup/cpu.max', 'utf8').split(' ').map(Number);
    return Math.ceil(quota / period) || Infinity;
  } catch {
    return Infinity;
  }
}

/** How many threads can run at once here. */
export function availableThreads(): number {
  return Math.min(availableParallelism(), processorQuota());
}

/**
 * Makes a pool of `size` workers: the calling thread, and `size − 1` worker threads (Web Workers in a browser).
 * It returns at once, and calls wait for their thread to start. An idle pool does not keep a Node process alive.
 */
export function createPool(size: number = availableThreads()): Pool {
  checkThreadCount(size);
  return createLinkedPool(size, true, connectThread);
}
