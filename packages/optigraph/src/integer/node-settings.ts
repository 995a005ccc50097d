import type { ContinuousSolver } from '@optigraph/branch';
import type { InteriorPointSolver, IpmOptions } from '@optigraph/ipm';

/** The method with the user's settings under the search's own. The user's limit on iterations and callback still hold. */
export function withSettings(solver: InteriorPointSolver, user: IpmOptions): ContinuousSolver {
  const { onIteration } = user;
  return {
    solve(nlp, own) {
      const options: IpmOptions = { ...user, ...own, maxIterations: user.maxIterations ?? own.maxIterations };
      if (onIteration)
        options.onIteration = async (info) => (await onIteration(info)) !== false && own.onIteration?.() !== false;
      return solver.solve(nlp, options);
    },
  };
}
