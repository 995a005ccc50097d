import { reals } from '../allocate.js';
import type { Problem } from '../problem/problem.js';
import { addScaled, dot, maxNorm } from '../vectors.js';
import { addLowRankProduct, type LowRank, LowRankCorrection } from './low-rank.js';
import type { KktMatrix } from './matrix.js';

/** What a factorization says of the Hessian on the constraints' null space. `unknown`: it gave no inertia. */
export type Definiteness = 'definite' | 'indefinite' | 'singular' | 'unknown';

/** The relative residual at which refinement stops. */
export const ACCURATE = 1e-10;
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
  private dualShift = 0;
  private lowRank?: LowRank;
  private correction?: LowRankCorrection;

  constructor(problem: Problem, matrix: KktMatrix) {
    this.problem = problem;
    this.matrix = matrix;
    this.diagonal = reals(problem.size);
    this.reduced = matrix.vector;
    this.residual = reals(problem.size + problem.constraintCount);
  }

  assemble(hessian: Float64Array | undefined, jacobian: Float64Array, lowRank?: LowRank): void {
    this.matrix.assemble(hessian, jacobian);
    this.lowRank = lowRank;
  }

  async factorize(primalShift: number, dualShift: number): Promise<Definiteness> {
    this.primalShift = primalShift;
    this.dualShift = dualShift;
    this.reduceDiagonal();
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

  /** Solves, refines until the relative residual is within `accuracy` or stops falling, and returns that residual. */
  async solve(rhs: Float64Array, solution: Float64Array, accuracy: number = ACCURATE): Promise<number> {
    const { residual } = this;
    const rhsSize = maxNorm(rhs);
    solution.fill(0);
    if (rhsSize === 0) return 0;
    let previous = Infinity;
    for (let round = 0; ; round++) {
      await this.addSolution(round === 0 ? rhs : residual, solution);
      residual.set(rhs);
      this.subtractProduct(solution, residual);
      const ratio = maxNorm(residual) / (Math.min(maxNorm(solution), 1e6 * rhsSize) + rhsSize);
      if (Number.isNaN(ratio)) return Infinity;
      if (ratio <= accuracy || ratio > 0.9 * previous || round === MAX_REFINEMENTS) return ratio;
      previous = ratio;
    }
  }

  /** dᵀ(H + Σ + δw)d for a change d of the variables. */
  curvature(change: Float64Array): number {
    const padded = reals(this.residual.length);
    padded.set(change);
    this.subtractProduct(padded, this.residual.fill(0));
    return -dot(change, this.residual);
  }

  private reduceDiagonal(): void {
    const { coreSize, slackRows } = this.problem;
    const { reduced, diagonal, primalShift } = this;
    for (let j = 0; j < coreSize; j++) reduced[j] = diagonal[j] + primalShift;
    reduced.fill(0 - this.dualShift, coreSize);
    for (let k = 0; k < slackRows.length; k++)
      reduced[coreSize + slackRows[k]] -= 1 / (diagonal[coreSize + k] + primalShift);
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

  private async addSolution(rhs: Float64Array, solution: Float64Array): Promise<void> {
    this.eliminateSlacks(rhs);
    await this.matrix.solve();
    this.correction?.apply(this.reduced);
    this.restoreSlacks(rhs, solution);
  }

  private eliminateSlacks(rhs: Float64Array): void {
    const { size, coreSize, slackRows, slackSigns } = this.problem;
    const { reduced, diagonal, primalShift } = this;
    reduced.set(rhs.subarray(0, coreSize));
    reduced.set(rhs.subarray(size), coreSize);
    for (let k = 0, j = coreSize; j < size; k++, j++) {
      reduced[coreSize + slackRows[k]] -= (slackSigns[k] * rhs[j]) / (diagonal[j] + primalShift);
    }
  }

  private restoreSlacks(rhs: Float64Array, solution: Float64Array): void {
    const { size, coreSize, slackRows, slackSigns } = this.problem;
    const { reduced, diagonal, primalShift } = this;
    const multipliers = solution.subarray(size);
    addScaled(solution.subarray(0, coreSize), solution, 1, reduced);
    addScaled(multipliers, multipliers, 1, reduced.subarray(coreSize));
    for (let k = 0, j = coreSize; j < size; k++, j++) {
      solution[j] += (rhs[j] - slackSigns[k] * reduced[coreSize + slackRows[k]]) / (diagonal[j] + primalShift);
    }
  }

  private subtractProduct(vector: Float64Array, out: Float64Array): void {
    const { size, coreSize, slackRows, slackSigns } = this.problem;
    const { diagonal, primalShift, dualShift } = this;
    this.matrix.subtractProduct(vector, size - coreSize, out);
    if (this.lowRank) addLowRankProduct(this.lowRank, -1, vector, out);
    for (let k = 0, j = coreSize; j < size; k++, j++) {
      const row = size + slackRows[k];
      out[j] -= (diagonal[j] + primalShift) * vector[j] + slackSigns[k] * vector[row];
      out[row] -= slackSigns[k] * vector[j];
    }
    if (dualShift > 0) addScaled(out.subarray(size), out.subarray(size), dualShift, vector.subarray(size));
  }
}
