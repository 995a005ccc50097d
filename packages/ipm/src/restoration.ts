import type { Awaitable } from '@optigraph/core';
import { MonotoneRule } from './barrier/monotone.js';
import { type Goal, iterate } from './method.js';
import { type Attempt, beginWalk } from './phase.js';
import { ElasticProblem } from './problem/elastic-problem.js';
import type { Point } from './problem/point.js';
import type { Acceptance } from './search/acceptance.js';
import type { Walk } from './search/walk.js';
import { maxNorm, stepToBoundary } from './space/vectors.js';
import { REWEIGHINGS, reweigh } from './tactics/reweighting.js';
import { type Escape, findEscape, takeEscape } from './tactics/saddle-escape.js';
import { certify } from './verdict/certificate.js';
import { extent } from './verdict/divergence.js';
import type { Ending } from './verdict/ending.js';

/** ρ of Wächter and Biegler 2006, eq. 30. */
const PRICE = 1000;
/** κ_resto: the share of its infeasibility that the point may keep. */
const REDUCTION = 0.9;
const THOROUGH = 1e-3;
const GREATEST_MULTIPLIER = 1000;
/** The share of the violation that a move off a saddle must remove. */
const WORTHWHILE = 1e-4;

type Restored = 'enough' | 'feasible';

/** Gets an elastic phase past a failed line search by making its point feasible, which takes no step. */
export async function settleElastic(
  attempt: Attempt,
  walk: Walk,
  problem: ElasticProblem,
): Promise<Ending | undefined> {
  const { point } = walk;
  const before = point.infeasibility;
  await problem.settle(point, walk.barrier.mu);
  await point.refresh();
  if (!(point.infeasibility < 0.5 * before))
    return { status: 'failed', reason: 'it found no step towards feasibility' };
  await attempt.monitor.countStep(attempt.problem, walk, { primalLength: 0, dualLength: 0, trials: 0 }, true);
  return undefined;
}

/** Minimizes the violation until a point is `enough`, or until no nearby point has less. */
class RestorationGoal implements Goal<Restored | Escape> {
  readonly phase = 'restoration';
  private readonly attempt: Attempt;
  private readonly problem: ElasticProblem;
  private readonly enough: (point: Point) => Awaitable<boolean>;
  /** Whether nonconvex constraints have a part in the last verdict. */
  nonconvex = false;
  private started = false;
  private nearlyConverged = 0;
  private saddleObjective = Infinity;

  constructor(attempt: Attempt, problem: ElasticProblem, enough: (point: Point) => Awaitable<boolean>) {
    this.attempt = attempt;
    this.problem = problem;
    this.enough = enough;
  }

  async check(walk: Walk): Promise<Ending | Restored | Escape | undefined> {
    const { point, newton, barrier } = walk;
    const { settings, problem } = this.attempt;
    if (!this.started) {
      this.started = true;
      return undefined;
    }
    if (await this.enough(point)) return 'enough';
    if ((await extent(problem, point, settings)) > settings.divergenceThreshold)
      return { status: 'failed', reason: 'its iterates diverged' };

    const error = point.error(0);
    this.nearlyConverged = error <= 100 * settings.tolerance ? this.nearlyConverged + 1 : 0;
    if (error > settings.tolerance && this.nearlyConverged < 15) return undefined;
    if (point.modelValues.relativeViolation <= settings.constraintTolerance) return 'feasible';
    // The violation may be at a saddle, as it is wherever a symmetric start makes the constraints' gradients vanish.
    const factorized = await newton.factorizeAndSolve(point, barrier.mu, { mu: 0 }, walk.spareStep);
    const worthwhile = point.objective < (1 - WORTHWHILE) * this.saddleObjective;
    const exit = factorized && worthwhile && (await findEscape(walk, WORTHWHILE * point.objective));
    this.saddleObjective = point.objective;
    this.nearlyConverged = 0;
    if (exit) return exit;
    const certificate = await certify(problem, { w: point.w, y: new Float64Array(point.y.length) });
    // If linear rows alone bear the multipliers, those are a proof (Farkas), and no other start can do better.
    const linear = problem.model.nlp.linearConstraints;
    const { constraintLower, constraintUpper } = problem.model;
    const curved = problem.reduction.rows.filter(
      (i, r) => !linear?.[i] && Math.abs(point.y[r]) > 1e-6 * PRICE * this.problem.shares[r],
    );
    const { across } = problem.space;
    const concave = this.attempt.matrix.hessianDiagonal.some((curvature) => curvature < -settings.tolerance * PRICE);
    this.nonconvex = await across.any(concave || curved.some((i) => constraintLower[i] === constraintUpper[i]));
    const blocked = await across.any(concave && curved.some((i) => constraintLower[i] < constraintUpper[i]));
    return { status: 'infeasible', certificate, final: await across.all(curved.length === 0), blocked };
  }

  recover(walk: Walk): Promise<Ending | undefined> {
    return settleElastic(this.attempt, walk, this.problem);
  }
}

/** A phase on the violation alone, which starts at the main phase's point. */
async function beginRestoration(attempt: Attempt, main: Walk): Promise<[Walk, ElasticProblem]> {
  const problem = new ElasticProblem(main.problem, 0, PRICE, main.point.w.slice(0, main.problem.coreSize));
  const walk = beginWalk(attempt, problem);
  const { point } = walk;
  const mu = Math.max(main.barrier.mu, main.point.primalError);
  point.copy(main.point);
  for (let b = 0; b < point.z.length; b++) point.z[b] = Math.min(point.z[b], PRICE);
  await problem.settle(point, mu);
  await walk.barrier.set(mu, walk.point);
  walk.barrier.least = attempt.settings.tolerance / 11;
  return [walk, problem];
}

/** Iterates on the violation, and on from its saddles and from those minima that other weights might not have. */
async function pursue(
  attempt: Attempt,
  walk: Walk,
  problem: ElasticProblem,
  enough: (point: Point) => Awaitable<boolean>,
): Promise<Ending | Restored> {
  let goal = new RestorationGoal(attempt, problem, enough);
  let verdict: Ending | undefined;
  for (let reweighings = 0; ; ) {
    const outcome = await iterate(attempt, walk, new MonotoneRule(true), goal);
    if (typeof outcome === 'string') return outcome;
    if ('status' in outcome) {
      if (outcome.status !== 'infeasible') return outcome.status === 'failed' ? (verdict ?? outcome) : outcome;
      verdict ??= outcome;
      if (outcome.final || !goal.nonconvex || reweighings++ === REWEIGHINGS) return outcome.final ? outcome : verdict;
      await reweigh(walk, problem);
      goal = new RestorationGoal(attempt, problem, enough);
    } else {
      const limit = attempt.monitor.limitReached();
      if (limit) return limit;
      await takeEscape(walk, outcome);
      await attempt.monitor.countStep(attempt.problem, walk, outcome, true);
    }
  }
}

/** Treats the whole restoration as one step, to bring the bounds' multipliers in line with the new gaps. */
async function resumeMultipliers({ point, trial, step, barrier: { mu, tau } }: Walk): Promise<void> {
  const { across } = point.problem.space;
  for (let b = 0; b < point.z.length; b++) step.z[b] = (mu - point.z[b] * trial.gaps[b]) / point.gaps[b];
  step.y.fill(0);
  await trial.moveDual(point, 0, await across.min(stepToBoundary(point.z, step.z, tau)), step, mu);
  if ((await across.max(maxNorm(trial.z))) > GREATEST_MULTIPLIER) trial.z.fill(1);
  trial.y.fill(0);
}

/**
 * Moves the main phase to a less infeasible point that its filter admits, by running the method on the violation
 * alone (Wächter and Biegler 2006, section 3.3). Returns an ending if there is none to be found.
 */
export async function restoreFeasibility(
  attempt: Attempt,
  main: Walk,
  acceptance: Acceptance,
  thorough: boolean,
): Promise<Ending | undefined> {
  const [walk, problem] = await beginRestoration(attempt, main);
  const { point: start, trial } = main;
  const handOver = (point: Point): Promise<boolean> => {
    trial.copy(point);
    return trial.evaluate();
  };
  const enough = async (point: Point): Promise<boolean> =>
    (await problem.baseInfeasibility(point)) <= (thorough ? THOROUGH : REDUCTION) * start.infeasibility &&
    (await handOver(point)) &&
    acceptance.admitsRestored(trial);
  const ending = await pursue(attempt, walk, problem, enough);
  if (typeof ending !== 'string') return ending;
  if (ending === 'feasible') {
    // Only the filter's memory stands in the point's way.
    acceptance.reset();
    await handOver(walk.point);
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
export async function seekFeasibility(attempt: Attempt, main: Walk): Promise<Ending | undefined> {
  const [walk, problem] = await beginRestoration(attempt, main);
  const { constraintTolerance } = attempt.settings;
  const enough = ({ modelValues }: Point): boolean => modelValues.relativeViolation <= constraintTolerance / 10;
  const ending = await pursue(attempt, walk, problem, enough);
  return typeof ending === 'string' ? undefined : ending;
}
