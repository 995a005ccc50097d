import type { ScaledProblem } from '../problem/scaled-problem.js';
import type { Walk } from '../search/walk.js';
import type { Tactic } from './tactic.js';

/** The relaxation for each unit of μ. */
const SHARE = 1e-5;
/** Any less would be lost in the rounding of the constraints. */
const LEAST = 1e-14;

/**
 * Takes back the widening of the bounds as μ falls, so that it does not show in the result. A bound keeps a gap of μ/z,
 * so its variable ends inside the true bound unless z exceeds 1/SHARE. Where the feasible set has no interior,
 * that is also about where z stays (compare Hinder and Ye 2018).
 */
export function narrowing(problem: ScaledProblem): Tactic {
  return {
    async prepare(walk: Walk): Promise<void> {
      const { point, trial, barrier } = walk;
      const wanted = Math.max(SHARE * barrier.mu, LEAST);
      if (problem.relaxation <= 2 * wanted) return;
      const { variable, sign, value } = walk.problem.bounds;
      const count = problem.bounds.value.length;
      const share = problem.relaxation - wanted;
      const shift = (b: number): number =>
        share * Math.max(1, Math.abs(value[b]) - problem.relaxation) * (1 - problem.relaxation);
      trial.copy(point);
      for (let b = 0; b < count; b++) {
        // A variable that is close to its bound moves in with it.
        if (trial.gaps[b] > 10 * shift(b)) trial.gaps[b] -= shift(b);
        else trial.w[variable[b]] += sign[b] * shift(b);
      }
      if (!(await trial.refresh())) return;
      for (let b = 0; b < count; b++) value[b] += sign[b] * shift(b);
      if (walk.problem !== problem) problem.bounds.value.set(value.subarray(0, count));
      problem.relaxation = wanted;
      walk.acceptTrial();
      barrier.revision++;
    },
  };
}
