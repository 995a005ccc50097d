import type { Nlp, Solution } from '@optigraph/core';

/** A made-up solution at `x`, in which every dual tells its own index and kind. */
export function solutionAt(nlp: Nlp, x = nlp.start.slice()): Solution {
  const constraintValues = new Float64Array(nlp.constraintCount);
  nlp.constraints(x, constraintValues);
  return {
    status: 'optimal',
    message: 'Solved.',
    objective: nlp.objective(x) as number,
    x,
    constraintValues,
    duals: constraintValues.map((_, i) => 100 + i),
    lowerBoundDuals: x.map((_, i) => 200 + i),
    upperBoundDuals: x.map((_, i) => -300 - i),
    feasible: true,
    violation: 0,
    violations: [],
    optimality: 0,
    iterations: 0,
    history: [],
    linearSolver: { name: 'none' },
    seconds: { evaluation: 0, analysis: 0, factorization: 0, substitution: 0, total: 0 },
  };
}

/** A model's result at its own start. */
export function atStart(model) {
  const compiled = model.compile();
  return compiled.result(solutionAt(compiled.nlp));
}

export const paths = (items) => items.map(String);
