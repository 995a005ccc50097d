import type { Pool } from 'optigraph';

/** A pool that knows how many of its threads were given work. A solve uses only those that it can keep busy. */
export class CountingPool implements Pool {
  readonly size: number;
  readonly sharesMemory: boolean;
  readonly #pool: Pool;
  readonly #used: Set<number> = new Set([0]);

  constructor(pool: Pool) {
    this.#pool = pool;
    this.size = pool.size;
    this.sharesMemory = this.#pool.sharesMemory;
  }

  /** The calling thread included. */
  get used(): number {
    return this.#used.size;
  }

  async start(worker: number, moduleUrl: string, argument?: unknown): ReturnType<Pool['start']> {
    const remote = await this.#pool.start(worker, moduleUrl, argument);
    this.#used.add(worker);
    return remote;
  }

  dispose(): Promise<void> {
    return this.#pool.dispose();
  }
}
