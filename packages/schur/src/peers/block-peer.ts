import {
  type AnalysisHints,
  type Factorization,
  intern,
  type LinearSolver,
  type LinearSolverFactory,
  type Peers,
  type SymmetricPattern,
} from '@optigraph/core';
import { createEliminator, type Eliminator } from '../blocks/eliminator.js';
import { gather, lookUp, scatter } from '../matrix/arrays.js';
import { addInertias } from '../matrix/inertia.js';
import { buildPattern, entryColumns } from '../matrix/pattern.js';
import { Leftovers } from './leftovers.js';
import { outcomeOf, shareOf } from './outcome.js';

const NONE: Int32Array = new Int32Array(0);

/** Serves all blocks of its length whose solvers copy their values. */
let common: WeakRef<Float64Array> | undefined;

function commonValues(length: number): Float64Array {
  let values = common?.deref();
  if (values?.length === length) return values;
  values = new Float64Array(length);
  common = new WeakRef(values);
  return values;
}

/** The place of each unknown once the shared ones stand last. */
function borderLast(size: number, shared: Int32Array): Int32Array {
  const places = new Int32Array(size).fill(-1);
  for (let k = 0; k < shared.length; k++) places[shared[k]] = size - shared.length + k;
  for (let j = 0, next = 0; j < size; j++) if (places[j] < 0) places[j] = next++;
  return places;
}

/**
 * Blocks with the first one's pattern take its values as their typical ones. They then share one analysis on each
 * worker, and the same one on all.
 */
async function typicalValues(peers: Peers, { rowIndices }: SymmetricPattern, own: Float64Array): Promise<Float64Array> {
  const digest = rowIndices.reduce((mixed, row) => Math.imul(mixed ^ row, 0x01000193), rowIndices.length);
  const share = peers.block === 0 ? { sums: [digest], vector: own } : { sums: [0] };
  const { sums, vector } = await peers.reduce('analysis', { greatest: [], ...share });
  return sums[0] === digest && vector?.length === own.length ? vector.slice() : own;
}

/** Eliminates a block's own unknowns, and contributes what is left to the root's system. */
export class BlockPeer implements LinearSolver {
  private readonly peers: Peers;
  private readonly factory: LinearSolverFactory;
  private readonly copiesValues: boolean;
  private eliminator?: Eliminator;
  private leftovers?: Leftovers;
  /** Where each unknown and each entry goes. */
  private places: Int32Array = NONE;
  private positions: Int32Array = NONE;
  private values: Float64Array = new Float64Array(0);
  private vector: Float64Array = new Float64Array(0);
  private borderSize = 0;
  private multipliers = 0;

  constructor(peers: Peers, factory: LinearSolverFactory, copiesValues: boolean) {
    this.copiesValues = copiesValues;
    this.peers = peers;
    this.factory = factory;
  }

  async analyze(given: SymmetricPattern, hints: AnalysisHints = {}): Promise<void> {
    const { size } = given;
    const { shared = NONE, primalCount = size, maxNegative } = hints;
    const places = borderLast(size, shared);
    const { pattern, positions } = buildPattern(
      size,
      lookUp(places, given.rowIndices),
      lookUp(places, entryColumns(given)),
    );
    [this.places, this.positions, this.borderSize, this.multipliers] = [
      intern(places),
      intern(positions),
      shared.length,
      size - primalCount,
    ];
    const own = new Float64Array(pattern.rowIndices.length);
    [this.values, this.vector] = [this.copiesValues ? commonValues(own.length) : own, new Float64Array(size)];
    if (hints.values) scatter(hints.values, positions, own);
    const zeroDiagonal = new Uint8Array(size);
    for (let j = 0; j < size; j++) zeroDiagonal[places[j]] = hints.zeroDiagonal?.[j] ?? 0;
    const values = await typicalValues(this.peers, pattern, own);
    this.eliminator = await createEliminator(this.factory, {
      pattern,
      hints: { values, zeroDiagonal, maxNegative, primalCount: primalCount - shared.length },
      borderSize: shared.length,
      borderPrimalCount: shared.length,
    });
  }

  async factorize(values: Float64Array): Promise<Factorization> {
    scatter(values, this.positions, this.values);
    const { complement, ...outcome } = await this.eliminate();
    const share = shareOf(outcome, this.multipliers);
    const { flops = 0, factorEntries = 0 } = this.eliminator?.report?.() ?? {};
    share.sums.push(flops, factorEntries, 1);
    const vector = outcome.status === 'ok' ? complement : undefined;
    return outcomeOf(await this.peers.reduce('factorize', { ...share, vector }), this.places.length, this.multipliers);
  }

  async solve(rhs: Float64Array): Promise<void> {
    const { vector, eliminator, leftovers, borderSize } = this;
    const reduced = new Float64Array(borderSize + (leftovers?.count ?? 0));
    scatter(rhs, this.places, vector);
    await eliminator?.forward(vector, reduced);
    await leftovers?.forward(reduced);
    const solved = await this.peers.reduce('solve', {
      greatest: [],
      sums: [],
      vector: reduced.subarray(0, borderSize),
    });
    reduced.set(solved.vector as Float64Array);
    leftovers?.backward(reduced);
    await eliminator?.backward(vector, reduced);
    // To the last bit, whatever scaling the eliminator has put them through.
    vector.set(solved.vector as Float64Array, vector.length - borderSize);
    gather(vector, this.places, rhs);
  }

  async improve(): Promise<boolean> {
    const improved = (await this.eliminator?.improve?.()) ?? false;
    return (await this.peers.reduce('improve', { greatest: [Number(improved)], sums: [] })).greatest[0] > 0;
  }

  async dispose(): Promise<void> {
    await this.leftovers?.dispose();
    await this.eliminator?.dispose();
  }

  private async eliminate(): Promise<Factorization & { complement?: Float64Array }> {
    const partial = await (this.eliminator as Eliminator).factorize(this.values);
    if (partial.status !== 'ok') return partial;
    if (partial.delayed !== (this.leftovers?.count ?? 0)) {
      await this.leftovers?.dispose();
      this.leftovers = partial.delayed > 0 ? new Leftovers(this.borderSize, partial.delayed) : undefined;
    }
    const rest = await this.leftovers?.factorize(partial.complement);
    return rest ? { ...rest, inertia: addInertias([partial.inertia, rest.inertia]) } : partial;
  }
}
