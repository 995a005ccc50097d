import type { Nlp, Solution } from '@optigraph/core';

/** The largest errors in the conditions of optimality, in the model's own units. */
export interface Residuals {
  readonly dual: number;
  readonly bounds: number;
  readonly complementarity: number;
}

/** A dual times the distance to the nearer bound. An equality, or a row without bounds, has no such condition. */
function slackness(dual: number, value: number, lower: number, upper: number): number {
  const distance = Math.min(Math.abs(value - lower), Math.abs(upper - value));
  return dual === 0 || lower === upper || distance === Infinity ? 0 : Math.abs(dual) * distance;
}

/** With duals as changes of the objective, stationarity is ∇f = Jᵀy + zL + zU, minimizing or maximizing. */
export async function residualsOf(nlp: Nlp, solution: Solution): Promise<Residuals> {
  const { x, duals, lowerBoundDuals, upperBoundDuals, constraintValues } = solution;
  const { variableLower, variableUpper, constraintLower, constraintUpper, jacobianPattern } = nlp;
  const gradient = new Float64Array(x.length);
  const jacobian = new Float64Array(jacobianPattern.rows.length);
  await nlp.gradient(x, gradient);
  await nlp.jacobian(x, jacobian);
  for (let k = 0; k < jacobian.length; k++) {
    const dual = duals[jacobianPattern.rows[k]];
    if (dual !== 0) gradient[jacobianPattern.columns[k]] -= dual * jacobian[k];
  }
  let [dual, bounds, complementarity] = [0, 0, 0];
  for (let j = 0; j < x.length; j++) {
    const [lower, upper] = [variableLower[j], variableUpper[j]];
    if (lower !== upper) dual = Math.max(dual, Math.abs(gradient[j] - lowerBoundDuals[j] - upperBoundDuals[j]));
    bounds = Math.max(bounds, lower - x[j], x[j] - upper);
    complementarity = Math.max(
      complementarity,
      slackness(lowerBoundDuals[j], x[j], lower, Infinity),
      slackness(upperBoundDuals[j], x[j], -Infinity, upper),
    );
  }
  for (let i = 0; i < duals.length; i++) {
    const error = slackness(duals[i], constraintValues[i], constraintLower[i], constraintUpper[i]);
    complementarity = Math.max(complementarity, error);
  }
  return { dual, bounds, complementarity };
}
