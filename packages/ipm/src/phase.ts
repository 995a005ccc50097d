import { Barrier } from './barrier/barrier.js';
import { ExactHessian, LimitedMemoryHessian } from './kkt/curvature.js';
import type { KktMatrix } from './kkt/matrix.js';
import { Newton } from './kkt/newton.js';
import type { Problem } from './problem/problem.js';
import type { ScaledProblem } from './problem/scaled-problem.js';
import type { Monitor } from './report/monitor.js';
import { Walk } from './search/walk.js';
import type { Settings } from './settings/option-table.js';

/** What all phases of one attempt share. */
export interface Attempt {
  readonly settings: Settings;
  readonly problem: ScaledProblem;
  readonly matrix: KktMatrix;
  readonly monitor: Monitor;
  /** Whether it is the first, and others may follow. */
  readonly onTrial: boolean;
}

/** Sets up a walk on one problem: the user's, or an elastic form of it. */
export function beginWalk(attempt: Attempt, problem: Problem): Walk {
  const { settings, matrix, monitor } = attempt;
  const curvature = attempt.problem.hasHessian
    ? new ExactHessian(problem)
    : new LimitedMemoryHessian(settings.limitedMemoryHistory);
  const newton = new Newton(problem, matrix, curvature, () => monitor.interruption() !== undefined);
  const tolerance = Math.min(
    settings.tolerance,
    (settings.caps.complementarityTolerance ?? Infinity) * attempt.problem.objectiveScale,
  );
  return new Walk(problem, newton, new Barrier(tolerance / 11));
}
