import type {
  AnalysisHints,
  Factorization,
  LinearSolver,
  LinearSolverFactory,
  LinearSolverReport,
  PartialFactorization,
  Pool,
  SymmetricPattern,
} from '@optigraph/core';
import type { BlockOutcome } from '../blocks/protocol.js';
import { Team, totalWork } from '../blocks/team.js';
import { sum } from '../matrix/arrays.js';
import { addInertias } from '../matrix/inertia.js';
import { type Dissection, depthOf } from '../structure/dissection.js';
import { counted } from '../wording.js';
import { Border, type BorderSolvers } from './border.js';
import { type BorderPlan, type Branch, planOf } from './plan.js';

/** A block that failed is tried first in this many later factorizations. */
const SUSPICION = 2;
/** With fewer blocks, trying one first loses more on a success than it saves on a failure. */
const FEWEST_TO_PROBE = 8;

/** What a Schur solver is made of. */
export interface SchurSetup {
  readonly blockSolver: LinearSolverFactory;
  readonly borderSolvers: BorderSolvers;
  readonly pool: Pool | undefined;
  dissect(pattern: SymmetricPattern, hints: AnalysisHints): Dissection;
}

/** Factorizes the blocks on the workers, and the borders from the bottom up in the calling thread. */
export class SchurSolver implements LinearSolver {
  private readonly setup: SchurSetup;
  private team: Team;
  private borders: Border[] = [];
  private blockCount: number = 0;
  private workerCount: number = 0;
  private depth: number = 0;
  private suspect: { block: number; trials: number } = { block: 0, trials: 0 };

  constructor(setup: SchurSetup) {
    this.setup = setup;
    this.team = new Team(setup.blockSolver, [], undefined);
  }

  async analyze(pattern: SymmetricPattern, hints: AnalysisHints = {}): Promise<void> {
    const { blockSolver, borderSolvers, pool, dissect } = this.setup;
    const tree = dissect(pattern, hints);
    const { blocks, borders } = planOf(pattern, hints, tree);
    this.borders = borders.map((plan: BorderPlan): Border => new Border(plan, borderSolvers, hints));
    this.team = new Team(blockSolver, blocks, pool);
    [this.blockCount, this.workerCount, this.depth] = [blocks.length, this.team.workerCount, depthOf(tree)];
    await this.team.analyze();
  }

  async factorize(values: Float64Array): Promise<Factorization> {
    if (this.suspect.trials > 0 && this.blockCount >= FEWEST_TO_PROBE) {
      this.suspect.trials--;
      const { status } = await this.team.probe(values, this.suspect.block);
      if (status !== 'ok') return this.blame(this.suspect.block, status);
    }
    const blocks = await this.team.factorize(values);
    const failed = blocks.findIndex(({ status }: BlockOutcome): boolean => status !== 'ok');
    if (failed >= 0) return this.blame(failed, blocks[failed].status);

    const borders: PartialFactorization[] = [];
    for (const border of this.borders) {
      const branches = border.plan.branches.map(
        ({ kind, index }: Branch): PartialFactorization => (kind === 'block' ? blocks : borders)[index],
      );
      borders.push(await border.factorize(values, branches));
      const { status } = borders[borders.length - 1];
      if (status !== 'ok' && borders.length < this.borders.length) return { status };
    }
    const { status } = borders[borders.length - 1];
    const inertia = addInertias([...blocks, ...borders].map(({ inertia }: Factorization): typeof inertia => inertia));
    return inertia ? { status, inertia } : { status };
  }

  solve(rhs: Float64Array): Promise<void> {
    return this.team.substitute(rhs, async (blocks: Float64Array[], whole: Float64Array): Promise<void> => {
      const remainderOf = ({ kind, index }: Branch): Float64Array =>
        kind === 'block' ? blocks[index] : this.borders[index].remainder;
      for (const border of this.borders) await border.forward(whole, border.plan.branches.map(remainderOf));
      for (const border of this.borders.toReversed())
        await border.backward(whole, border.plan.branches.map(remainderOf));
    });
  }

  async improve(): Promise<boolean> {
    let improved = await this.team.improve();
    for (const border of this.borders) improved = (await border.improve()) || improved;
    return improved;
  }

  report(): LinearSolverReport {
    const { blockCount, borders } = this;
    const top = borders.at(-1);
    if (!top) return { name: 'schur' };
    const borderSize = top.plan.own.length;
    const inner = borders.slice(0, -1);
    const innerSize = sum(inner, ({ plan }: Border): number => plan.own.length);
    const summary =
      `${counted(blockCount, 'block')} by ${this.setup.blockSolver.name} on ${counted(this.workerCount, 'worker')}, ` +
      `${top.dense ? 'dense' : 'sparse'} border of ${borderSize}` +
      (inner.length > 0
        ? `, nested ${this.depth} deep with ${innerSize} more in ${counted(inner.length, 'inner border')}`
        : '');
    const work = totalWork([...this.team.outcomes, ...borders.map((border: Border): object => border.work())]);
    return { name: 'schur', summary, blockCount, borderSize, ...work };
  }

  async dispose(): Promise<void> {
    for (const border of this.borders) await border.dispose();
    await this.team.dispose();
  }

  private blame(block: number, status: Factorization['status']): Factorization {
    this.suspect = { block, trials: SUSPICION };
    return { status };
  }
}
