import type { LinearSolver, LinearSolverContext, LinearSolverFactory, PartialSolver } from '@optigraph/core';
import { type LdlOptions, resolveOptions } from './options.js';
import { InteriorSolver, WholeSolver } from './solvers.js';

/** What the worker module is given. */
export interface Recipe {
  readonly name: 'ldl' | 'denseLdl';
  readonly options: LdlOptions;
}

/** A factory for the calling thread. */
export function localFactory({ name, options }: Recipe): Required<Omit<LinearSolverFactory, 'module'>> {
  const settings = resolveOptions(name, options);
  return {
    name,
    create: (context?: LinearSolverContext): LinearSolver => new WholeSolver(settings, context?.pool),
    createPartial: (): PartialSolver => new InteriorSolver(settings),
  };
}
