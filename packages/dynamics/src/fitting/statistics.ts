import { checkOptionNames, ModelError, OptionError } from '@optigraph/core';
import { type Operand, OptiGraph, type Result, Variable } from '@optigraph/graph';
import { checkFunction, checkPositive, largest, show } from '../checks.js';
import { checkValues } from '../timeline/values.js';
import { invertNormal, norm } from './covariance.js';
import { type Response, type SensitivitySolver, withResponse } from './response.js';
import { studentWidth } from './student.js';

/** What `fitStatistics` takes. */
export interface FitOptions {
  /** The fitted variables: every unknown that the constraints leave free. */
  readonly parameters: readonly Variable[];
  /** The expressions whose squares were summed, with their weights. */
  readonly residuals: readonly Operand[];
  /** `prepare` of `optigraph`, or a function that calls it with your options. */
  readonly prepare: (graph: OptiGraph) => SensitivitySolver;
  /** The standard deviation of a residual, if it is known. By default it is estimated from them. */
  readonly sigma?: number;
  /** The chance that an interval holds the true value. Default 0.95. */
  readonly confidence?: number;
}

/** One fitted variable. */
export interface Estimate {
  /** The variable's path. */
  readonly name: string;
  readonly value: number;
  /** Infinity if the data cannot determine it. */
  readonly standardError: number;
  readonly interval: readonly [lower: number, upper: number];
  /** Whether the interval reaches past a bound of the variable, which it ignores. It is then only a rough guide. */
  readonly nearBound: boolean;
}

/** The uncertainty of a least-squares fit, from its linearization. Matrices are in the order of the parameters. */
export interface FitStatistics {
  readonly estimates: readonly Estimate[];
  /** NaN in the row and column of an undetermined parameter. */
  readonly covariance: readonly (readonly number[])[];
  readonly correlations: readonly (readonly number[])[];
  /** The names of the parameters that the data cannot determine. */
  readonly undetermined: readonly string[];
  readonly sigma: number;
  /** The residuals, less the combinations of parameters that they determine. */
  readonly degreesOfFreedom: number;
}

function check(graph: OptiGraph, result: Result, options: FitOptions): void {
  if (!(graph instanceof OptiGraph)) throw new ModelError(`fitStatistics takes an OptiGraph, not ${show(graph)}.`);
  checkValues('fitStatistics', result);
  checkOptionNames('fitStatistics', options, ['parameters', 'residuals', 'prepare', 'sigma', 'confidence']);
  const { parameters, residuals, prepare, sigma = 1, confidence = 0.95 } = options;
  if (!Array.isArray(parameters) || parameters.length === 0 || !parameters.every((each) => each instanceof Variable)) {
    throw new OptionError('Option "parameters" must be a list of the variables that were fitted.');
  }
  const repeated = parameters.find((each, j) => parameters.findIndex((other) => other.equals(each)) < j);
  if (repeated) throw new OptionError(`Option "parameters" lists "${repeated}" twice.`);
  const fixed = parameters.find(({ lower, upper }) => lower === upper);
  if (fixed) throw new OptionError(`Option "parameters" lists "${fixed}", which is fixed and so was not fitted.`);
  if (!Array.isArray(residuals) || residuals.length === 0 || residuals.some(Array.isArray)) {
    throw new OptionError('Option "residuals" must be a flat list of the expressions whose squares were summed.');
  }
  checkFunction('Option "prepare"', prepare, 'prepare of optigraph');
  checkPositive('sigma', sigma);
  if (typeof confidence !== 'number' || !(confidence > 0 && confidence < 1)) {
    throw new OptionError(`Option "confidence" must be a number between 0 and 1, not ${show(confidence)}.`);
  }
  if (result.status !== 'optimal' && result.status !== 'acceptable') {
    throw new ModelError(`The statistics of a fit need an optimum, but its solve ended as "${result.status}".`);
  }
}

/**
 * A parameter whose whole effect is below the noise may be a well determined 0, or one that has stopped mattering, like
 * the rate of a step that is over before the first sample. Only a real move, of a size that should show, tells which.
 */
async function showsInData(
  response: Response,
  j: number,
  variable: Variable,
  value: number,
  visible: number,
): Promise<boolean> {
  const column = response.jacobian[j];
  const distance = visible / norm(column);
  if (distance <= Math.abs(value)) return true;
  const outwards = value < 0 ? -distance : distance;
  const step = [outwards, -outwards].find((each) => value + each > variable.lower && value + each < variable.upper);
  const change = step === undefined ? undefined : await response.move(j, step);
  return change !== undefined && norm(change.map((each, i) => each - (step as number) * column[i])) <= visible / 2;
}

/**
 * Gives the standard errors and correlations of a least-squares fit, σ²(JᵀJ)⁻¹, where J holds the sensitivities of the
 * residuals to the parameters. The graph has one more node until it returns, so solve nothing else on it meanwhile.
 */
export async function fitStatistics(graph: OptiGraph, result: Result, options: FitOptions): Promise<FitStatistics> {
  check(graph, result, options);
  const { parameters, residuals, confidence = 0.95 } = options;
  const values = result.value(parameters);
  const misfit = norm(Float64Array.from(result.value(residuals)));
  return withResponse(graph, result, options, async (response) => {
    const { matrix, determined, rank } = invertNormal(response.jacobian);
    const degreesOfFreedom = residuals.length - rank;
    if (degreesOfFreedom < 1 && options.sigma === undefined) {
      throw new ModelError(
        `${residuals.length} residuals are too few to estimate the noise beside ${parameters.length} parameters. Give option "sigma", or more data.`,
      );
    }
    const sigma = options.sigma ?? misfit / Math.sqrt(degreesOfFreedom);
    // Data without noise still have the solver's tolerance.
    const visible = Math.max(sigma, 1e-4 * largest(values.map((value, j) => value * norm(response.jacobian[j]))));
    for (const [j, variable] of parameters.entries()) {
      determined[j] &&= await showsInData(response, j, variable, values[j], visible);
    }

    const width = studentWidth(confidence, options.sigma === undefined ? degreesOfFreedom : Infinity);
    const estimates = parameters.map(({ path, lower, upper }, j): Estimate => {
      const standardError = determined[j] ? sigma * Math.sqrt(matrix[j][j]) : Infinity;
      const interval = [values[j] - width * standardError, values[j] + width * standardError] as const;
      return {
        name: path,
        value: values[j],
        standardError,
        interval,
        nearBound: interval[0] < lower || interval[1] > upper,
      };
    });
    const where = (entry: (i: number, j: number) => number): number[][] =>
      matrix.map((row, i) => row.map((_, j) => (determined[i] && determined[j] ? entry(i, j) : NaN)));
    return {
      estimates,
      covariance: where((i, j) => sigma ** 2 * matrix[i][j]),
      correlations: where((i, j) => matrix[i][j] / Math.sqrt(matrix[i][i] * matrix[j][j])),
      undetermined: estimates.filter((_, j) => !determined[j]).map(({ name }) => name),
      sigma,
      degreesOfFreedom,
    };
  });
}
