import type { KktMatrix } from '../kkt/matrix.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import { OBJECTIVE_SIZE } from '../problem/units/scaling.js';
import type { Walk } from '../search/walk.js';
import { largestSlope } from '../verdict/accuracy.js';
import type { Tactic } from './tactic.js';

/** The factors by which the objective's size must have fallen, or grown, since it was measured. */
const FALL = 1e3;
const GROWTH = 1e8;
/** An objective that has shrunk by this factor since the start has vanished, as exp(−x) does. */
const VANISHED = 1e50;

/**
 * Measures the objective anew where the start has misled. From far up an exponential, every slope near the solution
 * would count as 0. The multipliers and μ change with the unit, so the point stays as central as it was.
 */
export function objectiveUnit(problem: ScaledProblem, { hessianDiagonal }: KktMatrix): Tactic {
  const factorAt = async ({ point }: Walk): Promise<number> => {
    if (Math.abs(point.objective) > GROWTH * OBJECTIVE_SIZE) {
      const size = Math.min(Math.abs(point.objective), (await largestSlope(point)) / Math.max(1, point.magnitude));
      if (size > GROWTH * OBJECTIVE_SIZE) return OBJECTIVE_SIZE / size;
    }
    if (point.error(0) > 1 / FALL || !problem.hasHessian) return 1;
    let size = await largestSlope(point);
    if (size === 0 || FALL * size > OBJECTIVE_SIZE || problem.objectiveScale > VANISHED * problem.scales.objective)
      return 1;
    for (let j = 0; j < problem.coreSize; j++)
      size = Math.max(size, Math.abs(hessianDiagonal[j]) * Math.max(1, point.w[j] ** 2));
    size = await problem.space.across.max(size);
    return FALL * size < OBJECTIVE_SIZE ? Math.min(OBJECTIVE_SIZE / size, GROWTH) : 1;
  };
  let started = false;
  return {
    async observe(walk: Walk): Promise<void> {
      // The matrix holds the Hessian of the iterate before.
      const factor = started ? await factorAt(walk) : 1;
      started = true;
      if (factor === 1) return;
      const { point, barrier } = walk;
      problem.objectiveScale *= factor;
      for (const multipliers of [point.y, point.z])
        for (let k = 0; k < multipliers.length; k++) multipliers[k] *= factor;
      walk.newton.regularization.rescale(factor);
      await point.refresh();
      await barrier.set(Math.max(factor * barrier.mu, barrier.least), point);
    },
  };
}
