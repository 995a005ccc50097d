import { barrierProblemSolved } from './barrier/monotone.js';
import type { Ending } from './method.js';
import { OptimalityGoal } from './optimality.js';
import { Phase } from './phase.js';
import { ElasticProblem } from './problem/elastic-problem.js';
import { settleElastic } from './restoration.js';
import { maxNorm } from './vectors.js';

const GREATEST_PRICE = 1e9;

/** Solves the ℓ₁ penalty problem, and raises the price of violation whenever a multiplier comes near it. */
class PenaltyGoal extends OptimalityGoal {
  private readonly problem: ElasticProblem;

  constructor(problem: ElasticProblem) {
    super();
    this.problem = problem;
  }

  override async check(phase: Phase): Promise<Ending | undefined> {
    const { problem } = this;
    const { point, mu } = phase;
    const { settings } = phase.attempt;
    const violated = point.modelValues.relativeViolation > settings.constraintTolerance;
    if (!violated || !barrierProblemSolved(phase) || maxNorm(point.y) < 0.99 * problem.price) return super.check(phase);
    if (problem.price >= GREATEST_PRICE) return { status: 'failed', reason: 'no penalty made its point feasible' };
    const y = point.y.slice();
    problem.price *= 10;
    await problem.settle(point, mu);
    point.y.set(y);
    await phase.setMu(Math.min(0.1, 10 * mu));
    return undefined;
  }

  override recover(phase: Phase): Promise<Ending | undefined> {
    return settleElastic(phase, this.problem);
  }
}

/** Turns a phase that stands at its start into one on the penalty problem. */
export async function penalize(main: Phase, price: number): Promise<[Phase, OptimalityGoal]> {
  const problem = new ElasticProblem(main.problem, 1, price);
  const phase = new Phase(main.attempt, problem);
  phase.point.copy(main.point);
  await problem.settle(phase.point, main.mu);
  await phase.setMu(main.mu);
  return [phase, new PenaltyGoal(problem)];
}
