import type { Awaitable, Pool, Remote } from '@optigraph/core';
import { reals } from '../allocate.js';
import { span, type Tally, WHOLE } from './part.js';
import { KERNELS, type Kernel, runParts } from './registry.js';

/** Variables and constraints to a part: few enough for a part's vectors to stay in a core's cache. */
const PART_SIZE = 8192;
/** Fewer parts than this are done sooner than a thread wakes up and answers. */
const PARTS_PER_THREAD = 4;

type NumberArray = Float64Array | Int32Array | Int8Array | Uint8Array;

function combine(tallies: (Tally | undefined)[]): Tally | undefined {
  const [total, ...others] = tallies;
  if (!total) return undefined;
  for (const { greatest, sums } of others as Tally[]) {
    for (let k = 0; k < greatest.length; k++) total.greatest[k] = Math.max(total.greatest[k], greatest[k]);
    for (let k = 0; k < sums.length; k++) total.sums[k] += sums[k];
  }
  return total;
}

/**
 * Runs kernels for models of one size: on a pool's threads if they share memory and the model is large, and otherwise
 * in the calling thread. Every array in a kernel's task must come from the team.
 */
export class Team {
  readonly size: number;
  private readonly pool?: Pool;
  private readonly parts: number;
  private readonly threads: number;
  private members?: Promise<Remote>[];

  constructor(size: number, pool: Pool | undefined) {
    this.size = size;
    this.pool = pool?.sharesMemory && pool.size > 1 ? pool : undefined;
    this.parts = Math.max(1, Math.ceil(size / PART_SIZE));
    this.threads = Math.max(1, Math.min(this.pool?.size ?? 1, Math.floor(this.parts / PARTS_PER_THREAD)));
  }

  /** A zeroed work array. */
  reals(length: number): Float64Array {
    return this.threads > 1 ? this.exposed(length) : reals(length);
  }

  /** A zeroed array with a buffer of its own, for the model or the linear solver, whose threads can use it in place. */
  exposed(length: number): Float64Array {
    return this.pool ? new Float64Array(new SharedArrayBuffer(8 * length)) : new Float64Array(length);
  }

  /** The array itself, or a copy of it if only a copy can serve in kernels. */
  share<Values extends NumberArray>(array: Values): Values {
    if (this.threads === 1 || array.buffer instanceof SharedArrayBuffer) return array;
    const copy = new (array.constructor as new (buffer: SharedArrayBuffer) => Values)(
      new SharedArrayBuffer(array.byteLength),
    );
    copy.set(array);
    return copy;
  }

  /** `share` for each field. */
  shareAll<Arrays extends Record<keyof Arrays, NumberArray>>(arrays: Arrays): Arrays {
    if (this.threads === 1) return arrays;
    return Object.fromEntries(
      Object.entries<NumberArray>(arrays).map(([name, array]) => [name, this.share(array)]),
    ) as Arrays;
  }

  run<Task, Result extends Tally | undefined>(kernel: Kernel<Task, Result>, task: Task): Awaitable<Result> {
    const { parts } = this;
    if (parts === 1) return kernel(task, WHOLE);
    if (this.threads === 1) return combine(runParts(kernel, task, 0, parts, parts)) as Result;
    return this.runOnThreads(kernel, task) as Promise<Result>;
  }

  async dispose(): Promise<void> {
    await Promise.allSettled(this.members?.map(async (member) => (await member).dispose()) ?? []);
  }

  private async runOnThreads<Task>(kernel: Kernel<Task>, task: Task): Promise<Tally | undefined> {
    const { parts, threads } = this;
    const start = (_: unknown, k: number): Promise<Remote> =>
      (this.pool as Pool).start(k + 1, new URL('./kernels.worker.js', import.meta.url).href);
    this.members ??= Array.from({ length: threads - 1 }, start);
    const shareOf = (index: number): [number, number] => span(parts, { index, count: threads });
    const answers = (await Promise.all(this.members)).map((member, k) =>
      member.call<(Tally | undefined)[]>('run', KERNELS.indexOf(kernel), task, ...shareOf(k + 1), parts),
    );
    const own = runParts(kernel, task, ...shareOf(0), parts);
    return combine(own.concat(...(await Promise.all(answers))));
  }
}
