import type { LinearSolverFactory, PartialFactorization } from '@optigraph/core';
import { allocate, gather, scatter, sum } from '../matrix/arrays.js';
import { createEliminator, type Eliminator } from './eliminator.js';
import type { Block, BlockOutcome, FactorizeReply, Load } from './protocol.js';

/** A block on its worker. */
interface Resident extends Block {
  readonly values: Float64Array;
  readonly vector: Float64Array;
  eliminator?: Eliminator;
  /** The factorization of `values`, if there is one. */
  result?: PartialFactorization;
  /** The solver has been made more accurate since then. */
  stale?: boolean;
}

/** Like `gather`, and tells whether `target` changed. */
function refresh(source: Float64Array, indices: Int32Array, target: Float64Array): boolean {
  for (let k = 0; k < indices.length; k++) {
    if (indices[k] >= 0 && target[k] !== source[indices[k]]) {
      gather(source, indices, target);
      return true;
    }
  }
  return false;
}

function remainderSize({ shape, result }: Resident): number {
  return shape.borderSize + (result?.delayed ?? 0);
}

/** Holds the blocks of one worker, and does each phase for all of them in one call. */
export class BlockHost {
  private readonly factory: LinearSolverFactory;
  private readonly residents: Resident[];
  private readonly shared: boolean;
  private outbox: Float64Array = new Float64Array(0);

  constructor(factory: LinearSolverFactory, { shapes, blocks, shared }: Load) {
    this.factory = factory;
    this.shared = shared;
    this.residents = blocks.map(
      (block: Load['blocks'][number]): Resident => ({
        ...block,
        shape: shapes[block.shape],
        values: new Float64Array(block.entries.length),
        vector: new Float64Array(shapes[block.shape].pattern.size),
      }),
    );
  }

  async analyze(): Promise<void> {
    for (const resident of this.residents) resident.eliminator = await createEliminator(this.factory, resident.shape);
  }

  /** Factorizes one block ahead of the others. */
  async probe(values: Float64Array, index: number): Promise<BlockOutcome> {
    return this.update(this.residents[index], values);
  }

  /**
   * Goes on after a block fails: a solver may learn from each factorization, so skipping the rest of a worker's blocks
   * would make later results depend on how blocks are shared out.
   */
  async factorize(values: Float64Array): Promise<FactorizeReply> {
    const outcomes: BlockOutcome[] = [];
    for (const resident of this.residents) outcomes.push(await this.update(resident, values));
    if (outcomes.some(({ status }: BlockOutcome): boolean => status !== 'ok')) {
      return { outcomes, complements: new Float64Array(0) };
    }
    const parts = this.residents.flatMap(({ result }: Resident): Float64Array[] => (result ? [result.complement] : []));
    const complements = this.reply(sum(parts, (part: Float64Array): number => part.length));
    let offset = 0;
    for (const part of parts) {
      complements.set(part, offset);
      offset += part.length;
    }
    return { outcomes, complements };
  }

  /** Returns the right-hand sides of the blocks' remainders, one after another. */
  async forward(rhs: Float64Array): Promise<Float64Array> {
    const reduced = new Float64Array(sum(this.residents, remainderSize));
    let offset = 0;
    for (const resident of this.residents) {
      const { reads, vector, eliminator } = resident;
      gather(rhs, reads, vector);
      vector.fill(0, reads.length);
      const end = offset + remainderSize(resident);
      await eliminator?.forward(vector, reduced.subarray(offset, end));
      offset = end;
    }
    return reduced;
  }

  /** Writes the blocks' interiors to `target`. Given a length, it returns them in an array of its own instead. */
  async backward(reduced: Float64Array, target: Float64Array | number): Promise<Float64Array | undefined> {
    const solution = typeof target === 'number' ? this.reply(target) : target;
    let end = sum(this.residents, remainderSize);
    // Last first, while its factors are still in the cache.
    for (const resident of this.residents.toReversed()) {
      const offset = end - remainderSize(resident);
      await resident.eliminator?.backward(resident.vector, reduced.subarray(offset, end));
      scatter(resident.vector, resident.writes, solution);
      end = offset;
    }
    return solution === target ? undefined : solution;
  }

  /** Both substitutions, for blocks without a border. */
  async solve(rhs: Float64Array, target: Float64Array | number): Promise<Float64Array | undefined> {
    return this.backward(await this.forward(rhs), target);
  }

  async improve(): Promise<boolean> {
    let improved = false;
    for (const resident of this.residents) {
      if (!(await resident.eliminator?.improve?.())) continue;
      improved = true;
      resident.stale = true;
    }
    return improved;
  }

  async dispose(): Promise<void> {
    for (const { eliminator } of this.residents.splice(0)) await eliminator?.dispose();
  }

  private async update(resident: Resident, values: Float64Array): Promise<BlockOutcome> {
    const eliminator = resident.eliminator as Eliminator;
    if (refresh(values, resident.entries, resident.values) || resident.stale || !resident.result) {
      resident.result = undefined;
      resident.result = await eliminator.factorize(resident.values);
      resident.stale = false;
    }
    const { status, inertia, delayed } = resident.result;
    const { factorEntries, flops } = eliminator.report?.() ?? {};
    return { status, inertia, delayed, factorEntries, flops };
  }

  /** Space for a reply, which the caller has read by its next call. */
  private reply(length: number): Float64Array {
    if (this.outbox.length < length) this.outbox = allocate(Math.ceil(1.1 * length), this.shared);
    return this.outbox.subarray(0, length);
  }
}
