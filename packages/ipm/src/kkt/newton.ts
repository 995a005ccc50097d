import type { Awaitable } from '@optigraph/core';
import type { Point } from '../problem/point.js';
import type { Problem } from '../problem/problem.js';
import type { Step } from '../problem/step.js';
import { DAMPING } from '../space/kernels/point.js';
import { setBarrierCurvature, setRightHandSide } from '../space/kernels/step.js';
import { dot, maxNorm } from '../space/vectors.js';
import type { Curvature } from './curvature.js';
import { CurvatureProbe } from './curvature-probe.js';
import type { KktMatrix } from './matrix.js';
import { Regularization } from './regularization.js';
import { ACCURATE, KktSystem, ROUGH } from './system.js';

/** A solution with a larger relative residual shows that the matrix is as good as singular. */
const USABLE = 1e-5;
/** The least curvature along a step, per squared length, that passes without inertia. */
const LEAST_CURVATURE = 1e-10;

/** What a step should achieve to first order. */
export interface Aim {
  /** The value for every gap·z, and the weight of the damping. */
  readonly mu: number;
  /** Added to `mu` for each bound. */
  readonly offsets?: Float64Array;
  /** The residuals to remove, in place of the point's own. */
  readonly residuals?: Float64Array;
  /** Whether the step is a guess or far from the solution, and needs less accuracy. */
  readonly rough?: boolean;
}

/** Assembles the Newton system at a point. */
export async function assembleAt(point: Point, system: KktSystem, curvature: Curvature): Promise<void> {
  const { problem, z, gaps } = point;
  await problem.space.run(setBarrierCurvature, { bounds: problem.bounds, z, gaps, diagonal: system.diagonal });
  await curvature.assemble(system, point);
}

/** Computes Newton steps on the primal-dual equations, regularized so that they lead towards a minimum. */
export class Newton {
  readonly regularization: Regularization = new Regularization();
  /** Whether the main steps may be `rough`. */
  rough = false;
  /** Whether the linear solver gave the inertia of the latest factorization. */
  knowsInertia = false;
  readonly system: KktSystem;
  private readonly curvature: Curvature;
  private readonly probe: CurvatureProbe = new CurvatureProbe();
  private readonly rhs: Float64Array;
  /** What the latest factorization is of, if it succeeded. */
  private factorized?: { point: Point; revision: number; damping: number };
  private readonly shouldStop: () => boolean;

  constructor(problem: Problem, matrix: KktMatrix, curvature: Curvature, shouldStop: () => boolean) {
    this.system = new KktSystem(problem, matrix);
    this.curvature = curvature;
    this.shouldStop = shouldStop;
    this.rhs = problem.workArray('right-hand side', problem.size + problem.constraintCount);
  }

  /** Factorizes at the point and finds the step for `aim`. `mu` sizes the regularization. False if none is found. */
  async factorizeAndSolve(point: Point, mu: number, aim: Aim, step: Step): Promise<boolean> {
    const { system, regularization } = this;
    const wanted = { point, revision: point.revision, damping: regularization.damping };
    const had = this.factorized;
    const same = had?.point === point && had.revision === wanted.revision && had.damping === wanted.damping;
    if (same && this.knowsInertia && (await this.solve(point, aim, step)) <= 100 * ACCURATE) return true;
    this.factorized = undefined;
    await assembleAt(point, system, this.curvature);
    regularization.begin(mu);
    let improved = false;
    do {
      let verdict = await system.factorize(regularization.primal, regularization.dual);
      if (verdict === 'unknown' && (await this.probe.findsNegative(system, point.problem))) verdict = 'indefinite';
      if (verdict === 'definite' || verdict === 'unknown') {
        const residual = await this.solve(point, aim, step);
        if (residual > (aim.rough ? ROUGH : 100 * ACCURATE) && !improved) {
          improved = true;
          if (await system.improve()) continue;
        }
        if (residual > USABLE) verdict = 'singular';
        else if (verdict === 'definite' || (await this.curvesUpwards(point, step))) {
          this.knowsInertia = verdict === 'definite';
          this.factorized = wanted;
          return true;
        }
      }
      if (!regularization.escalate(verdict === 'singular')) return false;
    } while (!this.shouldStop());
    return false;
  }

  /** Whether the latest factorization is known to have had the inertia of a minimum with no shift. */
  get wasDefinite(): boolean {
    return this.factorized !== undefined && this.knowsInertia && this.regularization.primal === 0;
  }

  /** Finds another step from the latest factorization, and returns its relative residual. */
  async solve(point: Point, aim: Aim, step: Step): Promise<number> {
    await this.setRightHandSide(point, aim, step.z);
    const residual = await this.system.solve(this.rhs, step.unknowns, aim.rough);
    await step.complete(point);
    return residual;
  }

  /** Finds the change of the step for each unit of μ. */
  async solveCentering(point: Point, step: Step): Promise<void> {
    const { variable, sign, oneSided } = point.problem.bounds;
    const { gaps } = point;
    const rhs = this.rhs.fill(0);
    for (let b = 0; b < gaps.length; b++) {
      step.z[b] = 1 / gaps[b];
      rhs[variable[b]] += sign[b] * (step.z[b] - DAMPING * oneSided[b]);
    }
    await this.system.solve(rhs, step.unknowns);
    await step.complete(point);
  }

  /** Sets y to the least-squares multipliers (Wächter and Biegler 2006, eq. 36), or to 0 if those exceed `limit`. */
  async estimateMultipliers(point: Point, scratch: Step, limit: number): Promise<void> {
    const { system, rhs } = this;
    if (point.rowCount === 0) return;
    point.y.fill(0);
    await point.measureErrors();
    system.diagonal.fill(1);
    await system.assemble(undefined, point.jacobian);
    const verdict = await system.factorize(0, 0);
    if (verdict === 'singular' || verdict === 'indefinite') return;
    rhs.fill(0);
    for (let j = 0; j < point.w.length; j++) rhs[j] = -point.dualResiduals[j];
    const residual = await system.solve(rhs, scratch.unknowns, true);
    if (residual > USABLE || (await point.problem.space.across.max(maxNorm(scratch.y))) > limit) return;
    point.y.set(scratch.y);
    await point.measureErrors();
  }

  private setRightHandSide(point: Point, aim: Aim, zChanges: Float64Array): Awaitable<undefined> {
    const { problem, z, gaps, dualResiduals } = point;
    const { mu, offsets, residuals = point.residuals } = aim;
    return problem.space.run(setRightHandSide, {
      bounds: problem.bounds,
      z,
      gaps,
      dualResiduals,
      residuals,
      rhs: this.rhs,
      zChanges,
      mu,
      offsets,
    });
  }

  /** The test of Chiang and Zavala 2016, which makes a step one of descent without knowing the inertia. */
  private async curvesUpwards(point: Point, step: Step): Promise<boolean> {
    const gain = Math.max(0, -dot(point.y, point.residuals) - dot(step.y, point.residuals));
    return (await this.system.curvature(step.w)) + gain >= LEAST_CURVATURE * dot(step.w, step.w);
  }
}
