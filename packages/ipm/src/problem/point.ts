import type { Awaitable } from '@optigraph/core';
import { measureErrors, measureMerit, measureSlope, moveDual, movePrimal } from '../space/kernels/point.js';
import { oneNorm } from '../space/vectors.js';
import type { ModelValues, Problem, Values } from './problem.js';
import type { Step } from './step.js';

/** s_max of eq. 5: multipliers larger than this on average scale the errors down. */
const MULTIPLIER_SCALE = 100;

/** An iterate, with all that is known there. The Lagrangian is f + yᵀc − zᵀgaps. */
export class Point implements Values {
  readonly problem: Problem;
  readonly w: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  /** Carried along with `w` and not derived from it, so that a gap can be smaller than the rounding of its bound. */
  readonly gaps: Float64Array;

  objective: number = Number.NaN;
  readonly residuals: Float64Array;
  readonly modelValues: ModelValues = { objective: Number.NaN, violation: Number.NaN, relativeViolation: Number.NaN };
  /** θ: the 1-norm of the residuals. */
  infeasibility: number = Number.NaN;
  /** Counts the changes of the point. */
  revision = 0;
  private barrierTerm: number = Number.NaN;

  readonly gradient: Float64Array;
  readonly jacobian: Float64Array;
  /** The gradient of the Lagrangian. */
  readonly dualResiduals: Float64Array;
  /** The largest absolute value of a variable. */
  magnitude: number = Number.NaN;
  primalError: number = Number.NaN;
  dualError: number = Number.NaN;
  /** The mean, least and greatest of gap·z. */
  meanProduct: number = Number.NaN;
  /** Of all blocks. */
  boundCount = 0;
  rowCount = 0;
  private leastProduct: number = Number.NaN;
  private greatestProduct: number = Number.NaN;
  private dualScale: number = Number.NaN;
  private productScale: number = Number.NaN;

  /** Two points of a problem that are in use together must differ in `name`. */
  constructor(problem: Problem, name: string) {
    this.problem = problem;
    this.w = problem.workArray(`${name} w`, problem.size);
    this.y = problem.workArray(`${name} y`, problem.constraintCount);
    this.z = problem.workArray(`${name} z`, problem.bounds.value.length);
    this.gaps = problem.workArray(`${name} gaps`, this.z.length);
    this.residuals = problem.workArray(`${name} residuals`, problem.constraintCount);
    this.gradient = problem.workArray(`${name} gradient`, problem.size);
    this.jacobian = problem.workArray(`${name} jacobian`, problem.jacobianPattern.rows.length);
    this.dualResiduals = problem.workArray(`${name} dualResiduals`, problem.size);
  }

  /** Takes over the variables that both points have, and evaluates nothing. */
  copy(other: Pick<Point, 'w' | 'y' | 'z' | 'gaps'>): void {
    for (const name of ['w', 'y', 'z', 'gaps'] as const) this[name].set(other[name].subarray(0, this[name].length));
  }

  /** Sets the gaps from `w`. */
  measureGaps(): void {
    const { variable, sign, value } = this.problem.bounds;
    const { w, gaps } = this;
    for (let b = 0; b < gaps.length; b++) gaps[b] = sign[b] * (w[variable[b]] - value[b]);
  }

  movePrimal(from: Point, length: number, step: Step): Awaitable<undefined> {
    const { space, bounds } = this.problem;
    return space.run(movePrimal, {
      bounds,
      w: [this.w, from.w, step.w],
      gaps: [this.gaps, from.gaps, step.gaps],
      length,
    });
  }

  /** Call after `movePrimal`. */
  moveDual(from: Point, yLength: number, zLength: number, step: Step, mu: number): Awaitable<undefined> {
    const { y, z, gaps } = this;
    return this.problem.space.run(moveDual, {
      y: [y, from.y, step.y],
      z: [z, from.z, step.z],
      gaps,
      yLength,
      zLength,
      mu,
    });
  }

  /** Evaluates the functions, and tells whether they are finite. */
  async evaluate(): Promise<boolean> {
    const { problem, residuals, gaps, modelValues: values } = this;
    await problem.evaluate(this);
    const { space, bounds } = problem;
    const own = await space.runHere(measureMerit, { residuals, gaps, oneSided: bounds.oneSided });
    own.sums.push(this.objective, values.objective);
    own.greatest.push(values.violation, values.relativeViolation);
    const { greatest, sums } = await space.across.tally('merit', own);
    [this.infeasibility, this.barrierTerm, this.objective, values.objective] = sums;
    [values.violation, values.relativeViolation] = greatest;
    return Number.isFinite(this.objective + this.infeasibility + this.barrierTerm);
  }

  /** Evaluates the first derivatives and the errors, and tells whether they are finite. */
  async differentiate(): Promise<boolean> {
    await this.problem.differentiate(this);
    await this.measureErrors();
    return Number.isFinite(this.dualError);
  }

  async refresh(): Promise<boolean> {
    return (await this.evaluate()) && this.differentiate();
  }

  /** Brings the errors up to date after a change of the multipliers. */
  async measureErrors(): Promise<void> {
    const { space, bounds, jacobianPattern: pattern, slackRows, slackSigns } = this.problem;
    const { w, y, z, gaps, residuals, gradient, jacobian, dualResiduals } = this;
    const own = await space.runHere(measureErrors, {
      w,
      y,
      z,
      gaps,
      residuals,
      gradient,
      jacobian,
      dualResiduals,
      bounds,
      pattern,
      slackRows,
      slackSigns,
    });
    own.sums.push(z.length, y.length);
    const { greatest, sums } = await space.across.tallyForces(own, 1, dualResiduals, this.problem.shared);
    const [products, zSum, ySum, boundCount, rowCount] = sums;
    this.boundCount = boundCount;
    this.rowCount = rowCount;
    [this.primalError, this.dualError, this.magnitude, this.greatestProduct] = greatest;
    this.revision++;
    this.leastProduct = -greatest[4];
    this.meanProduct = products / Math.max(1, boundCount);
    this.dualScale = Math.max(1, (ySum + zSum) / Math.max(1, rowCount + boundCount) / MULTIPLIER_SCALE);
    this.productScale = Math.max(1, zSum / Math.max(1, boundCount) / MULTIPLIER_SCALE);
  }

  /** φ_μ of eq. 3a. */
  barrierObjective(mu: number): number {
    return this.objective + mu * this.barrierTerm;
  }

  /** The derivative of φ_μ along a step. */
  async barrierSlope(mu: number, step: Step): Promise<number> {
    const { problem, gradient, gaps } = this;
    const { oneSided } = problem.bounds;
    const { sums } = await problem.space.run(measureSlope, {
      gradient,
      wChanges: step.w,
      gaps,
      gapChanges: step.gaps,
      oneSided,
    });
    return sums[0] + mu * sums[1];
  }

  complementarityError(mu: number): number {
    return Math.max(0, this.greatestProduct - mu, mu - this.leastProduct);
  }

  /** The residual that the rounding of the variables may leave. */
  get rounding(): number {
    return 10 * Number.EPSILON * this.magnitude;
  }

  /** E_μ of eq. 5. */
  error(mu: number): number {
    return Math.max(
      this.dualError / this.dualScale,
      this.primalError - this.rounding,
      this.complementarityError(mu) / this.productScale,
    );
  }

  /** The error of the barrier problem's optimality conditions, as a sum of mean absolute values. */
  async meanError(mu: number): Promise<number> {
    const { z, gaps } = this;
    let products = 0;
    for (let b = 0; b < z.length; b++) products += Math.abs(z[b] * gaps[b] - mu);
    const mean = (sum: number, count: number): number => sum / Math.max(1, count);
    const own = { greatest: [], sums: [oneNorm(this.dualResiduals), this.w.length, products] };
    const { sums } = await this.problem.space.across.tally('mean error', own);
    return mean(sums[0], sums[1]) + mean(this.infeasibility, this.rowCount) + mean(sums[2], this.boundCount);
  }
}
