import type { Goal } from './method.js';
import type { Attempt } from './phase.js';
import { restoreFeasibility } from './restoration.js';
import type { Acceptance } from './search/acceptance.js';
import type { Walk } from './search/walk.js';
import { type Escape, findEscape } from './tactics/saddle-escape.js';
import { allowedError, boundForecast, type Forecast, forecast, isDoubtful, isStationary } from './verdict/accuracy.js';
import { type Certificate, certify, isFeasible } from './verdict/certificate.js';
import { DivergenceWatch } from './verdict/divergence-watch.js';
import { type Ending, takeSnapshot } from './verdict/ending.js';
import { passesSecondLook, roughness } from './verdict/second-look.js';
import { acceptableStandard, optimalStandard, type Standard } from './verdict/standards.js';

/** Iterations that may go into a point that is already optimal, so that a check in the model's own units agrees. */
const POLISHING = 5;
/** Iterates that may meet all else but fail the second look, before the fitted units are given up. */
const MAX_REFUSALS = 12;
/** How much an iterate that has strayed from an acceptable one counts towards stopping there. */
const STRAYING = 0.25;
const UNITS_MISLED: Ending = {
  status: 'failed',
  reason: 'its solution did not pass the check on the original model',
  misled: true,
};

/** The goal of the main phase: a point that is shown to be a minimum, or a way off a saddle. */
export class OptimalityGoal implements Goal<Escape> {
  readonly phase: 'main' | 'penalty' = 'main';
  protected readonly attempt: Attempt;
  private readonly divergence: DivergenceWatch;
  private readonly optimal: Standard;
  private readonly acceptable: Standard;
  /** The best ending that the iterates so far support. */
  claim?: Ending & { certificate: Certificate };
  private polishingLeft: number = POLISHING;
  /** Acceptable iterates since the last one that was clearly more accurate than all before. */
  private acceptableRun = 0;
  private refusals = 0;
  private leastError = Infinity;
  private lastObjective = Infinity;

  constructor(attempt: Attempt) {
    this.attempt = attempt;
    this.divergence = new DivergenceWatch(attempt.problem, attempt.settings);
    this.optimal = optimalStandard(attempt.settings);
    this.acceptable = acceptableStandard(attempt.settings);
  }

  async check(walk: Walk): Promise<Ending | Escape | undefined> {
    const { point, step, barrier } = walk;
    const { settings } = this.attempt;
    const change = Math.abs(point.objective - this.lastObjective) / Math.max(1, Math.abs(point.objective));
    const resting =
      change <= settings.tolerance && barrier.mu <= barrier.least && step.norm <= settings.tolerance * point.magnitude;
    this.lastObjective = point.objective;
    const near = resting || point.error(0) <= Math.max(settings.tolerance, settings.acceptableTolerance);
    const exit = near ? await this.examine(walk, change <= settings.acceptableObjectiveChange) : undefined;
    if (exit) return exit;
    const { claim } = this;
    if (claim?.status === 'optimal') {
      return roughness(claim.certificate, this.optimal) <= 1 || this.polishingLeft-- === 0 ? claim : undefined;
    }
    if (claim && !near) this.acceptableRun += STRAYING;
    if (claim && (claim.doubtful || this.acceptableRun >= (settings.acceptableIterations || Infinity))) return claim;
    return this.refusals > MAX_REFUSALS ? UNITS_MISLED : this.divergence.check(point);
  }

  async recover(walk: Walk, acceptance: Acceptance, thorough: boolean): Promise<Ending | undefined> {
    const failure: Ending = { status: 'failed', reason: 'no step from a feasible point gave progress' };
    const { infeasibility, rounding } = walk.point;
    if (infeasibility <= 1e-2 * this.attempt.settings.tolerance + rounding) return failure;
    const polishing =
      this.claim?.status === 'optimal' || (this.claim && walk.point.error(0) <= this.acceptable.tolerance);
    return polishing ? this.claim : restoreFeasibility(this.attempt, walk, acceptance, thorough);
  }

  /** After a failure: an ending that the last iterate or an earlier one supports. */
  async salvage(walk: Walk): Promise<Ending | Escape | undefined> {
    const feasible = isFeasible(walk.point.modelValues, this.acceptable.feasibility);
    const exit = feasible && this.claim?.status !== 'optimal' ? await this.examine(walk, true) : undefined;
    return exit ?? this.claim;
  }

  /** After a limit: the optimal point that was being polished, if any. */
  get settled(): Ending | undefined {
    return this.claim?.status === 'optimal' ? this.claim : undefined;
  }

  /** Finds out what the point supports, and keeps that if it is the best so far. The next step reuses the factors. */
  private async examine(walk: Walk, steady: boolean): Promise<Escape | undefined> {
    const { point, barrier } = walk;
    const { problem, settings } = this.attempt;
    const ahead = await this.lookAhead(walk);
    if (!ahead) return undefined;
    const meets = async (standard: Standard): Promise<boolean> =>
      (await isStationary(problem, point, ahead, standard)) &&
      (settings.stoppingRule === 'ipopt' || ahead.objective <= (await allowedError(point, standard.tolerance)));
    const allowed = await allowedError(point, this.optimal.tolerance);
    const standards: Standard[] = [];
    for (const standard of steady ? [this.optimal, this.acceptable] : [this.optimal])
      if (await meets(standard)) standards.push(standard);
    const certificate = standards.length > 0 ? await certify(problem, point) : undefined;
    const doubtful = await isDoubtful(point, ahead.variables <= this.optimal.tolerance);
    const met = standards.find(({ feasibility }) => certificate && isFeasible(certificate, feasibility));
    // Where this barrier problem is solved and that is not enough, it cannot be the last one.
    if (
      barrier.mu <= barrier.least &&
      barrier.isSolvedAt(point) &&
      (ahead.objective > allowed || point.error(0) <= this.optimal.tolerance)
    )
      barrier.least = barrier.mu * Math.min(0.1, Math.max(1e-2, (0.1 * allowed) / ahead.objective));
    if (!met || !certificate) return undefined;
    if (
      !(await passesSecondLook(problem, certificate, met.tolerance > this.acceptable.tolerance ? met : this.acceptable))
    ) {
      if (met === this.optimal) this.refusals++;
      return undefined;
    }

    const error = Math.max(point.error(0) / this.optimal.tolerance, ahead.objective / allowed);
    this.acceptableRun = error < 0.5 * this.leastError ? 0 : this.acceptableRun + 1;
    const closest = error < this.leastError;
    this.leastError = Math.min(this.leastError, error);
    const status = doubtful && met === this.optimal ? 'acceptable' : met.status;
    const better =
      this.claim?.status === 'optimal'
        ? status === 'optimal' && roughness(certificate, this.optimal) < roughness(this.claim.certificate, this.optimal)
        : status === 'optimal' || closest;
    if (!better) return undefined;
    const exit = doubtful ? undefined : await findEscape(walk, 10 * (await allowedError(point, met.tolerance)));
    // Only sensitivities need it, and declared blocks have none.
    const iterate =
      walk.problem === problem && !doubtful && !problem.space.across.peers ? takeSnapshot(problem, point) : undefined;
    this.claim = {
      status,
      certificate,
      iterate,
      doubtful: doubtful && met === this.optimal,
      firstOrder: this.whyFirstOrder(walk, exit),
    };
    return exit;
  }

  private async lookAhead({ point, newton, barrier, step, spareStep }: Walk): Promise<Forecast | undefined> {
    if (newton.wasDefinite && point.error(0) <= this.optimal.tolerance) {
      const bound = await boundForecast(point, step);
      if (bound.objective <= (await allowedError(point, this.optimal.tolerance))) return bound;
    }
    const { regularization } = newton;
    const { damping } = regularization;
    regularization.damping = 0;
    const found = await newton.factorizeAndSolve(point, barrier.mu, { mu: 0 }, spareStep);
    regularization.damping = damping;
    return found ? forecast(point, spareStep, regularization.primal) : undefined;
  }

  private whyFirstOrder({ newton }: Walk, exit: Escape | undefined): string | undefined {
    if (exit) return 'the point is a saddle, and no better minimum was found beyond it';
    if (!this.attempt.problem.hasHessian) return 'a limited-memory approximation took the place of the Hessian';
    return newton.knowsInertia ? undefined : 'the linear solver gives no inertia';
  }
}
