import type { Pool, Remote } from '@optigraph/core';
import { availableThreads, createPool } from '@optigraph/pool';

/** A pool whose threads start only if something is put on one: most small solves never ask. By default it has all. */
export function lazyPool(size?: number): Pool {
  const local = createPool(1);
  let threads: Pool | undefined;
  return {
    get size(): number {
      size ??= availableThreads();
      return size;
    },
    sharesMemory: typeof SharedArrayBuffer !== 'undefined' && globalThis.crossOriginIsolated !== false,
    start(worker: number, moduleUrl: string, argument?: unknown): Promise<Remote> {
      if (worker === 0) return local.start(0, moduleUrl, argument);
      threads ??= createPool(size);
      return threads.start(worker, moduleUrl, argument);
    },
    async dispose(): Promise<void> {
      await Promise.all([local.dispose(), threads?.dispose()]);
    },
  };
}
