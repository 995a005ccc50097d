import type { Pool, Remote } from '@optigraph/core';
import type { KernelExports, SharedKernel } from './kernel/exports.js';

function ignore(): void {}

/** A page's main thread may not. */
function maySleep(memory: WebAssembly.Memory): boolean {
  try {
    Atomics.wait(new Int32Array(memory.buffer), 0, 1, 0);
    return true;
  } catch {
    return false;
  }
}

/**
 * Workers of a pool that help this thread's kernel. Work is claimed and no result depends on who does it, so a worker
 * that is late, busy or dead costs only time.
 */
export class Crew {
  readonly #exports: KernelExports;
  readonly #starts: Promise<Remote | undefined>[] = [];
  readonly #helpers: Remote[] = [];
  #starting = 0;

  /** `size` includes the calling thread. */
  constructor(exports: KernelExports, shared: SharedKernel, pool: Pool, size: number) {
    this.#exports = exports;
    if (!maySleep(shared.memory)) exports.forbidSleep();
    for (let worker = 1; worker < size; worker++) this.#starts.push(this.#start(pool, worker, shared));
  }

  /** Whether a turn of the event loop may bring more helpers. */
  get starting(): boolean {
    return this.#starting > 0;
  }

  get size(): number {
    return this.#helpers.length + 1;
  }

  /** Runs calls of the kernel, with help. No other thread is in the kernel afterwards. */
  run<Result>(calls: () => Result): Result {
    const { offerSeats, closeSeats, dismiss } = this.#exports;
    if (this.#helpers.length === 0) return calls();
    offerSeats(this.size);
    try {
      for (const helper of this.#helpers) helper.call('help').catch(ignore);
      const result = calls();
      closeSeats();
      return result;
    } catch (error) {
      dismiss();
      throw error;
    }
  }

  dispose(): void {
    for (const start of this.#starts) start.then((helper) => helper?.dispose()).catch(ignore);
  }

  async #start(pool: Pool, worker: number, shared: SharedKernel): Promise<Remote | undefined> {
    this.#starting++;
    try {
      const helper = await pool.start(worker, new URL('./helper.worker.js', import.meta.url).href, shared);
      this.#helpers.push(helper);
      return helper;
    } catch {
      return undefined;
    } finally {
      this.#starting--;
    }
  }
}
