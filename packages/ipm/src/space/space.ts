import type { Awaitable, Pool } from '@optigraph/core';
import { integers, reals } from './allocate.js';
import { MAX_PARTS } from './board.js';
import type { Collective } from './collective.js';
import { Crew } from './crew.js';
import { combine, type Kernel, type Tally, WHOLE } from './part.js';

/** Variables and constraints to a part: few enough for a part's vectors to stay in a core's cache. */
const PART_SIZE = 8192;
/** With fewer parts than this, a thread saves less than it takes to call it and to compile its kernels. */
const PARTS_PER_THREAD = 16;

type NumberArray = Float64Array | Int32Array | Int8Array | Uint8Array;

/**
 * Runs kernels for models of one size: on a pool's threads if they share memory and the model is large, and otherwise
 * in the calling thread. Every array in a kernel's task must come from the space.
 */
export class Space {
  readonly size: number;
  /** Over the blocks of the model, of which this space serves one. */
  readonly across: Collective;
  private readonly hasThreads: boolean;
  private readonly parts: number;
  private readonly crew?: Crew;
  private readonly kept: Map<string, Float64Array> = new Map();

  constructor(size: number, pool: Pool | undefined, across: Collective) {
    this.size = size;
    this.across = across;
    this.parts = Math.min(MAX_PARTS, Math.max(1, Math.ceil(size / PART_SIZE)));
    const offered = pool?.sharesMemory ? pool.size : 1;
    const threads = Math.min(offered, Math.floor(this.parts / PARTS_PER_THREAD));
    this.hasThreads = offered > 1;
    if (pool && threads > 1) this.crew = new Crew(pool, threads, this.parts);
  }

  /** A zeroed work array. */
  reals(length: number): Float64Array {
    return this.crew ? this.exposed(length) : reals(length);
  }

  /**
   * As `reals` or `exposed`, but valid only until the name is asked for again. The next solve thereby gets its arrays
   * while they are still in the cache.
   */
  named(name: string, length: number, kind: 'reals' | 'exposed' = 'reals'): Float64Array {
    const old = this.kept.get(name);
    if (old?.length === length) return old.fill(0);
    const array = this[kind](length);
    this.kept.set(name, array);
    return array;
  }

  integers(length: number): Int32Array {
    return this.crew ? this.exposedIntegers(length) : integers(length);
  }

  /** A zeroed array with a buffer of its own, for the model or the linear solver, whose threads can use it in place. */
  exposed(length: number): Float64Array {
    return this.hasThreads ? new Float64Array(new SharedArrayBuffer(8 * length)) : new Float64Array(length);
  }

  exposedIntegers(length: number): Int32Array {
    return this.crew ? new Int32Array(new SharedArrayBuffer(4 * length)) : new Int32Array(length);
  }

  /** The array itself, or a copy of it if only a copy can serve in kernels. */
  share<Values extends NumberArray>(array: Values): Values {
    if (!this.crew || array.buffer instanceof SharedArrayBuffer) return array;
    const copy = new (array.constructor as new (buffer: SharedArrayBuffer) => Values)(
      new SharedArrayBuffer(array.byteLength),
    );
    copy.set(array);
    return copy;
  }

  /** `share` for each field. */
  shareAll<Arrays extends Record<keyof Arrays, NumberArray>>(arrays: Arrays): Arrays {
    if (!this.crew) return arrays;
    return Object.fromEntries(
      Object.entries<NumberArray>(arrays).map(([name, array]) => [name, this.share(array)]),
    ) as Arrays;
  }

  /** The tally is that of all blocks. */
  run<Task, Result extends Tally | undefined>(kernel: Kernel<Task, Result>, task: Task): Awaitable<Result> {
    const outcome = this.runHere(kernel, task);
    if (!this.across.peers || !outcome) return outcome;
    return Promise.resolve(outcome).then((tally) => tally && this.across.tally(kernel.name, tally)) as Promise<Result>;
  }

  /** The tally is that of this block alone. */
  runHere<Task, Result extends Tally | undefined>(kernel: Kernel<Task, Result>, task: Task): Awaitable<Result> {
    const { parts, crew } = this;
    if (parts === 1) return kernel(task, WHOLE);
    if (crew) return crew.run(kernel, task) as Awaitable<Result>;
    const tallies = Array.from({ length: parts }, (_, index) => kernel(task, { index, count: parts }));
    return (tallies[0] && combine(tallies as Tally[])) as Result;
  }

  async dispose(): Promise<void> {
    await this.crew?.dispose();
  }
}
