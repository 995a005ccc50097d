import type { LinearSolverFactory, LinearSolverReport, Pool } from '@optigraph/core';
import { allocate, balance, groupBy, membersOf } from '../matrix/arrays.js';
import { triangle } from '../matrix/pattern.js';
import type { Block, BlockOutcome, FactorizeReply } from './protocol.js';
import { Station } from './station.js';

/** The factorization of a block. Its complement is valid until the team's next call. */
export interface BlockResult extends BlockOutcome {
  readonly complement: Float64Array;
}

/** The pool on which a solver's blocks can run in parallel, if any. */
export function usablePool(factory: LinearSolverFactory, pool: Pool | undefined): Pool | undefined {
  return factory.module && pool && pool.size > 1 ? pool : undefined;
}

/** The work of several factorizations together. A figure that any of them lacks is left out. */
export function totalWork(
  parts: readonly Pick<LinearSolverReport, 'factorEntries' | 'flops'>[],
): Pick<LinearSolverReport, 'factorEntries' | 'flops'> {
  const work: { factorEntries?: number; flops?: number } = {};
  for (const figure of ['factorEntries', 'flops'] as const) {
    let total = 0;
    for (const part of parts) total += part[figure] ?? Number.NaN;
    if (!Number.isNaN(total)) work[figure] = total;
  }
  return work;
}

/** Like `Promise.all`, but fails only once every worker has stopped using the caller's arrays. */
async function settle<Result>(calls: Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(calls);
  return Promise.all(calls);
}

/** Blocks spread over workers, where they stay. Each phase is one message to each worker. */
export class Team {
  /** The latest outcome of each block. */
  readonly outcomes: BlockOutcome[] = [];
  private readonly blocks: readonly Block[];
  private readonly stations: Station[] = [];
  private readonly shared: boolean;
  private readonly mirrors: Map<string, Float64Array> = new Map();

  constructor(factory: LinearSolverFactory, blocks: readonly Block[], offered: Pool | undefined) {
    const pool = blocks.length > 1 ? usablePool(factory, offered) : undefined;
    const count = Math.min(pool?.size ?? 1, blocks.length);
    const weights = blocks.map(
      ({ shape }: Block): number => shape.pattern.rowIndices.length + triangle(shape.borderSize),
    );
    const groups = groupBy(balance(weights, count), count);
    this.blocks = blocks;
    this.shared = pool?.sharesMemory ?? false;
    for (let worker = 0; worker < count; worker++) {
      this.stations.push(new Station(factory, blocks, membersOf(groups, worker), pool, worker));
    }
  }

  get workerCount(): number {
    return this.stations.length;
  }

  async analyze(): Promise<void> {
    await this.each((station: Station): Promise<void> => station.open());
    await this.each((station: Station): Promise<void> => station.call('analyze'));
  }

  /** Factorizes one block alone. A `factorize` with the same values does not repeat that work. */
  async probe(values: Float64Array, block: number): Promise<BlockOutcome> {
    const station = this.stations.find(({ members }: Station): boolean => members.includes(block)) as Station;
    const sent = station.send('entries', this.visible('values', values));
    this.outcomes[block] = await station.call('probe', sent, station.members.indexOf(block));
    return this.outcomes[block];
  }

  /** Factorizes the blocks whose values have changed. */
  async factorize(values: Float64Array): Promise<BlockResult[]> {
    const visible = this.visible('values', values);
    const replies = await this.each(
      (station: Station): Promise<FactorizeReply> => station.call('factorize', station.send('entries', visible)),
    );
    const results: BlockResult[] = new Array(this.blocks.length);
    for (const [worker, { outcomes, complements }] of replies.entries()) {
      let offset = 0;
      for (const [k, block] of this.stations[worker].members.entries()) {
        this.outcomes[block] = outcomes[k];
        const end = offset + triangle(this.remainderSize(block));
        results[block] = { ...outcomes[k], complement: complements.subarray(offset, end) };
        offset = end;
      }
    }
    return results;
  }

  /**
   * Solves in place for the blocks' interiors. `solveBorder` gets the right-hand side of each block's remainder, and
   * overwrites it with the solution; it also solves in place for the unknowns of no block.
   */
  async substitute(
    rhs: Float64Array,
    solveBorder: (remainders: Float64Array[], rhs: Float64Array) => Promise<void>,
  ): Promise<void> {
    const visible = this.visible('rhs', rhs);
    const replies = await this.each(
      async (station: Station): Promise<Float64Array> =>
        (await station.call('forward', station.send('reads', visible))).slice(),
    );
    const remainders: Float64Array[] = new Array(this.blocks.length);
    for (const [worker, reduced] of replies.entries()) {
      let offset = 0;
      for (const block of this.stations[worker].members) {
        remainders[block] = reduced.subarray(offset, offset + this.remainderSize(block));
        offset += remainders[block].length;
      }
    }
    await solveBorder(remainders, visible);
    await this.each((station: Station, k: number): Promise<void> => station.fetch('backward', replies[k], visible));
    if (visible !== rhs) rhs.set(visible);
  }

  /** Solves with blocks that have no border, may overlap, and together write every element of `solution`. */
  async solve(rhs: Float64Array, solution: Float64Array): Promise<void> {
    const input = this.visible('rhs', rhs);
    const output = this.mirror('solution', solution);
    await this.each((station: Station): Promise<void> => station.fetch('solve', station.send('reads', input), output));
    if (output !== solution) solution.set(output);
  }

  async improve(): Promise<boolean> {
    return (await this.each((station: Station): Promise<boolean> => station.call('improve'))).includes(true);
  }

  async dispose(): Promise<void> {
    await settle(this.stations.splice(0).map((station: Station): Promise<void> => station.dispose()));
  }

  private each<Result>(action: (station: Station, worker: number) => Promise<Result>): Promise<Result[]> {
    return settle(this.stations.map(action));
  }

  private remainderSize(block: number): number {
    return this.blocks[block].shape.borderSize + this.outcomes[block].delayed;
  }

  /** The array itself, or one of its length in shared memory if workers could not see it. */
  private mirror(role: string, array: Float64Array): Float64Array {
    if (!this.shared || array.buffer instanceof SharedArrayBuffer) return array;
    const mirror = this.mirrors.get(role) ?? allocate(array.length, true);
    this.mirrors.set(role, mirror);
    return mirror;
  }

  private visible(role: string, array: Float64Array): Float64Array {
    const mirror = this.mirror(role, array);
    if (mirror !== array) mirror.set(array);
    return mirror;
  }
}
