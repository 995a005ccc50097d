import { OptimalityGoal } from './optimality.js';
import { type Attempt, beginWalk } from './phase.js';
import { ElasticProblem } from './problem/elastic-problem.js';
import { settleElastic } from './restoration.js';
import type { Walk } from './search/walk.js';
import { maxNorm } from './space/vectors.js';
import type { Escape } from './tactics/saddle-escape.js';
import type { Ending } from './verdict/ending.js';

const GREATEST_PRICE = 1e9;

/** Solves the ℓ₁ penalty problem, and raises the price of violation whenever a multiplier comes near it. */
class PenaltyGoal extends OptimalityGoal {
  override readonly phase = 'penalty';
  private readonly problem: ElasticProblem;

  constructor(attempt: Attempt, problem: ElasticProblem) {
    super(attempt);
    this.problem = problem;
  }

  override async check(walk: Walk): Promise<Ending | Escape | undefined> {
    const { problem } = this;
    const { point, barrier } = walk;
    const { mu } = barrier;
    const { settings } = this.attempt;
    const violated = point.modelValues.relativeViolation > settings.constraintTolerance;
    if (
      !violated ||
      !barrier.isSolvedAt(point) ||
      (await problem.space.across.max(maxNorm(point.y))) < 0.99 * problem.price
    )
      return super.check(walk);
    if (problem.price >= GREATEST_PRICE) return { status: 'failed', reason: 'no penalty made its point feasible' };
    const y = point.y.slice();
    problem.price *= 10;
    await problem.settle(point, mu);
    point.y.set(y);
    await walk.barrier.set(Math.min(0.1, 10 * mu), walk.point);
    return undefined;
  }

  override recover(walk: Walk): Promise<Ending | undefined> {
    return settleElastic(this.attempt, walk, this.problem);
  }
}

/** Turns a phase that stands at its start into one on the penalty problem. */
export async function penalize(attempt: Attempt, main: Walk, price: number): Promise<[Walk, () => OptimalityGoal]> {
  const problem = new ElasticProblem(main.problem, 1, price);
  const walk = beginWalk(attempt, problem);
  walk.point.copy(main.point);
  await problem.settle(walk.point, main.barrier.mu);
  await walk.barrier.set(main.barrier.mu, walk.point);
  return [walk, (): OptimalityGoal => new PenaltyGoal(attempt, problem)];
}
