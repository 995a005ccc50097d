import type { Nlp, Pool, Remote, SearchSettings, Solution } from '@optigraph/core';

/** What the search asks of one continuous solve. The names are those of the interior-point method. */
export interface ContinuousOptions {
  maxSeconds?: number;
  maxIterations?: number;
  retries?: number;
  presolve?: boolean;
  warmStart?: boolean;
  warmStartBoundPush?: number;
  warmStartBoundFraction?: number;
  warmStartDualPush?: number;
  /** An answer of `false` asks the solver to stop. */
  onIteration?: () => unknown;
  signal?: AbortSignal;
}

/** A local solver that ignores integrality, such as `InteriorPointSolver`. It may ignore any option, too. */
export interface ContinuousSolver {
  solve(nlp: Nlp, options: ContinuousOptions): Promise<Solution>;
}

/** Solves nodes for a search on another thread. Only the search knows what it is asked and what it answers. */
export interface Helper {
  solve(request: unknown): Promise<unknown>;
}

/** What a search computes with. */
export interface SearchResources {
  /** Solves the nodes, which all have one pattern, and last of all the best plan with its integers fixed. */
  solver: ContinuousSolver;
  /**
   * Called once a tree has proved large. Each worker holds what `createHelper` returns for its own copy of the model.
   * They stay the caller's to dispose of.
   */
  hire?: () => Promise<readonly Remote[]>;
  /**
   * Makes a pool for the linear models of outer approximation, which the search disposes of. Without it there is none.
   * Long searches by HiGHS run on its last worker, so with two or more the calling thread stays free to hear signals.
   */
  createPool?: () => Pool;
  /** How many of that pool's workers may solve nodes side by side. Default 1. */
  threads?: number;
}

/** What one search takes. */
export interface SearchOptions extends Partial<SearchSettings> {
  /** Limit on wall-clock seconds. */
  maxSeconds?: number;
  /** Largest violation of a constraint by a plan, relative to the bound where that exceeds 1. Default 10⁻⁶. */
  constraintTolerance?: number;
  /** Receives the log, line by line. */
  log?: (line: string) => void;
  /** Ends the search as `interrupted`, with the best plan so far. */
  signal?: AbortSignal;
}
