import { MonotoneRule } from './barrier/monotone.js';
import { type Ending, type Goal, iterate } from './method.js';
import { Phase } from './phase.js';
import { ElasticProblem } from './problem/elastic-problem.js';
import type { Point } from './problem/point.js';
import type { Acceptance } from './search/acceptance.js';
import { maxNorm, stepToBoundary } from './vectors.js';

/** ρ of Wächter and Biegler 2006, eq. 30. */
const PRICE = 1000;
/** κ_resto: the share of its infeasibility that the point may keep. */
const REDUCTION = 0.9;
const GREATEST_MULTIPLIER = 1000;

/** Gets an elastic phase past a failed line search by making its point feasible, which takes no step. */
export async function settleElastic(phase: Phase, problem: ElasticProblem): Promise<Ending | undefined> {
  const { point } = phase;
  const before = point.infeasibility;
  await problem.settle(point, phase.mu);
  await point.refresh();
  if (!(point.infeasibility < 0.5 * before))
    return { status: 'failed', reason: 'it found no step towards feasibility' };
  await phase.attempt.monitor.countStep(phase, { primalLength: 0, dualLength: 0, trials: 0 }, true);
  return undefined;
}

class RestorationGoal implements Goal<'restored'> {
  readonly restoration = true;
  private readonly main: Phase;
  private readonly problem: ElasticProblem;
  private readonly acceptance: Acceptance;
  private started = false;
  private nearlyConverged = 0;

  constructor(main: Phase, problem: ElasticProblem, acceptance: Acceptance) {
    this.main = main;
    this.problem = problem;
    this.acceptance = acceptance;
  }

  async check(phase: Phase): Promise<Ending | 'restored' | undefined> {
    const { point, attempt } = phase;
    const { settings } = attempt;
    if (!this.started) {
      this.started = true;
      return undefined;
    }
    if (await this.handsBack(point)) return 'restored';
    if (point.magnitude > settings.divergenceThreshold) return { status: 'failed', reason: 'its iterates diverged' };

    const error = point.error(0);
    this.nearlyConverged = error <= 100 * settings.tolerance ? this.nearlyConverged + 1 : 0;
    if (error > settings.tolerance && this.nearlyConverged < 15) return undefined;
    if (point.modelValues.relativeViolation > settings.constraintTolerance) {
      return {
        status: 'infeasible',
        certificate: await attempt.problem.certify(point.w, new Float64Array(point.y.length)),
      };
    }
    // The point is feasible, and only the filter's memory stands in its way.
    this.acceptance.reset();
    this.main.trial.copy(point);
    return (await this.main.trial.evaluate()) ? 'restored' : undefined;
  }

  recover(phase: Phase): Promise<Ending | undefined> {
    return settleElastic(phase, this.problem);
  }

  private async handsBack(point: Point): Promise<boolean> {
    const { trial, point: start } = this.main;
    if (this.problem.baseInfeasibility(point) > REDUCTION * start.infeasibility) return false;
    trial.copy(point);
    return (await trial.evaluate()) && this.acceptance.admitsRestored(trial);
  }
}

/** Treats the whole restoration as one step, to bring the bounds' multipliers in line with the new gaps. */
async function resumeMultipliers({ point, trial, step, mu, tau }: Phase): Promise<void> {
  for (let b = 0; b < point.z.length; b++) step.z[b] = (mu - point.z[b] * trial.gaps[b]) / point.gaps[b];
  step.y.fill(0);
  await trial.moveDual(point, 0, stepToBoundary(point.z, step.z, tau), step, mu);
  if (maxNorm(trial.z) > GREATEST_MULTIPLIER) trial.z.fill(1);
  trial.y.fill(0);
}

/**
 * Moves the main phase to a less infeasible point that its filter admits, by running the method on the violation
 * alone (Wächter and Biegler 2006, section 3.3). Returns an ending if there is none to be found.
 */
export async function restoreFeasibility(main: Phase, acceptance: Acceptance): Promise<Ending | undefined> {
  const problem = new ElasticProblem(main.problem, 0, PRICE, main.point.w.slice(0, main.problem.coreSize));
  const phase = new Phase(main.attempt, problem);
  const { point } = phase;
  const mu = Math.max(main.mu, main.point.primalError);
  point.copy(main.point);
  for (let b = 0; b < point.z.length; b++) point.z[b] = Math.min(point.z[b], PRICE);
  await problem.settle(point, mu);
  await phase.setMu(mu);
  phase.leastMu = main.attempt.settings.tolerance / 11;

  const ending = await iterate(phase, new MonotoneRule(true), new RestorationGoal(main, problem, acceptance));
  if (ending !== 'restored') return ending;
  await resumeMultipliers(main);
  if (!(await main.trial.differentiate())) return { status: 'failed', reason: 'its multipliers overflowed' };
  main.acceptTrial();
  return undefined;
}
