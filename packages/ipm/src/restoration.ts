import type { Awaitable } from '@optigraph/core';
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

/** Minimizes the violation until a point is `enough`, or until no nearby point has less. */
class RestorationGoal implements Goal<'enough' | 'feasible'> {
  readonly restoration = true;
  private readonly problem: ElasticProblem;
  private readonly enough: (point: Point) => Awaitable<boolean>;
  private started = false;
  private nearlyConverged = 0;

  constructor(problem: ElasticProblem, enough: (point: Point) => Awaitable<boolean>) {
    this.problem = problem;
    this.enough = enough;
  }

  async check({ point, attempt: { settings, problem } }: Phase): Promise<Ending | 'enough' | 'feasible' | undefined> {
    if (!this.started) {
      this.started = true;
      return undefined;
    }
    if (await this.enough(point)) return 'enough';
    if (point.magnitude > settings.divergenceThreshold) return { status: 'failed', reason: 'its iterates diverged' };

    const error = point.error(0);
    this.nearlyConverged = error <= 100 * settings.tolerance ? this.nearlyConverged + 1 : 0;
    if (error > settings.tolerance && this.nearlyConverged < 15) return undefined;
    if (point.modelValues.relativeViolation <= settings.constraintTolerance) return 'feasible';
    return { status: 'infeasible', certificate: await problem.certify(point.w, new Float64Array(point.y.length)) };
  }

  recover(phase: Phase): Promise<Ending | undefined> {
    return settleElastic(phase, this.problem);
  }
}

/** A phase on the violation alone, which starts at the main phase's point. */
async function beginRestoration(main: Phase): Promise<[Phase, ElasticProblem]> {
  const problem = new ElasticProblem(main.problem, 0, PRICE, main.point.w.slice(0, main.problem.coreSize));
  const phase = new Phase(main.attempt, problem);
  const { point } = phase;
  const mu = Math.max(main.mu, main.point.primalError);
  point.copy(main.point);
  for (let b = 0; b < point.z.length; b++) point.z[b] = Math.min(point.z[b], PRICE);
  await problem.settle(point, mu);
  await phase.setMu(mu);
  phase.leastMu = main.attempt.settings.tolerance / 11;
  return [phase, problem];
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
  const [phase, problem] = await beginRestoration(main);
  const { point: start, trial } = main;
  const handOver = (point: Point): Promise<boolean> => {
    trial.copy(point);
    return trial.evaluate();
  };
  const enough = async (point: Point): Promise<boolean> =>
    problem.baseInfeasibility(point) <= REDUCTION * start.infeasibility &&
    (await handOver(point)) &&
    acceptance.admitsRestored(trial);
  const ending = await iterate(phase, new MonotoneRule(true), new RestorationGoal(problem, enough));
  if (typeof ending !== 'string') return ending;
  if (ending === 'feasible') {
    // Only the filter's memory stands in the point's way.
    acceptance.reset();
    await handOver(phase.point);
  }
  await resumeMultipliers(main);
  if (!(await trial.differentiate())) return { status: 'failed', reason: 'its multipliers overflowed' };
  main.acceptTrial();
  return undefined;
}

/**
 * After a failure at an infeasible point, finds out whether the constraints are to blame. Returns an ending unless
 * it reaches a feasible point, which the monitor then has.
 */
export async function seekFeasibility(main: Phase): Promise<Ending | undefined> {
  const [phase, problem] = await beginRestoration(main);
  const { constraintTolerance } = main.attempt.settings;
  const enough = ({ modelValues }: Point): boolean => modelValues.relativeViolation <= constraintTolerance / 10;
  const ending = await iterate(phase, new MonotoneRule(true), new RestorationGoal(problem, enough));
  return typeof ending === 'string' ? undefined : ending;
}
