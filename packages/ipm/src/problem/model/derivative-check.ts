import { checkOptionNames, ModelError, type Nlp, OptionError, type TripletPattern } from '@optigraph/core';
import { addTransposeProduct } from '../../space/vectors.js';
import { constraintName, validateNlp, variableName } from './validate.js';

/** Options of `checkDerivatives`. */
export interface DerivativeCheckOptions {
  /** Where to check. By default, a point near the start and inside the bounds. */
  x?: Float64Array;
  /** The largest relative difference that passes. Default 1e-5. */
  tolerance?: number;
}

/** A derivative that differs from its finite difference. An entry that the pattern lacks counts as 0. */
export interface DerivativeMismatch {
  readonly kind: 'gradient' | 'jacobian' | 'hessian';
  /** The constraint of a Jacobian entry, the first variable of a Hessian entry, and 0 for the gradient. */
  readonly row: number;
  /** The variable. */
  readonly column: number;
  readonly given: number;
  readonly estimate: number;
  /** The above in a sentence, with names. */
  readonly message: string;
}

const MAX_MISMATCHES = 100;

function testPoint({ start, variableLower: lower, variableUpper: upper }: Nlp): Float64Array {
  return Float64Array.from(start, (value, j) => {
    const margin = Math.min(1, upper[j] - lower[j]) * (0.05 + 0.1 * ((j * Math.SQRT2) % 1));
    return Math.min(Math.max(value + margin, lower[j] + margin), upper[j] - margin);
  });
}

function column(
  { rows, columns }: TripletPattern,
  values: Float64Array,
  j: number,
  size: number,
  symmetric: boolean,
): Float64Array {
  const result = new Float64Array(size);
  for (let k = 0; k < rows.length; k++) {
    if (columns[k] === j) result[rows[k]] += values[k];
    else if (symmetric && rows[k] === j) result[columns[k]] += values[k];
  }
  return result;
}

/** For each kind of derivative, the function that it is the derivative of. */
async function antiderivatives(
  nlp: Nlp,
  x: Float64Array,
  y: Float64Array,
): Promise<Record<DerivativeMismatch['kind'], Float64Array>> {
  const { rows, columns } = nlp.jacobianPattern;
  const [constraints, gradient, jacobian] = [y.length, x.length, rows.length].map((size) => new Float64Array(size));
  const objective = Float64Array.of(await nlp.objective(x));
  await nlp.constraints(x, constraints);
  await nlp.gradient(x, gradient);
  await nlp.jacobian(x, jacobian);
  addTransposeProduct(gradient, rows, columns, jacobian, y);
  return { gradient: objective, jacobian: constraints, hessian: gradient };
}

/**
 * Compares a model's gradient, Jacobian and Hessian with central differences, and returns the first 100 mismatches.
 * It evaluates the model twice for each variable. The Hessian is checked against the model's own first derivatives,
 * so mend those first.
 */
export async function checkDerivatives(nlp: Nlp, options: DerivativeCheckOptions = {}): Promise<DerivativeMismatch[]> {
  checkOptionNames('checkDerivatives', options, ['x', 'tolerance']);
  validateNlp(nlp);
  const { tolerance = 1e-5 } = options;
  if (!(tolerance > 0)) throw new OptionError(`Option "tolerance" must be above 0, not ${tolerance}.`);
  const { variableCount: n, constraintCount: m, jacobianPattern, hessianPattern } = nlp;
  const x = Float64Array.from(options.x ?? testPoint(nlp));
  if (x.length !== n) throw new ModelError(`The point to check must have ${n} entries, but has ${x.length}.`);
  const y = Float64Array.from({ length: m }, (_, i) => 0.5 + ((i * Math.SQRT1_2) % 1));
  const [gradient, jacobian, hessian] = [n, jacobianPattern.rows.length, hessianPattern?.rows.length ?? 0].map(
    (size) => new Float64Array(size),
  );
  await nlp.gradient(x, gradient);
  await nlp.jacobian(x, jacobian);
  await nlp.hessian?.(x, 1, y, hessian);
  const subjects: Record<DerivativeMismatch['kind'], (row: number) => string> = {
    gradient: () => 'The derivative of the objective by',
    jacobian: (row) => `The derivative of constraint "${constraintName(nlp, row)}" by`,
    hessian: (row) => `The second derivative of the Lagrangian by "${variableName(nlp, row)}" and`,
  };

  const mismatches: DerivativeMismatch[] = [];
  for (let j = 0; j < n && mismatches.length < MAX_MISMATCHES; j++) {
    if (nlp.variableLower[j] === nlp.variableUpper[j]) continue;
    const step = 1e-6 * Math.max(1, Math.abs(x[j]));
    const above = await antiderivatives(nlp, x.with(j, x[j] + step), y);
    const below = await antiderivatives(nlp, x.with(j, x[j] - step), y);
    const compare = (kind: DerivativeMismatch['kind'], values: Float64Array, firstRow: number): void => {
      for (let row = firstRow; row < values.length; row++) {
        const given = values[row];
        const estimate = (above[kind][row] - below[kind][row]) / (2 * step);
        const rounding = (10 * Number.EPSILON * Math.abs(above[kind][row])) / step;
        if (Math.abs(given - estimate) <= tolerance * Math.max(1, Math.abs(estimate)) + rounding) continue;
        const message = `${subjects[kind](row)} "${variableName(nlp, j)}" is given as ${given}, but differences give ${estimate}.`;
        mismatches.push({ kind, row, column: j, given, estimate, message });
      }
    };
    compare('gradient', gradient.subarray(j, j + 1), 0);
    compare('jacobian', column(jacobianPattern, jacobian, j, m, false), 0);
    if (nlp.hessian && hessianPattern) compare('hessian', column(hessianPattern, hessian, j, n, true), j);
  }
  return mismatches.slice(0, MAX_MISMATCHES);
}
