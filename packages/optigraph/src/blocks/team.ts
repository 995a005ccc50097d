import { ModelError, type Pool, type Remote } from '@optigraph/core';
import type { BlockModel } from '@optigraph/graph';
import type { Assignment, BlockFacts, Orders } from './host.js';
import type { Inbox } from './inbox.js';
import type { BusySeconds, Routine } from './lockstep.js';
import { shareOut } from './trees.js';

/** Not written into the `new URL`, where a bundler for browsers would take it for an asset. */
const HOST_MODULE = './block-host.js';

/** The root's hold on the workers that own a model's blocks. */
export class Team {
  private readonly model: BlockModel;
  private readonly pool: Pool;
  private readonly ownsPool: boolean;
  private readonly starts: number[];
  private readonly hosts: Remote[] = [];
  private inbox?: Inbox;

  constructor(model: BlockModel, pool: Pool, ownsPool: boolean) {
    this.model = model;
    this.pool = pool;
    this.ownsPool = ownsPool;
    this.starts = shareOut(model.blocks.length, Math.min(pool.size, model.blocks.length));
  }

  get size(): number {
    return this.starts.length - 1;
  }

  async start(common: Pick<Assignment, 'shared' | 'solver' | 'relaxIntegrality'>): Promise<void> {
    const { starts, model } = this;
    const [url, address] = [new URL(HOST_MODULE, import.meta.url).href, `blocks ${Math.random()}`];
    const expose = (inbox: Inbox): void => {
      this.inbox = inbox;
    };
    const outcomes = await Promise.allSettled(
      Array.from({ length: this.size }, async (_, worker) => {
        const assignment: Assignment = { ...common, worker, starts, address, builder: model.builder };
        this.hosts[worker] = await this.pool.start(worker, url, worker > 0 ? assignment : { ...assignment, expose });
      }),
    );
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  /** Builds each block on its worker. */
  build(signal: AbortSignal | undefined): Promise<BlockFacts[]> {
    const { blocks, onProgress } = this.model;
    let done = 0;
    const buildOne = async ({ name, data }: BlockModel['blocks'][number], index: number): Promise<BlockFacts> => {
      let copy: unknown;
      try {
        // On worker 0 too, so that a builder sees the same data on any number of workers.
        copy = structuredClone(data);
      } catch (error) {
        throw new ModelError(`The data of block "${name}" must be plain data: ${(error as Error).message}`);
      }
      const facts = await this.call<BlockFacts>(index, 'build', name, copy);
      signal?.throwIfAborted();
      onProgress?.(++done, blocks.length);
      return facts;
    };
    return Promise.all(blocks.map(buildOne));
  }

  async minimizes(): Promise<boolean> {
    return (await Promise.all(this.hosts.map((host) => host.call<boolean>('minimizes')))).includes(true);
  }

  async solve(orders: Orders, root: Routine): Promise<BusySeconds> {
    const all = await Promise.all(
      this.hosts.map((host, worker) => host.call<BusySeconds>('solve', orders, worker > 0 ? undefined : root)),
    );
    return { root: all[0].root, blocks: all.reduce((sum, { blocks }) => sum + blocks, 0) };
  }

  /** Calls a method of the host that owns a block, with the block's number first. */
  call<Result>(index: number, method: string, ...args: unknown[]): Promise<Result> {
    return this.hosts[this.ownerOf(index)].call<Result>(method, index, ...args);
  }

  /** While the blocks wait at a checkpoint: their records, one at a time. */
  async *records(): AsyncGenerator<Float64Array> {
    const inbox = this.inbox as Inbox;
    for (let index = 0; index < this.model.blocks.length; index++) {
      inbox.send(this.ownerOf(index), 'fetch', index);
      yield await inbox.receive<Float64Array>('record');
    }
  }

  /** Also ends a build or a solve that is under way. */
  async dispose(): Promise<void> {
    for (let worker = 0; worker < this.size; worker++) this.inbox?.send(worker, 'stop');
    await Promise.allSettled(this.hosts.map((host) => host.dispose()));
    if (this.ownsPool) await this.pool.dispose();
  }

  private ownerOf(index: number): number {
    return this.starts.findLastIndex((start) => start <= index);
  }
}
