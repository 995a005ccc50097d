import type { Barrier } from '../barrier/barrier.js';
import type { Newton } from '../kkt/newton.js';
import { Point } from '../problem/point.js';
import type { Problem } from '../problem/problem.js';
import { Step } from '../problem/step.js';

/** A step that was taken. The walk's trial point is where it leads, with derivatives. */
export interface Move {
  readonly primalLength: number;
  readonly dualLength: number;
  readonly trials: number;
}

/** Where the method stands on one problem, the step that it has in mind, and the point that it is trying. */
export class Walk {
  readonly problem: Problem;
  readonly newton: Newton;
  readonly barrier: Barrier;
  point: Point;
  trial: Point;
  step: Step;
  /** Free for any use within an iteration. */
  spareStep: Step;
  /** Whose step length the constraints' multipliers take. Wächter and Biegler give them that of the variables. */
  multipliersFollow: 'variables' | 'bounds' = 'variables';
  private residuals?: Float64Array;

  constructor(problem: Problem, newton: Newton, barrier: Barrier) {
    this.problem = problem;
    this.newton = newton;
    this.barrier = barrier;
    this.point = new Point(problem, 'point');
    this.trial = new Point(problem, 'trial');
    this.step = new Step(problem, 'step');
    this.spareStep = new Step(problem, 'spare step');
  }

  primalLimit(step: Step = this.step): number {
    return step.primalLimit(this.barrier.tau);
  }

  dualLimit(step: Step = this.step): number {
    return step.dualLimit(this.barrier.tau);
  }

  /** Free for any use within an iteration. */
  spareResiduals(): Float64Array {
    this.residuals ??= this.problem.workArray('spare residuals', this.problem.constraintCount);
    return this.residuals;
  }

  /** Makes the spare step the step. */
  swapSteps(): void {
    [this.step, this.spareStep] = [this.spareStep, this.step];
  }

  /** Puts the trial point's variables along the step, and tells whether the functions are defined there. */
  async tryPrimal(length: number): Promise<boolean> {
    await this.trial.movePrimal(this.point, length, this.step);
    return this.trial.evaluate();
  }

  /** Gives the trial point its multipliers and derivatives. Nothing comes back if those are undefined. */
  async completeTrial(
    primalLength: number,
    trials: number,
    dualLength: number = this.dualLimit(),
  ): Promise<Move | undefined> {
    const yLength = this.multipliersFollow === 'bounds' ? dualLength : primalLength;
    await this.trial.moveDual(this.point, yLength, dualLength, this.step, this.barrier.mu);
    return (await this.trial.differentiate()) ? { primalLength, dualLength, trials } : undefined;
  }

  acceptTrial(): void {
    [this.point, this.trial] = [this.trial, this.point];
  }
}
