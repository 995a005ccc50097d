import { reals } from '../allocate.js';
import { addScaled, addTransposeProduct, dot, logSum, maxNorm, oneNorm } from '../vectors.js';
import type { Problem } from './problem.js';
import type { Step } from './step.js';

/** κ_d of Wächter and Biegler 2006, section 3.7: the weight that holds back variables with one bound. */
export const DAMPING = 1e-5;
/** κ_Σ of eq. 16: how far a bound's multiplier may stray from μ/gap. */
const MULTIPLIER_SPREAD = 1e10;
/** s_max of eq. 5: multipliers larger than this on average scale the errors down. */
const MULTIPLIER_SCALE = 100;

/** What the user's model says at a point, unscaled. */
export interface ModelValues {
  objective: number;
  violation: number;
  relativeViolation: number;
}

/** An iterate, with all that is known there. The Lagrangian is f + yᵀc − zᵀgaps. */
export class Point {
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
  private barrierTerm: number = Number.NaN;

  readonly gradient: Float64Array;
  readonly jacobian: Float64Array;
  /** The gradient of the Lagrangian. */
  readonly dualResiduals: Float64Array;
  primalError: number = Number.NaN;
  dualError: number = Number.NaN;
  /** The mean, least and greatest of gap·z. */
  meanProduct: number = Number.NaN;
  private leastProduct: number = Number.NaN;
  private greatestProduct: number = Number.NaN;
  private dualScale: number = Number.NaN;
  private productScale: number = Number.NaN;

  constructor(problem: Problem) {
    this.problem = problem;
    this.w = reals(problem.size);
    this.y = reals(problem.constraintCount);
    this.z = reals(problem.bounds.value.length);
    this.gaps = reals(this.z.length);
    this.residuals = reals(problem.constraintCount);
    this.gradient = reals(problem.size);
    this.jacobian = reals(problem.jacobianPattern.rows.length);
    this.dualResiduals = reals(problem.size);
  }

  /** Takes over the variables that both points have, and evaluates nothing. */
  copy(other: Point): void {
    for (const name of ['w', 'y', 'z', 'gaps'] as const) this[name].set(other[name].subarray(0, this[name].length));
  }

  /** Sets the gaps from `w`. */
  measureGaps(): void {
    const { variable, sign, value } = this.problem.bounds;
    const { w, gaps } = this;
    for (let b = 0; b < gaps.length; b++) gaps[b] = sign[b] * (w[variable[b]] - value[b]);
  }

  movePrimal(from: Point, length: number, step: Step): void {
    const { variable, sign, value } = this.problem.bounds;
    const { w, gaps } = this;
    const [oldGaps, changes] = [from.gaps, step.gaps];
    addScaled(w, from.w, length, step.w);
    for (let b = 0; b < gaps.length; b++) {
      const carried = oldGaps[b] + length * changes[b];
      const measured = sign[b] * (w[variable[b]] - value[b]);
      gaps[b] = carried;
      if (Math.abs(measured - carried) <= 1e-15 * (Math.abs(value[b]) + carried)) continue;
      if (measured > 0.5 * carried) gaps[b] = measured;
      else w[variable[b]] = value[b] + sign[b] * carried;
    }
  }

  /** Call after `movePrimal`. */
  moveDual(from: Point, primalLength: number, dualLength: number, step: Step, mu: number): void {
    const { z, gaps } = this;
    const [oldZ, changes] = [from.z, step.z];
    const [least, greatest] = [mu / MULTIPLIER_SPREAD, mu * MULTIPLIER_SPREAD];
    addScaled(this.y, from.y, primalLength, step.y);
    for (let b = 0; b < z.length; b++) {
      const moved = oldZ[b] + dualLength * changes[b];
      const product = moved * gaps[b];
      z[b] = product < least ? least / gaps[b] : product > greatest ? greatest / gaps[b] : moved;
    }
  }

  /** Evaluates the functions, and tells whether they are finite. */
  async evaluate(): Promise<boolean> {
    await this.problem.evaluate(this);
    this.infeasibility = oneNorm(this.residuals);
    this.barrierTerm = DAMPING * this.oneSidedSum(this.gaps) - logSum(this.gaps);
    return Number.isFinite(this.objective + this.infeasibility + this.barrierTerm);
  }

  /** Evaluates the first derivatives and the errors, and tells whether they are finite. */
  async differentiate(): Promise<boolean> {
    await this.problem.differentiate(this);
    this.measureErrors();
    return Number.isFinite(this.dualError);
  }

  async refresh(): Promise<boolean> {
    return (await this.evaluate()) && this.differentiate();
  }

  /** Adds the constraints' part of the Lagrangian's gradient, with the multipliers `y`, to `out`. */
  addConstraintGradients(y: Float64Array, out: Float64Array): void {
    const { jacobianPattern, coreSize, slackRows, slackSigns } = this.problem;
    addTransposeProduct(out, jacobianPattern.rows, jacobianPattern.columns, this.jacobian, y);
    for (let k = 0; k < slackRows.length; k++) out[coreSize + k] += slackSigns[k] * y[slackRows[k]];
  }

  /** Brings the errors up to date after a change of the multipliers. */
  measureErrors(): void {
    const { variable, sign } = this.problem.bounds;
    const { y, z, gaps, dualResiduals } = this;
    dualResiduals.set(this.gradient);
    this.addConstraintGradients(y, dualResiduals);
    let least = Infinity;
    let greatest = 0;
    let products = 0;
    let multipliers = 0;
    for (let b = 0; b < z.length; b++) {
      dualResiduals[variable[b]] -= sign[b] * z[b];
      const product = z[b] * gaps[b];
      if (product < least) least = product;
      if (product > greatest) greatest = product;
      products += product;
      multipliers += z[b];
    }
    this.primalError = maxNorm(this.residuals);
    this.dualError = maxNorm(dualResiduals);
    this.leastProduct = least;
    this.greatestProduct = greatest;
    this.meanProduct = products / Math.max(1, z.length);
    this.dualScale = Math.max(1, (oneNorm(y) + multipliers) / Math.max(1, y.length + z.length) / MULTIPLIER_SCALE);
    this.productScale = Math.max(1, multipliers / Math.max(1, z.length) / MULTIPLIER_SCALE);
  }

  /** φ_μ of eq. 3a. */
  barrierObjective(mu: number): number {
    return this.objective + mu * this.barrierTerm;
  }

  /** The derivative of φ_μ along a step. */
  barrierSlope(mu: number, step: Step): number {
    const { gaps } = this;
    const changes = step.gaps;
    let sum = 0;
    for (let b = 0; b < gaps.length; b++) sum += changes[b] / gaps[b];
    return dot(this.gradient, step.w) + mu * (DAMPING * this.oneSidedSum(changes) - sum);
  }

  complementarityError(mu: number): number {
    return Math.max(0, this.greatestProduct - mu, mu - this.leastProduct);
  }

  /** E_μ of eq. 5. */
  error(mu: number): number {
    return Math.max(
      this.dualError / this.dualScale,
      this.primalError,
      this.complementarityError(mu) / this.productScale,
    );
  }

  /** The error of the barrier problem's optimality conditions, as a sum of mean absolute values. */
  meanError(mu: number): number {
    const { z, gaps } = this;
    let products = 0;
    for (let b = 0; b < z.length; b++) products += Math.abs(z[b] * gaps[b] - mu);
    const mean = (sum: number, count: number): number => sum / Math.max(1, count);
    return (
      mean(oneNorm(this.dualResiduals), this.w.length) +
      mean(this.infeasibility, this.y.length) +
      mean(products, z.length)
    );
  }

  private oneSidedSum(values: Float64Array): number {
    const { oneSided } = this.problem.bounds;
    let sum = 0;
    for (let b = 0; b < values.length; b++) sum += oneSided[b] * values[b];
    return sum;
  }
}
