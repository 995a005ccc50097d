import type { LinearSolverFactory } from '@optigraph/core';
import { nestedDissection } from '@optigraph/partition';
import { type LdlOptions, ldl } from '@optigraph/sparse';

/** The sparse LDLᵀ with nested dissection as its second ordering. Workers build theirs with this too. */
export function ldlWithDissection(options: LdlOptions = {}): LinearSolverFactory {
  return ldl({ ordering: nestedDissection, ...options });
}
