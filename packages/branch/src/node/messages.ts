import type { Box } from '../model/problem.js';

/** A point to start from. With multipliers, the start is warm. */
export interface Start {
  readonly x: Float64Array;
  /** The y of f + yᵀc, where f is minimized. */
  readonly multipliers?: Float64Array;
  /** The gradient of f + yᵀc. */
  readonly reducedCosts?: Float64Array;
}

/** A relaxation to solve. It is plain data, so that it can cross threads. */
export interface NodeRequest {
  readonly box: Box;
  readonly start: Start;
  /** Each row's sign of curvature, in a convex model. Only then can a solve end before it has converged. */
  readonly signs?: Int8Array;
  /** A bound from which the node is of no interest. */
  readonly cutoff: number;
  /** The distance from objective to bound at which a node that has to be divided anyway is solved well enough. */
  readonly slack?: number;
  /** Replaces the objective by the integers' distance from these values. */
  readonly target?: Float64Array;
  /** Whether to let the solver try all its strategies. */
  readonly persist?: boolean;
  /** Whether the solve only serves to choose a branching, so that a weaker bound will do. */
  readonly probe?: boolean;
  readonly seconds: number;
}

/** How a relaxation ended. After `cutoff` and `infeasible`, x is only the last iterate. */
export interface NodeOutcome extends Start {
  readonly status: 'solved' | 'cutoff' | 'infeasible' | 'unbounded' | 'failed' | 'stopped';
  readonly objective: number;
  /** What has been shown of the relaxation's optimum, also by a solve that failed. */
  readonly bound: number;
  /** Whether the solve ended early, at its `slack`. Only then is `bound` the one that `reducedCosts` belong to. */
  readonly rough?: boolean;
  readonly iterations: number;
}
