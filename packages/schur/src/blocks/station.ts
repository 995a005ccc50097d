import type { LinearSolverFactory, Pool, Remote } from '@optigraph/core';
import { concatenate, gather, range, scatter } from '../matrix/arrays.js';
import { BlockHost } from './host.js';
import type { Assignment, Block, Load, Shape } from './protocol.js';

type Places = 'entries' | 'reads' | 'writes';

/** The elements of a whole array that one worker needs, packed for a message. */
class Parcel {
  readonly places: Int32Array;
  /** For each block, where its elements lie in the parcel. */
  readonly slots: Int32Array[] = [];
  private contents: Float64Array | undefined;

  constructor(blocks: readonly Block[], kind: Places) {
    const lists = blocks.map((block: Block): Int32Array => block[kind]);
    this.places = concatenate(lists);
    let offset = 0;
    for (const list of lists) {
      this.slots.push(range(list.length, offset));
      offset += list.length;
    }
  }

  pack(whole: Float64Array): Float64Array {
    this.contents ??= new Float64Array(this.places.length);
    gather(whole, this.places, this.contents);
    return this.contents;
  }
}

/** The caller's end of one worker. The worker sees whole arrays if it can, and otherwise only its own elements. */
export class Station {
  /** The indices of its blocks among all blocks. */
  readonly members: Int32Array;
  private readonly parcels: Record<Places, Parcel> | undefined;
  private host: BlockHost | Remote | Promise<Remote>;

  /** Without a pool, the blocks stay in the calling thread. */
  constructor(
    factory: LinearSolverFactory,
    all: readonly Block[],
    members: Int32Array,
    pool?: Pool,
    worker: number = 0,
  ) {
    const blocks = Array.from(members, (index: number): Block => all[index]);
    this.members = members;
    if (pool && !pool.sharesMemory) {
      const [entries, reads, writes] = (['entries', 'reads', 'writes'] as const).map(
        (kind: Places): Parcel => new Parcel(blocks, kind),
      );
      this.parcels = { entries, reads, writes };
    }
    const load = this.describe(blocks, pool?.sharesMemory ?? false);
    if (pool && factory.module) {
      const assignment: Assignment = { solver: factory.module, load };
      this.host = pool.start(worker, new URL('./blocks.worker.js', import.meta.url).href, assignment);
    } else this.host = new BlockHost(factory, load);
  }

  /** Waits until the worker has its blocks. */
  async open(): Promise<void> {
    this.host = await this.host;
  }

  /** Sends at once, so that a loop over the stations reaches every worker before the calling thread gets busy. */
  call<Method extends keyof BlockHost>(
    method: Method,
    ...args: Parameters<BlockHost[Method]>
  ): ReturnType<BlockHost[Method]> {
    const { host } = this;
    const reply =
      host instanceof BlockHost ? Reflect.apply(host[method], host, args) : (host as Remote).call(method, ...args);
    return reply as ReturnType<BlockHost[Method]>;
  }

  /** What to send in place of the whole matrix's values or right-hand side. */
  send(kind: 'entries' | 'reads', whole: Float64Array): Float64Array {
    return this.parcels?.[kind].pack(whole) ?? whole;
  }

  /** Has the worker run a method that ends in its part of `solution`. */
  async fetch(method: 'backward' | 'solve', input: Float64Array, solution: Float64Array): Promise<void> {
    const places = this.parcels?.writes.places;
    const reply = await this.call(method, input, places?.length ?? solution);
    if (reply && places) scatter(reply, places, solution);
  }

  async dispose(): Promise<void> {
    // A start that failed has been reported by `open`, and left nothing to dispose of.
    const host = await Promise.resolve(this.host).catch((): undefined => undefined);
    await host?.dispose();
  }

  private describe(blocks: readonly Block[], shared: boolean): Load {
    const { parcels } = this;
    const shapes = new Map<Shape, number>();
    const described = blocks.map((block: Block, k: number): Load['blocks'][number] => {
      const shape = shapes.get(block.shape) ?? shapes.size;
      shapes.set(block.shape, shape);
      if (!parcels) return { ...block, shape };
      return {
        shape,
        entries: parcels.entries.slots[k],
        reads: parcels.reads.slots[k],
        writes: parcels.writes.slots[k],
      };
    });
    if (parcels) for (const parcel of Object.values(parcels)) parcel.slots.length = 0;
    return { shapes: [...shapes.keys()], blocks: described, shared };
  }
}
