import type { Point } from '../problem/point.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import type { Acceptance } from '../search/acceptance.js';
import { tryInFull } from '../search/backtrack.js';
import type { Move, Walk } from '../search/walk.js';
import { ipmOptions, type Settings } from '../settings/option-table.js';
import { predictProducts } from '../space/kernels/step.js';
import { allowedError } from '../verdict/accuracy.js';
import { lengthen } from './correctors.js';
import type { Tactic } from './tactic.js';

/** Iterations without a clearly smaller error, after which the barrier rule takes over. A rejected step is three. */
const IDLE_LIMIT = 10;
/** The least share of the mean product gap·z that μ aims at. */
const LEAST_SIGMA = 1e-4;
/** Steps stop short of a bound by this share of the way at most, and by the mean product once that is less. */
const MARGIN = 1e-3;
/** The first multiplier of a near bound: about what the objective's slope may press against it, in fitted units. */
const FIRST_FORCE = 30;
const WIDE_START = { boundPush: 0.3, boundFraction: 0.25 };

/** A quadratic model's start says little, so it moves well inside the bounds, unless the user has said how far. */
export async function startSettings(problem: ScaledProblem, settings: Settings): Promise<Settings> {
  const untouched =
    settings.boundPush === ipmOptions.boundPush.default && settings.boundFraction === ipmOptions.boundFraction.default;
  return untouched && (await problem.isQuadratic()) ? { ...settings, ...WIDE_START } : settings;
}

/** Gives the bounds multipliers that a few far ones do not dominate, since μ follows the mean product. */
export async function centreStart(point: Point): Promise<void> {
  const { z, gaps } = point;
  for (let b = 0; b < z.length; b++) z[b] = FIRST_FORCE / Math.max(1, gaps[b]);
  await point.measureErrors();
}

/**
 * Mehrotra's method (1992). The step for μ = 0 shows how far μ can fall, and what the linearization misses. On a linear
 * or convex quadratic model the corrected step needs no line search. On others the filter must accept it in full. Where
 * the matrix needs a shift δw, the prediction means little, and the step is Newton's.
 */
export class PredictorCorrector implements Tactic {
  private readonly correctors: number;
  private convex: boolean;
  /** The tolerance on the objective, until `foreseeLastBarrier` has used it. */
  private tolerance?: number;
  private leads = false;
  private leastError = Infinity;
  private idle = 0;
  private resumedAt = Infinity;

  constructor(correctors: number, quadratic: boolean, tolerance: number | undefined) {
    this.tolerance = tolerance;
    this.correctors = correctors;
    this.convex = quadratic;
  }

  async direct(walk: Walk, factorize: (mu: number) => Promise<boolean>): Promise<boolean | undefined> {
    const { barrier, newton } = walk;
    this.leads = false;
    if (!this.makesProgress(walk)) return undefined;
    if (!(await factorize(0))) return false;
    const { point, step, trial } = walk;
    if (newton.regularization.primal > newton.regularization.damping) {
      this.convex = false;
      return (await newton.solve(point, { mu: barrier.mu }, step)) < Infinity;
    }
    const { z, gaps, meanProduct } = point;
    const lengths = { primal: step.primalLimit(1), dual: step.dualLimit(1) };
    const aim = Math.max(barrier.least, LEAST_SIGMA * meanProduct);
    const task = { z, gaps, zChanges: step.z, gapChanges: step.gaps, offsets: trial.z, mu: aim, ...lengths };
    const { sums } = await walk.problem.space.run(predictProducts, task);
    const sigma = Math.min(1, Math.max(LEAST_SIGMA, (sums[0] / point.boundCount / meanProduct) ** 3));
    if (sigma * meanProduct < barrier.least) await this.foreseeLastBarrier(walk);
    const mu = Math.max(barrier.least, sigma * meanProduct);
    await barrier.set(mu, point, Math.max(Math.min(MARGIN, meanProduct), 1e-8));
    await newton.solve(point, { mu, offsets: trial.z, rough: newton.rough }, step);
    this.leads = true;
    return true;
  }

  async propose(walk: Walk, acceptance: Acceptance): Promise<Move | undefined> {
    if (!this.leads) return undefined;
    const { point, barrier } = walk;
    await lengthen(walk, this.correctors - 1, false);
    walk.multipliersFollow = 'bounds';
    const length = walk.primalLimit();
    let move: Move | undefined;
    if (!this.convex) move = await tryInFull(walk, acceptance);
    else if (await walk.tryPrimal(length)) move = await walk.completeTrial(length, 1);
    walk.multipliersFollow = 'variables';
    if (move) return move;
    this.idle += 2;
    await barrier.set(Math.max(barrier.mu, 0.2 * point.meanProduct), point);
    await walk.newton.solve(point, { mu: barrier.mu }, walk.step);
    await acceptance.setReference(point, barrier.mu, walk.step);
    return undefined;
  }

  /**
   * The objective is off by about μ for each active bound. With many bounds, the last μ must be less than the tolerance
   * alone asks for, and solving the barrier problem for a larger one first would be in vain.
   */
  private async foreseeLastBarrier({ point, barrier }: Walk): Promise<void> {
    if (this.tolerance === undefined) return;
    const enough = (0.5 * (await allowedError(point, this.tolerance))) / point.boundCount;
    barrier.least = Math.min(barrier.least, Math.max(1e-2 * barrier.least, enough));
    this.tolerance = undefined;
  }

  /** Once idle, it waits for the barrier rule to solve a barrier problem that is new, and then tries again. */
  private makesProgress({ point, barrier }: Walk): boolean {
    const error = Math.max(point.meanProduct, point.primalError, point.dualError);
    if (this.idle <= IDLE_LIMIT) {
      this.idle = error < 0.9 * this.leastError ? 0 : this.idle + 1;
    } else if (barrier.mu < 0.5 * this.resumedAt && barrier.isSolvedAt(point)) {
      this.resumedAt = barrier.mu;
      this.idle = 0;
      this.leastError = Infinity;
    }
    this.leastError = Math.min(this.leastError, error);
    return this.idle <= IDLE_LIMIT && point.boundCount > 0;
  }
}
