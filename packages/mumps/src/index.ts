import type { LinearSolver, LinearSolverFactory, PartialSolver } from '@optigraph/core';
import { loadLibrary } from './library.js';
import { type MumpsOptions, settle } from './options.js';
import { MumpsPartialSolver } from './partial-solver.js';
import { MumpsSolver } from './solver.js';

export type { MumpsOptions } from './options.js';

/**
 * Native sequential MUMPS as a linear solver, alone or as the block solver of a decomposition.
 * Throws a `ResourceError` that says what to install if the library is missing or of an unsupported version.
 */
export function mumps(options: MumpsOptions = {}): LinearSolverFactory {
  const settings = settle(options);
  loadLibrary(settings.library);
  const url = new URL('./mumps.worker.js', import.meta.url).href;
  return {
    name: 'mumps',
    create: (): LinearSolver => new MumpsSolver(settings),
    createPartial: (): PartialSolver => new MumpsPartialSolver(settings),
    module: process.platform === 'linux' ? { url, options: settings } : undefined,
  };
}
