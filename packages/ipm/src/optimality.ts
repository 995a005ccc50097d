import type { Goal } from './method.js';
import type { Attempt } from './phase.js';
import type { Point } from './problem/point.js';
import { restoreFeasibility } from './restoration.js';
import type { Acceptance } from './search/acceptance.js';
import type { Walk } from './search/walk.js';
import type { Settings } from './settings/option-table.js';
import { maxNorm } from './space/vectors.js';
import { type Certificate, certify } from './verdict/certificate.js';
import type { Ending } from './verdict/ending.js';

/** Checks on the original model that may fail, though the scaled problem is solved, before the attempt is given up. */
const MAX_REFUSALS = 12;

/** The relative error in the original model's optimality conditions that a tolerance on the scaled ones stands for. */
function optimalityLimit(tolerance: number): number {
  return Math.max(1e-6, 50 * tolerance);
}

function isOptimal({ relativeViolation, optimality }: Certificate, settings: Settings): boolean {
  return relativeViolation <= settings.constraintTolerance && optimality <= optimalityLimit(settings.tolerance);
}

/** `converged` tells whether the iterate met the acceptable tolerances. If not, the certificate must do so alone. */
export function isAcceptable(
  { relativeViolation, optimality }: Certificate,
  settings: Settings,
  converged: boolean,
): boolean {
  const limit = converged ? optimalityLimit(settings.acceptableTolerance) : settings.acceptableTolerance;
  return relativeViolation <= settings.acceptableConstraintTolerance && optimality <= limit;
}

/** Whether the error in stationarity, though small beside the multipliers, is not small beside the objective's gradient. */
function isDoubtful({ dualError, gradient, problem }: Point): boolean {
  return dualError > 1e-4 * Math.max(1, maxNorm(gradient.subarray(0, problem.coreSize)));
}

/** Takes back most of the bounds' relaxation. A variable at its bound moves in with it. */
async function tightenBounds(walk: Walk, relaxations: Float64Array): Promise<void> {
  const { point, trial } = walk;
  const { variable, sign, value } = walk.problem.bounds;
  const shifts = relaxations.map((relaxation) => 0.99 * relaxation);
  trial.copy(point);
  shifts.forEach((shift, b) => {
    if (trial.gaps[b] > 100 * shift) trial.gaps[b] -= shift;
    else trial.w[variable[b]] += sign[b] * shift;
  });
  if (!(await trial.refresh())) return;
  shifts.forEach((shift, b) => {
    value[b] += sign[b] * shift;
    relaxations[b] -= shift;
  });
  walk.acceptTrial();
  walk.barrier.revision++;
}

/** The goal of the main phase: a point that is stationary on the scaled problem, and then shown so on the model. */
export class OptimalityGoal implements Goal {
  readonly phase: 'main' | 'penalty' = 'main';
  protected readonly attempt: Attempt;
  /** The latest iterate that met the acceptable tolerances. */
  private fallback?: { w: Float64Array; y: Float64Array };
  private acceptableRun = 0;
  private refusals = 0;
  private flatRun = 0;
  private lastObjective = Infinity;

  constructor(attempt: Attempt) {
    this.attempt = attempt;
  }

  async check(walk: Walk): Promise<Ending | undefined> {
    const { point } = walk;
    const { settings, problem } = this.attempt;
    const within = (tolerance: number, dual: number, complementarity: number): boolean =>
      point.error(0) <= tolerance &&
      point.dualError <= dual * problem.scales.objective &&
      point.complementarityError(0) <= complementarity * problem.scales.objective;
    const change = Math.abs(point.objective - this.lastObjective) / Math.max(1, Math.abs(point.objective));
    this.lastObjective = point.objective;

    const optimal = within(settings.tolerance, settings.dualTolerance, settings.complementarityTolerance);
    const acceptable =
      change <= settings.acceptableObjectiveChange &&
      within(
        settings.acceptableTolerance,
        settings.acceptableDualTolerance,
        settings.acceptableComplementarityTolerance,
      );
    this.acceptableRun = acceptable ? this.acceptableRun + 1 : 0;
    if (acceptable && !optimal) this.fallback = { w: point.w.slice(), y: point.y.slice() };
    if (walk.barrier.mu <= settings.tolerance && change <= settings.tolerance) this.flatRun++;
    const patience = settings.acceptableIterations || Infinity;
    const patienceOver = this.acceptableRun >= patience || (acceptable && this.flatRun >= 4 * patience);
    return optimal || patienceOver ? this.verify(walk, optimal, patienceOver) : this.checkDivergence(walk);
  }

  async recover(walk: Walk, acceptance: Acceptance): Promise<Ending | undefined> {
    const failure: Ending = { status: 'failed', reason: 'no step from a feasible point gave progress' };
    if (walk.point.infeasibility <= 1e-2 * this.attempt.settings.tolerance) return failure;
    const salvaged = this.acceptableRun > 0 ? await this.salvage(walk) : undefined;
    return salvaged ?? restoreFeasibility(this.attempt, walk, acceptance);
  }

  /** After a failure: an acceptable ending, if the last iterate or an earlier one supports it. */
  async salvage({ point }: Walk): Promise<Ending | undefined> {
    const { problem, settings } = this.attempt;
    const last = await certify(problem, point.w, point.y);
    if (isAcceptable(last, settings, this.acceptableRun > 0))
      return { status: 'acceptable', certificate: last, point, doubtful: isDoubtful(point) };
    const earlier = this.fallback && (await certify(problem, this.fallback.w, this.fallback.y));
    return earlier && isAcceptable(earlier, settings, true)
      ? { status: 'acceptable', certificate: earlier }
      : undefined;
  }

  private async verify(walk: Walk, optimal: boolean, patienceOver: boolean): Promise<Ending | undefined> {
    const { point } = walk;
    const { settings, problem } = this.attempt;
    const certificate = await certify(problem, point.w, point.y);
    const doubtful = isDoubtful(point);
    if (optimal && !doubtful && isOptimal(certificate, settings)) return { status: 'optimal', certificate, point };
    if ((patienceOver || doubtful) && isAcceptable(certificate, settings, true))
      return { status: 'acceptable', certificate, point, doubtful };
    if (++this.refusals > MAX_REFUSALS) {
      return {
        status: 'failed',
        reason: 'the solution of the scaled problem did not pass the check on the original model',
      };
    }
    walk.barrier.least = Math.max(walk.barrier.least / 10, 1e-20);
    const projectionHurts = certificate.relativeViolation > 2 * point.modelValues.relativeViolation;
    if (this.refusals > 2 || (projectionHurts && certificate.relativeViolation > settings.constraintTolerance))
      await tightenBounds(walk, problem.relaxations);
    return undefined;
  }

  private async checkDivergence({ point }: Walk): Promise<Ending | undefined> {
    const { problem, settings } = this.attempt;
    const objective = problem.model.sense * point.modelValues.objective;
    const feasible = point.modelValues.relativeViolation <= settings.constraintTolerance;
    const diverged = point.magnitude > settings.divergenceThreshold;
    if (feasible && (objective < -settings.divergenceThreshold || (diverged && objective < 0))) {
      return { status: 'unbounded', certificate: await certify(problem, point.w, point.y) };
    }
    return diverged ? { status: 'failed', reason: 'its iterates diverged' } : undefined;
  }
}
