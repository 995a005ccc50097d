import type {
  AnalysisHints,
  Factorization,
  LinearSolver,
  LinearSolverFactory,
  LinearSolverReport,
  Peers,
  Share,
  SymmetricPattern,
} from '@optigraph/core';
import { denseLdl } from '@optigraph/sparse';
import { concatenate, lookUp, scatter } from '../matrix/arrays.js';
import { buildPattern, densePattern, entryColumns } from '../matrix/pattern.js';
import { counted } from '../wording.js';
import { outcomeOf, shareOf } from './outcome.js';

const NONE: Int32Array = new Int32Array(0);

function addAt(source: Float64Array | undefined, places: Int32Array, target: Float64Array): void {
  if (source) for (let k = 0; k < places.length; k++) target[places[k]] += source[k];
}

/** Factorizes the border: the root's own matrix, with the blocks' complements added on the shared unknowns. */
export class RootPeer implements LinearSolver {
  private readonly peers: Peers;
  private readonly factory: LinearSolverFactory;
  /** Undefined while the border is empty. */
  private solver?: LinearSolver;
  private shared: Int32Array = NONE;
  /** Where the root's own entries go, and where those of a complement. */
  private ownPositions: Int32Array = NONE;
  private sharedPositions: Int32Array = NONE;
  private values: Float64Array = new Float64Array(0);
  private size = 0;
  private multipliers = 0;
  /** The blocks' operations and entries, and their number. */
  private work: number[] = [0, 0, 0];

  constructor(peers: Peers, factory: LinearSolverFactory) {
    this.peers = peers;
    this.factory = factory;
  }

  async analyze(own: SymmetricPattern, hints: AnalysisHints = {}): Promise<void> {
    const { size } = own;
    const { shared = NONE, primalCount = size, zeroDiagonal } = hints;
    const dense = densePattern(shared.length);
    const { pattern, positions } = buildPattern(
      size,
      concatenate([own.rowIndices, lookUp(shared, dense.rowIndices)]),
      concatenate([entryColumns(own), lookUp(shared, entryColumns(dense))]),
    );
    [this.shared, this.size, this.multipliers] = [shared, size, size - primalCount];
    this.ownPositions = positions.subarray(0, own.rowIndices.length);
    this.sharedPositions = positions.subarray(own.rowIndices.length);
    this.values = new Float64Array(pattern.rowIndices.length);
    if (hints.values) scatter(hints.values, this.ownPositions, this.values);
    if (size > 0) this.solver = (2 * shared.length > size ? denseLdl() : this.factory).create();
    await this.solver?.analyze(pattern, { primalCount, zeroDiagonal, values: this.values });
    await this.peers.reduce('analysis', { greatest: [], sums: [0] });
  }

  async factorize(own: Float64Array): Promise<Factorization> {
    const answer = async ({ greatest, sums: [excess, ...work], vector }: Share): Promise<Share> => {
      this.work = work;
      if (greatest[0] > 0 || !this.solver) return { greatest, sums: [excess] };
      scatter(own, this.ownPositions, this.values.fill(0));
      addAt(vector, this.sharedPositions, this.values);
      return shareOf(await this.solver.factorize(this.values), this.multipliers - excess);
    };
    const total = await this.peers.reduce('factorize', { greatest: [0], sums: [0, 0, 0, 0] }, answer);
    return outcomeOf(total, this.size, this.multipliers);
  }

  async solve(rhs: Float64Array): Promise<void> {
    await this.peers.reduce('solve', { greatest: [], sums: [] }, async ({ vector }: Share): Promise<Share> => {
      addAt(vector, this.shared, rhs);
      await this.solver?.solve(rhs);
      return { greatest: [], sums: [], vector: Float64Array.from(this.shared, (j) => rhs[j]) };
    });
  }

  async improve(): Promise<boolean> {
    const improved = (await this.solver?.improve?.()) ?? false;
    return (await this.peers.reduce('improve', { greatest: [Number(improved)], sums: [] })).greatest[0] > 0;
  }

  report(): LinearSolverReport {
    const { flops = 0, factorEntries = 0 } = this.solver?.report?.() ?? {};
    const [blockFlops, blockEntries, blockCount] = this.work;
    return {
      name: 'schur',
      summary: `${counted(blockCount, 'block')} by ${this.factory.name}, each where it was built, border of ${this.size}`,
      blockCount,
      borderSize: this.size,
      flops: flops + blockFlops,
      factorEntries: factorEntries + blockEntries,
    };
  }

  async dispose(): Promise<void> {
    await this.solver?.dispose();
  }
}
