import type { AnalysisHints, Factorization, LinearSolverFactory, Pool, SymmetricPattern } from '@optigraph/core';
import type { BlockOutcome } from '../blocks/protocol.js';
import { Team, totalWork } from '../blocks/team.js';
import type { DissectionOptions } from '../structure/dissection.js';
import { type MatrixGraph, matrixGraph } from '../structure/matrix-graph.js';
import { chooseParts } from './parts.js';
import { blocksOf, growSubdomains, type Reach, type Subdomain } from './subdomains.js';

/** The sizes of subdomains relative to their parts, as the overlap adapts. From the last one on they double. */
const RATIOS = [1.1, 1.25, 1.5, 2];
/** Up to this ratio, wider overlap is cheap enough to use for speed alone. */
const MODEST_RATIO = 1.5;
/** Memory grows with the ratio, so it passes this only while the subdomains together have an affordable size. */
const GREATEST_RATIO = 8;
const AFFORDABLE = 1_000_000;

/** What the subdomains are made of. */
export interface PreconditionerSetup extends DissectionOptions {
  readonly blockSolver: LinearSolverFactory;
  readonly pool: Pool | undefined;
  readonly overlap: number | 'adaptive';
}

function ratioAt(level: number): number {
  return RATIOS[level] ?? 2 * ratioAt(level - 1);
}

/** The restricted additive Schwarz preconditioner: overlapping subdomains, factorized on the workers. */
export class Preconditioner {
  readonly graph: MatrixGraph;
  readonly parts: readonly Int32Array[];
  subdomains: readonly Subdomain[];
  team: Team;
  private readonly setup: PreconditionerSetup;
  private readonly pattern: SymmetricPattern;
  private readonly hints: AnalysisHints;
  private level: number = 0;
  private improvements: number = 0;
  private retiredFlops: number = 0;

  constructor(setup: PreconditionerSetup, pattern: SymmetricPattern, hints: AnalysisHints) {
    this.setup = setup;
    this.pattern = pattern;
    this.hints = { primalCount: hints.primalCount, zeroDiagonal: hints.zeroDiagonal };
    this.graph = matrixGraph(pattern, hints);
    this.parts = chooseParts(this.graph, hints, setup);
    this.subdomains = growSubdomains(this.graph, this.parts, this.reach(0));
    this.team = this.createTeam(hints.values);
  }

  async factorize(values: Float64Array): Promise<Factorization> {
    const outcomes = await this.team.factorize(values);
    return { status: outcomes.every(({ status }: BlockOutcome): boolean => status === 'ok') ? 'ok' : 'singular' };
  }

  /**
   * Grows the subdomains, if the overlap is adaptive and they can grow; past a modest size only if `needed`. They must
   * then be factorized again.
   */
  async widen(values: Float64Array | undefined, needed: boolean): Promise<boolean> {
    if (this.setup.overlap !== 'adaptive') return false;
    const limit = needed ? Math.max(GREATEST_RATIO, AFFORDABLE / (this.pattern.size + 1)) : MODEST_RATIO;
    while (ratioAt(this.level + 1) <= limit) {
      const wider = growSubdomains(this.graph, this.parts, this.reach(++this.level));
      const same = ({ unknowns }: Subdomain, k: number): boolean => unknowns.length === wider[k].unknowns.length;
      if (this.subdomains.every(same)) continue;
      this.retiredFlops = this.work().flops ?? 0;
      await this.team.dispose();
      this.subdomains = wider;
      this.team = this.createTeam(values);
      await this.team.analyze();
      for (let k = 0; k < this.improvements; k++) await this.team.improve();
      return true;
    }
    return false;
  }

  /** Makes the subdomains' solvers more accurate. */
  async improve(): Promise<boolean> {
    const improved = await this.team.improve();
    if (improved) this.improvements++;
    return improved;
  }

  work(): ReturnType<typeof totalWork> {
    return totalWork([...this.team.outcomes, { factorEntries: 0, flops: this.retiredFlops }]);
  }

  private reach(level: number): Reach {
    const { overlap } = this.setup;
    return overlap === 'adaptive' ? { distance: 1, ratio: ratioAt(level) } : { distance: overlap, ratio: 0 };
  }

  private createTeam(values: Float64Array | undefined): Team {
    const blocks = blocksOf(this.pattern, this.graph, { ...this.hints, values }, this.subdomains);
    return new Team(this.setup.blockSolver, blocks, this.setup.pool);
  }
}
