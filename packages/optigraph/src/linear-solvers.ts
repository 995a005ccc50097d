import { closestName, type LinearSolverFactory, OptionError } from '@optigraph/core';
import * as decomposition from '@optigraph/schur';
import type { LdlOptions } from '@optigraph/sparse';
import { ldlWithDissection } from './sparse-solver.js';

/** The sparse indefinite LDLᵀ, ordered by the better of minimum degree and nested dissection. */
export function ldl(options: LdlOptions = {}): LinearSolverFactory {
  const factory = ldlWithDissection(options);
  if (options.ordering) return factory;
  return { ...factory, module: { url: new URL('./ldl.worker.js', import.meta.url).href, options } };
}

/** Schur decomposition, with `ldl()` on the blocks unless `blockSolver` is given. */
export function schur(options: decomposition.SchurOptions = {}): LinearSolverFactory {
  return decomposition.schur({ ...options, blockSolver: options.blockSolver ?? ldl() });
}

/** Overlapping Schwarz iteration, with `ldl()` on the subdomains unless `blockSolver` is given. */
export function schwarz(options: decomposition.SchwarzOptions = {}): decomposition.SchwarzFactory {
  return decomposition.schwarz({ ...options, blockSolver: options.blockSolver ?? ldl() });
}

/** A built-in linear solver with its default options. `auto` decomposes where that pays, and is `ldl` elsewhere. */
export type LinearSolverName = 'auto' | 'ldl' | 'schur' | 'schwarz';

const BUILT_IN: Record<LinearSolverName, () => LinearSolverFactory> = {
  auto: () => decomposition.auto({ blockSolver: ldl() }),
  ldl,
  schur,
  schwarz,
};

export function resolveLinearSolver(choice: LinearSolverName | LinearSolverFactory): LinearSolverFactory {
  if (typeof choice !== 'string') return choice;
  if (Object.hasOwn(BUILT_IN, choice)) return BUILT_IN[choice]();
  const names = Object.keys(BUILT_IN);
  const closest = closestName(choice, names);
  throw new OptionError(
    `Option "linearSolver" must be one of ${names.join(', ')}, or a factory such as mumps(), not "${choice}".` +
      (closest ? ` Did you mean "${closest}"?` : ''),
  );
}
