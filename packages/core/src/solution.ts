import type { SearchReport } from './integer.js';
import type { LinearSolverReport } from './linear-solver.js';

/** How a solve ended. Only `optimal` and `acceptable` claim a stationary point, checked on the original model. */
export type Status =
  | 'optimal'
  | 'acceptable'
  | 'feasible'
  | 'infeasible'
  | 'unbounded'
  | 'iterationLimit'
  | 'timeLimit'
  | 'interrupted'
  | 'undefined'
  | 'failed';

/** A constraint that a point does not satisfy. */
export interface Violation {
  readonly index: number;
  readonly name: string;
  /** Distance from the constraint's value to its nearer bound. */
  readonly amount: number;
}

/** One row of the iteration log. */
export interface IterationRecord {
  readonly iteration: number;
  /** Whether the step sought feasibility alone. */
  readonly restoration: boolean;
  readonly objective: number;
  readonly primalInfeasibility: number;
  readonly dualInfeasibility: number;
  readonly barrier: number;
  readonly stepNorm: number;
  readonly regularization: number;
  readonly dualStepLength: number;
  readonly primalStepLength: number;
  readonly lineSearchTrials: number;
}

/** Wall-clock seconds by phase. The phases do not overlap; the rest of `total` is vector work and set-up. */
export interface Timings {
  readonly evaluation: number;
  readonly analysis: number;
  readonly factorization: number;
  readonly substitution: number;
  readonly total: number;
}

/**
 * The outcome of solving an `Nlp`. A dual is the change of the objective, as written, per unit of the bound: when
 * minimizing, those of lower bounds are ≥ 0 and those of upper bounds ≤ 0.
 */
export interface Solution {
  readonly status: Status;
  /** The status in a sentence, with the culprit's name where there is one. */
  readonly message: string;
  /** The objective at `x`. */
  readonly objective: number;
  /** Always within the variables' bounds. */
  readonly x: Float64Array;
  readonly constraintValues: Float64Array;
  readonly duals: Float64Array;
  readonly lowerBoundDuals: Float64Array;
  readonly upperBoundDuals: Float64Array;
  /** Whether `x` satisfies the constraints to the tolerance. */
  readonly feasible: boolean;
  /** The largest violation of a constraint at `x`, unscaled. */
  readonly violation: number;
  /** The most violated constraints, worst first. Empty when `feasible`. */
  readonly violations: readonly Violation[];
  /** The error in stationarity and complementarity on the original model, relative to its largest term. */
  readonly optimality: number;
  /**
   * Whether the point was also checked for negative curvature along the active constraints, and passed. Without that,
   * an `optimal` point may be a saddle, and `message` says why it was not checked.
   */
  readonly secondOrder?: boolean;
  readonly iterations: number;
  readonly history: readonly IterationRecord[];
  readonly linearSolver: LinearSolverReport;
  readonly seconds: Timings;
  /** Present if integer variables or special ordered sets were searched. The duals are then those with them fixed. */
  readonly search?: SearchReport;
}
