import type { ScaledProblem } from '../problem/scaled-problem.js';
import { reals } from '../space/allocate.js';
import type { Certificate } from './certificate.js';
import type { Standard } from './standards.js';

/** An error in stationarity is explained if a change of the variables by this share of themselves could cause it. */
const LAST_DIGITS = 1e-10;

function optimalityLimit({ tolerance }: Standard): number {
  return Math.max(1e-6, 50 * tolerance);
}

/** How many times a point exceeds what a check in the model's own units would allow. */
export function roughness({ plainViolation, optimality }: Certificate, standard: Standard): number {
  return Math.max(plainViolation / standard.feasibility.relative, optimality / optimalityLimit(standard));
}

/** For each variable, the sum of |∂²L/∂x∂x'|·|x'|, from the Hessian that the model holds. */
function curvatureTerms({ model, hasHessian, objectiveScale }: ScaledProblem, x: Float64Array): Float64Array {
  const terms = reals(x.length);
  if (!hasHessian || !model.nlp.hessianPattern) return terms;
  const { rows, columns } = model.nlp.hessianPattern;
  for (let k = 0; k < rows.length; k++) {
    const entry = Math.abs(model.hessian[k] / objectiveScale);
    if (!(entry < Infinity)) continue;
    terms[rows[k]] += entry * Math.abs(x[columns[k]]);
    terms[columns[k]] += entry * Math.abs(x[rows[k]]);
  }
  return terms;
}

async function forcesPass(problem: ScaledProblem, certificate: Certificate, standard: Standard): Promise<boolean> {
  const { model } = problem;
  const { x, duals, objective, constraintValues } = certificate;
  const { rows, columns } = model.nlp.jacobianPattern;
  const forces = model.gradient.slice();
  const terms = forces.map(Math.abs);
  for (let k = 0; k < rows.length; k++) {
    const term = duals[rows[k]] === 0 ? 0 : duals[rows[k]] * model.jacobian[k];
    forces[columns[k]] -= term;
    terms[columns[k]] += Math.abs(term);
  }
  const curvatures = curvatureTerms(problem, x);
  const { across } = model.space;
  for (const parts of [forces, terms, curvatures]) await across.collect(parts, across.shared);
  const limit = optimalityLimit(standard);
  const largest = await across.max(
    terms.reduce((most, term, j) => (model.lower[j] < model.upper[j] ? Math.max(most, term / 2) : most), 1),
  );
  const borne = (force: number, value: number, lower: number, upper: number): boolean => {
    const distance = Math.max(0, model.sense * force > 0 ? value - lower : upper - value);
    return (
      Math.abs(force) * Math.min(1, distance) <= limit * largest ||
      Math.abs(force) * distance <= standard.tolerance * Math.abs(objective)
    );
  };
  const variablePasses = (force: number, j: number): boolean =>
    model.lower[j] === model.upper[j] ||
    Math.abs(force) <= standard.tolerance * terms[j] + LAST_DIGITS * curvatures[j] ||
    borne(force, x[j], model.lower[j], model.upper[j]);
  const rowPasses = (dual: number, i: number): boolean =>
    dual === 0 || borne(dual, constraintValues[i], model.constraintLower[i], model.constraintUpper[i]);
  return across.all(
    forces.every(variablePasses) &&
      duals.every((dual, i) => model.constraintLower[i] === model.constraintUpper[i] || rowPasses(dual, i)),
  );
}

/**
 * Guards against fitted sizes that are far off. An error that is small beside its own row's or column's terms is small
 * in any units. Where those terms vanish, only a size from elsewhere can tell, and then the fit's word is not enough:
 * the error must be small in the model's units too. The model must hold its derivatives at the certificate's point.
 */
export async function passesSecondLook(
  problem: ScaledProblem,
  certificate: Certificate,
  standard: Standard,
): Promise<boolean> {
  return (
    certificate.termViolation <= standard.feasibility.relative &&
    (certificate.optimality <= optimalityLimit(standard) || forcesPass(problem, certificate, standard))
  );
}
