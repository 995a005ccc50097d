import type { Ending, Goal } from './method.js';
import type { Certificate } from './model/certificate.js';
import type { Settings } from './option-table.js';
import type { Phase } from './phase.js';
import type { Point } from './problem/point.js';
import { restoreFeasibility } from './restoration.js';
import type { LineSearch } from './search/line-search.js';
import { maxNorm } from './vectors.js';

/** Checks on the original model that may fail, though the scaled problem is solved, before the attempt is given up. */
const MAX_REFUSALS = 12;
/** Iterations on the last barrier problem that leave the objective as it is, before steps are damped. */
const FLAT_PATIENCE = 6;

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
async function tightenBounds(phase: Phase): Promise<void> {
  const { point, trial } = phase;
  const { variable, sign, value } = phase.problem.bounds;
  const { relaxations } = phase.attempt.problem;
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
  phase.acceptTrial();
  phase.revision++;
}

/** The goal of the main phase: a point that is stationary on the scaled problem, and then shown so on the model. */
export class OptimalityGoal implements Goal {
  readonly restoration: boolean = false;
  /** The latest iterate that met the acceptable tolerances. */
  private fallback?: { w: Float64Array; y: Float64Array };
  private acceptableRun = 0;
  private refusals = 0;
  private flatRun = 0;
  private dampFrom: number = FLAT_PATIENCE;
  private lastDualError = Infinity;
  private lastObjective = Infinity;

  async check(phase: Phase): Promise<Ending | undefined> {
    const { point } = phase;
    const { settings, problem } = phase.attempt;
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
    this.dampOnFlats(phase, change);
    const patience = settings.acceptableIterations || Infinity;
    const patienceOver = this.acceptableRun >= patience || (acceptable && this.flatRun >= 4 * patience);
    return optimal || patienceOver ? this.verify(phase, optimal, patienceOver) : this.checkDivergence(phase);
  }

  async recover(phase: Phase, search: LineSearch): Promise<Ending | undefined> {
    const failure: Ending = { status: 'failed', reason: 'no step from a feasible point gave progress' };
    if (phase.point.infeasibility <= 1e-2 * phase.attempt.settings.tolerance) return failure;
    const salvaged = this.acceptableRun > 0 ? await this.salvage(phase) : undefined;
    return salvaged ?? restoreFeasibility(phase, search.acceptance);
  }

  /** After a failure: an acceptable ending, if the last iterate or an earlier one supports it. */
  async salvage({ point, attempt: { problem, settings } }: Phase): Promise<Ending | undefined> {
    const last = await problem.certify(point.w, point.y);
    if (isAcceptable(last, settings, this.acceptableRun > 0))
      return { status: 'acceptable', certificate: last, point, doubtful: isDoubtful(point) };
    const earlier = this.fallback && (await problem.certify(this.fallback.w, this.fallback.y));
    return earlier && isAcceptable(earlier, settings, true)
      ? { status: 'acceptable', certificate: earlier }
      : undefined;
  }

  /**
   * Where the optimum is not isolated, the last barrier problem is nearly flat along a curved set, and long steps along
   * it keep spoiling feasibility. Damped steps stay put and restore it. The right damping is unknown, so it cycles.
   * A dual error that damping leaves as it is shows a slope, which has to be followed first.
   */
  private dampOnFlats(phase: Phase, objectiveChange: number): void {
    const { tolerance } = phase.attempt.settings;
    const flat = phase.mu <= tolerance && objectiveChange <= tolerance;
    const { regularization } = phase.newton;
    const { dualError } = phase.point;
    const sloping =
      regularization.damping > 0 && dualError > tolerance && Math.abs(dualError / this.lastDualError - 1) < 0.1;
    this.lastDualError = dualError;
    if (flat) this.flatRun++;
    if (sloping) this.dampFrom = this.flatRun + 2 * FLAT_PATIENCE;
    const turn = Math.max(-1, this.flatRun - this.dampFrom) % 12;
    regularization.damping = flat && turn >= 0 && turn < 8 ? 10 ** (turn - 7) : 0;
  }

  private async verify(phase: Phase, optimal: boolean, patienceOver: boolean): Promise<Ending | undefined> {
    const { point } = phase;
    const { settings, problem } = phase.attempt;
    const certificate = await problem.certify(point.w, point.y);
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
    phase.leastMu = Math.max(phase.leastMu / 10, 1e-20);
    const projectionHurts = certificate.relativeViolation > 2 * point.modelValues.relativeViolation;
    if (this.refusals > 2 || (projectionHurts && certificate.relativeViolation > settings.constraintTolerance))
      await tightenBounds(phase);
    return undefined;
  }

  private async checkDivergence({ point, attempt: { settings, problem } }: Phase): Promise<Ending | undefined> {
    const objective = problem.model.sense * point.modelValues.objective;
    const feasible = point.modelValues.relativeViolation <= settings.constraintTolerance;
    const diverged = point.magnitude > settings.divergenceThreshold;
    if (feasible && (objective < -settings.divergenceThreshold || (diverged && objective < 0))) {
      return { status: 'unbounded', certificate: await problem.certify(point.w, point.y) };
    }
    return diverged ? { status: 'failed', reason: 'its iterates diverged' } : undefined;
  }
}
