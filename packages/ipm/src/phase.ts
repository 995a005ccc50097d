import { ExactHessian, LimitedMemoryHessian } from './kkt/curvature.js';
import type { KktMatrix } from './kkt/matrix.js';
import { Newton } from './kkt/newton.js';
import type { Settings } from './option-table.js';
import { Point } from './problem/point.js';
import type { Problem } from './problem/problem.js';
import type { ScaledProblem } from './problem/scaled-problem.js';
import { Step } from './problem/step.js';
import type { Monitor } from './run/monitor.js';

/** What all phases of one attempt share. */
export interface Attempt {
  readonly settings: Settings;
  readonly problem: ScaledProblem;
  readonly matrix: KktMatrix;
  readonly monitor: Monitor;
}

/** τ_min of Wächter and Biegler 2006, eq. 8. */
const LEAST_TAU = 0.99;
const ENDGAME_MU = 1e-3;

/** The state of the method on one problem: the user's, or an elastic form of it. */
export class Phase {
  readonly attempt: Attempt;
  readonly problem: Problem;
  readonly newton: Newton;
  point: Point;
  trial: Point;
  step: Step;
  /** Free for any use within an iteration. */
  spareStep: Step;
  mu = 0;
  /** The share of the way to a bound that a step may go. */
  tau: number = LEAST_TAU;
  /** The barrier parameter falls no further than this. */
  leastMu: number;
  /** Counts the changes of the barrier problem, each of which voids what the line search remembers. */
  revision = 0;
  /** Whether the last two steps were too small to change the point. */
  stalled = false;
  private residuals?: Float64Array;

  constructor(attempt: Attempt, problem: Problem) {
    const { settings, matrix, monitor } = attempt;
    this.attempt = attempt;
    this.problem = problem;
    const curvature = attempt.problem.hasHessian
      ? new ExactHessian(problem)
      : new LimitedMemoryHessian(settings.limitedMemoryHistory);
    this.newton = new Newton(problem, matrix, curvature, () => monitor.interruption() !== undefined);
    this.point = new Point(problem);
    this.trial = new Point(problem);
    this.step = new Step(problem);
    this.spareStep = new Step(problem);
    this.leastMu =
      Math.min(settings.tolerance, settings.complementarityTolerance * attempt.problem.scales.objective) / 11;
  }

  /** Sets the barrier parameter of an evaluated point. `error` decides how near to the bounds steps may go. */
  async setMu(mu: number, error: number = mu): Promise<void> {
    this.mu = mu;
    this.tau = Math.max(LEAST_TAU, 1 - Math.max(error, 1e-12));
    this.newton.regularization.hasty = this.endgame;
    this.revision++;
    if (!this.problem.setBarrier) return;
    this.problem.setBarrier(mu);
    await this.point.refresh();
  }

  /**
   * Whether to save factorizations and substitutions by departing from Wächter and Biegler, as correctors do. Small
   * models have little to gain, and the nonconvex ones among them would more often end at a worse local optimum.
   */
  get bold(): boolean {
    return this.attempt.settings.maxCorrectors > 0 && !this.problem.setBarrier;
  }

  /** Whether a bold method has a barrier so small that the local optimum is settled. */
  get endgame(): boolean {
    return this.bold && this.mu < ENDGAME_MU;
  }

  primalLimit(step: Step = this.step): number {
    return step.primalLimit(this.tau);
  }

  dualLimit(step: Step = this.step): number {
    return step.dualLimit(this.tau);
  }

  /** Free for any use within an iteration. */
  spareResiduals(): Float64Array {
    this.residuals ??= this.problem.team.reals(this.problem.constraintCount);
    return this.residuals;
  }

  /** Makes the spare step the step. */
  swapSteps(): void {
    [this.step, this.spareStep] = [this.spareStep, this.step];
  }

  acceptTrial(): void {
    [this.point, this.trial] = [this.trial, this.point];
  }
}
