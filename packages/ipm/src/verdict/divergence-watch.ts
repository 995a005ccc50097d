import type { Point } from '../problem/point.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import type { Settings } from '../settings/option-table.js';
import { describeRay, extent, holdsFarOut, improvementRate, liesOnRay, overflows } from './divergence.js';
import type { Ending } from './ending.js';

/** Follows the iterates of a phase, to tell an objective without end from iterates that merely run off. */
export class DivergenceWatch {
  private readonly problem: ScaledProblem;
  private readonly settings: Settings;
  /** The `improvementRate` before the iterates ran off. */
  private nearRate = 0;
  private firstObjective?: number;

  constructor(problem: ScaledProblem, settings: Settings) {
    this.problem = problem;
    this.settings = settings;
  }

  /** `unbounded` stands only if some point is feasible, which the caller must see to. */
  async check(point: Point): Promise<Ending | undefined> {
    const { settings, problem } = this;
    const size = await extent(problem, point, settings);
    const objective = problem.model.sense * point.modelValues.objective;
    this.firstObjective ??= objective;
    const far = size > settings.divergenceThreshold;
    const ray = await liesOnRay(problem, point, this.firstObjective - objective);
    if (size ** 2 <= settings.divergenceThreshold) this.nearRate = size > 1 ? await improvementRate(problem, point) : 0;
    if (!far && !ray && !overflows(problem, point)) return undefined;
    const endless = ray || !far || (await improvementRate(problem, point)) > Math.max(0, 0.5 * this.nearRate);
    await point.refresh();
    const holds = await holdsFarOut(problem, settings.constraintTolerance);
    if (!holds && !far && ray) return undefined;
    return endless && holds
      ? { status: 'unbounded', reason: await describeRay(problem, point), diverged: true }
      : { status: 'failed', reason: 'its iterates diverged', diverged: true };
  }
}
