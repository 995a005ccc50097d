import type { LinearSolverFactory } from '@optigraph/core';
import { localFactory, type Recipe } from './solver/factory.js';
import type { DenseLdlOptions, LdlOptions } from './solver/options.js';

function portableFactory({ name, options }: Recipe): LinearSolverFactory {
  const factory = localFactory({ name, options });
  if (options.ordering) return factory;
  const url = new URL('./ldl.worker.js', import.meta.url).href;
  return { ...factory, module: { url, options: { name, options: { ...options } } } };
}

/**
 * The multifrontal LDLᵀ factorization of a sparse symmetric matrix, definite or not. It reports inertia and
 * singularity, and can stop at a border to give a Schur complement. A matrix with a NaN or an infinity counts as
 * singular.
 */
export function ldl(options: LdlOptions = {}): LinearSolverFactory {
  return portableFactory({ name: 'ldl', options });
}

/**
 * The same factorization for a dense matrix, with no search for an order. On the pattern of a full lower triangle, the
 * values are that triangle packed by columns. To change the size, call `analyze` again.
 */
export function denseLdl(options: DenseLdlOptions = {}): LinearSolverFactory {
  return portableFactory({ name: 'denseLdl', options });
}
