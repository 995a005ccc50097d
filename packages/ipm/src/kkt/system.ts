import type { Awaitable } from '@optigraph/core';
import type { Problem } from '../problem/problem.js';
import { measureSizes, transfer } from '../space/kernels/matrix.js';
import { dot } from '../space/vectors.js';
import { addLowRankProduct, type LowRank, LowRankCorrection } from './low-rank.js';
import type { KktMatrix } from './matrix.js';

/** What a factorization says of the Hessian on the constraints' null space. `unknown`: it gave no inertia. */
export type Definiteness = 'definite' | 'indefinite' | 'singular' | 'unknown';

/** The relative residual at which refinement stops. */
export const ACCURATE = 1e-10;
/** The same for a solution that only serves as a guess. */
export const ROUGH = 1e-7;
const MAX_REFINEMENTS = 10;

/**
 * The Newton system of a problem (Wächter and Biegler 2006, eq. 13), in the core variables, slacks and multipliers:
 *
 *     ┌ H + Σ + δw            Jᵀ  ┐
 *     │             Σ + δw    Sᵀ  │      S holds the slacks' signs.
 *     └ J           S         −δc ┘
 *
 * It eliminates the slacks for the linear solver, so that restoration, which only has more of them, shares the
 * matrix's pattern. It refines solutions on the whole system.
 */
export class KktSystem {
  /** Σ, and whatever else lies on the variables' diagonal but is not in H. Set it before `factorize`. */
  readonly diagonal: Float64Array;
  private readonly problem: Problem;
  private readonly matrix: KktMatrix;
  private readonly reduced: Float64Array;
  private readonly residual: Float64Array;
  private primalShift = 0;
  /** False once a solve with the present factorization has been accurate without refinement. */
  private needsRefinement = true;
  private lowRank?: LowRank;
  private correction?: LowRankCorrection;

  constructor(problem: Problem, matrix: KktMatrix) {
    this.problem = problem;
    this.matrix = matrix;
    this.diagonal = problem.workArray('diagonal', problem.size);
    this.reduced = matrix.vector;
    this.residual = problem.workArray('system residual', problem.size + problem.constraintCount);
  }

  assemble(hessian: Float64Array | undefined, jacobian: Float64Array, lowRank?: LowRank): Awaitable<void> {
    this.lowRank = lowRank;
    return this.matrix.assemble(hessian, jacobian);
  }

  async factorize(primalShift: number, dualShift: number): Promise<Definiteness> {
    this.primalShift = primalShift;
    const { coreSize, slackRows } = this.problem;
    const { diagonal, matrix } = this;
    await matrix.setDiagonal(diagonal, primalShift, dualShift);
    for (let k = 0; k < slackRows.length; k++)
      matrix.multiplierDiagonal[slackRows[k]] -= 1 / (diagonal[coreSize + k] + primalShift);
    this.needsRefinement = true;
    const { status, inertia } = await this.matrix.factorize();
    const expected = this.problem.constraintCount;
    if (status === 'tooManyNegative') return 'indefinite';
    if (status === 'singular' || (inertia && (inertia.zero > 0 || inertia.negative < expected))) return 'singular';
    if (inertia && inertia.negative > expected) return 'indefinite';
    await this.prepareLowRank();
    return inertia ? 'definite' : 'unknown';
  }

  /** Asks the linear solver for more accuracy from the next factorization on. */
  async improve(): Promise<boolean> {
    return (await this.matrix.solver.improve?.()) ?? false;
  }

  /**
   * Solves, refines until the relative residual is small or stops falling, and returns that residual. A `rough` solve
   * takes on trust, with a residual of 0, a factorization that has already proved accurate.
   */
  async solve(rhs: Float64Array, solution: Float64Array, rough = false): Promise<number> {
    const { residual } = this;
    const { space, shared } = this.problem;
    await this.substitute(rhs, solution, false);
    if (rough && !this.needsRefinement) return 0;
    let previous = Infinity;
    for (let round = 0; ; round++) {
      await this.subtractProduct(rhs, solution, residual);
      const own = await space.runHere(measureSizes, { vectors: [rhs, solution, residual] });
      const { greatest } = await space.across.tallyForces(own, 2, residual, shared);
      const [rhsSize, solutionSize, residualSize] = greatest;
      const ratio = residualSize === 0 ? 0 : residualSize / (Math.min(solutionSize, 1e6 * rhsSize) + rhsSize);
      if (Number.isNaN(ratio)) return Infinity;
      if (round === 0 && ratio <= ROUGH) this.needsRefinement = false;
      if (ratio <= (rough ? ROUGH : ACCURATE) || ratio > 0.9 * previous || round === MAX_REFINEMENTS) return ratio;
      previous = ratio;
      await this.substitute(residual, solution, true);
    }
  }

  /** dᵀ(H + Σ + δw)d for a change d of the variables. */
  async curvature(change: Float64Array): Promise<number> {
    const padded = this.problem.space.reals(this.residual.length);
    padded.set(change);
    await this.subtractProduct(this.residual.fill(0), padded, this.residual);
    return this.problem.space.across.sum(-dot(change, this.residual));
  }

  private async prepareLowRank(): Promise<void> {
    this.correction = undefined;
    if (!this.lowRank) return;
    this.correction = new LowRankCorrection();
    for (const [k, column] of this.lowRank.columns.entries()) {
      this.reduced.fill(0).set(column);
      await this.matrix.solve();
      this.correction.add(column, this.lowRank.weights[k], this.reduced.slice());
    }
  }

  /** One pass through the factors, whose outcome replaces `solution` or is added to it. */
  private async substitute(rhs: Float64Array, solution: Float64Array, add: boolean): Promise<void> {
    const { space, size, coreSize } = this.problem;
    const [variables, multipliers] = [this.reduced.subarray(0, coreSize), this.reduced.subarray(coreSize)];
    await space.run(transfer, {
      pairs: [
        [variables, rhs.subarray(0, coreSize)],
        [multipliers, rhs.subarray(size)],
      ],
      add: false,
    });
    this.eliminateSlacks(rhs, multipliers);
    await this.matrix.solve();
    this.correction?.apply(this.reduced);
    await space.run(transfer, {
      pairs: [
        [solution, variables],
        [solution.subarray(size), multipliers],
      ],
      add,
    });
    this.restoreSlacks(rhs, multipliers, solution, add);
  }

  private eliminateSlacks(rhs: Float64Array, multipliers: Float64Array): void {
    const { size, coreSize, slackRows, slackSigns } = this.problem;
    const { diagonal, primalShift } = this;
    for (let k = 0, j = coreSize; j < size; k++, j++)
      multipliers[slackRows[k]] -= (slackSigns[k] * rhs[j]) / (diagonal[j] + primalShift);
  }

  private restoreSlacks(rhs: Float64Array, multipliers: Float64Array, solution: Float64Array, add: boolean): void {
    const { size, coreSize, slackRows, slackSigns } = this.problem;
    const { diagonal, primalShift } = this;
    for (let k = 0, j = coreSize; j < size; k++, j++) {
      const change = (rhs[j] - slackSigns[k] * multipliers[slackRows[k]]) / (diagonal[j] + primalShift);
      solution[j] = add ? solution[j] + change : change;
    }
  }

  private async subtractProduct(rhs: Float64Array, vector: Float64Array, out: Float64Array): Promise<void> {
    await this.matrix.subtractProduct(rhs, vector, out);
    if (this.lowRank) addLowRankProduct(this.lowRank, -1, vector, out);
    this.subtractSlacks(rhs, vector, out);
  }

  private subtractSlacks(rhs: Float64Array, vector: Float64Array, out: Float64Array): void {
    const { size, coreSize, slackRows, slackSigns } = this.problem;
    const { diagonal, primalShift } = this;
    for (let k = 0, j = coreSize; j < size; k++, j++) {
      const row = size + slackRows[k];
      out[j] = rhs[j] - (diagonal[j] + primalShift) * vector[j] - slackSigns[k] * vector[row];
      out[row] -= slackSigns[k] * vector[j];
    }
  }
}
