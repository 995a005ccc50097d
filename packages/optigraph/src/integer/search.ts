import { type SearchResources, solveInteger } from '@optigraph/branch';
import type { Nlp, Pool, SearchSettings, Solution } from '@optigraph/core';
import type { InteriorPointSolver, IpmOptions } from '@optigraph/ipm';
import { availableThreads } from '@optigraph/pool';
import { lazyPool } from '../lazy-pool.js';
import { Helpers } from './helpers.js';
import { withSettings } from './node-settings.js';

/** What an engine lends to a search. */
export interface Loan {
  /** The model as it was given, for copies on workers. */
  readonly nlp: Nlp;
  readonly solver: InteriorPointSolver;
  /** Where nodes are solved side by side: on a pool's workers, on threads started for it, or not at all. */
  readonly workers?: Pool | 'threads';
  readonly workerUrl: string;
}

/** Searches a model with the interior-point method at its nodes. */
export async function search(posed: Nlp, options: IpmOptions, settings: SearchSettings, loan: Loan): Promise<Solution> {
  const { nlp, solver, workers, workerUrl } = loan;
  const { log, signal, maxSeconds, onIteration, warmStart: _warmStart, ...method } = options;
  // The method checks the model and the options as they were given. Nodes get others, which would hide a fault.
  await solver.solve(posed, { ...options, log: undefined, onIteration: undefined, maxIterations: 0, retries: 0 });
  const pool = workers === 'threads' ? lazyPool(availableThreads()) : workers;
  const helpers = pool && !onIteration ? new Helpers(pool) : undefined;
  // A pool of the user's may be spread over machines, and says nothing of this one's cores.
  const threads = Math.min(pool?.size ?? 1, availableThreads());
  const resources: SearchResources = {
    solver: withSettings(solver, { ...method, onIteration }),
    hire: helpers && (() => helpers.hire(nlp, posed, method, workerUrl)),
    createPool: () => lazyPool(Math.max(2, threads)),
    threads,
  };
  try {
    const { constraintTolerance } = method;
    return await solveInteger(posed, resources, { ...settings, log, signal, maxSeconds, constraintTolerance });
  } finally {
    await (workers === 'threads' ? pool : helpers)?.dispose();
  }
}
