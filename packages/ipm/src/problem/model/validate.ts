import { ModelError, type Nlp, type TripletPattern } from '@optigraph/core';

export function variableName(nlp: Nlp, index: number): string {
  return nlp.variableName?.(index) ?? `x[${index}]`;
}

export function constraintName(nlp: Nlp, index: number): string {
  return nlp.constraintName?.(index) ?? `c[${index}]`;
}

function checkLength(field: string, array: ArrayLike<number> | undefined, length: number): void {
  if (array?.length === length) return;
  throw new ModelError(`The model's ${field} must have ${length} entries, but has ${array?.length ?? 'none'}.`);
}

function checkIndices(field: string, indices: Int32Array, limit: number): void {
  for (let k = 0; k < indices.length; k++) {
    if (indices[k] >= 0 && indices[k] < limit) continue;
    throw new ModelError(`The model's ${field}[${k}] is ${indices[k]}, outside 0 to ${limit - 1}.`);
  }
}

function checkPattern(field: string, pattern: TripletPattern | undefined, rowCount: number, columnCount: number): void {
  if (!pattern?.rows) throw new ModelError(`The model's ${field} must have rows and columns.`);
  checkLength(`${field}.columns`, pattern.columns, pattern.rows.length);
  checkIndices(`${field}.rows`, pattern.rows, rowCount);
  checkIndices(`${field}.columns`, pattern.columns, columnCount);
}

function checkBounds(lower: Float64Array, upper: Float64Array, describe: (index: number) => string): void {
  for (let i = 0; i < lower.length; i++) {
    if (lower[i] <= upper[i] && lower[i] < Infinity && upper[i] > -Infinity) continue;
    throw new ModelError(`No value lies within the bounds of ${describe(i)}: lower ${lower[i]}, upper ${upper[i]}.`);
  }
}

function checkValues(
  field: string,
  values: Float64Array | undefined,
  length: number,
  describe: (index: number) => string,
  above = -Infinity,
): void {
  if (!values) return;
  checkLength(field, values, length);
  for (let i = 0; i < length; i++) {
    if (values[i] > above && values[i] < Infinity) continue;
    throw new ModelError(`The ${field} of ${describe(i)} cannot be ${values[i]}.`);
  }
}

function checkBlocks({ blocks, variableCount, constraintCount }: Nlp): void {
  if (!blocks) return;
  blocks.parents.forEach((parent, block) => {
    if (block === 0 ? parent === -1 : parent >= 0 && parent < block) return;
    throw new ModelError(`The model's block ${block} cannot have the parent ${parent}: parents come first.`);
  });
  checkLength('blocks.variableBlocks', blocks.variableBlocks, variableCount);
  checkLength('blocks.constraintBlocks', blocks.constraintBlocks, constraintCount);
  checkIndices('blocks.variableBlocks', blocks.variableBlocks, blocks.parents.length);
  checkIndices('blocks.constraintBlocks', blocks.constraintBlocks, blocks.parents.length);
}

/** Throws a `ModelError` that names the first thing in which a model breaks the `Nlp` contract. */
export function validateNlp(nlp: Nlp): void {
  for (const field of ['variableCount', 'constraintCount'] as const) {
    if (Number.isInteger(nlp?.[field]) && nlp[field] >= 0) continue;
    throw new ModelError(`The model's ${field} must be a whole number from 0, not ${nlp?.[field]}.`);
  }
  for (const field of ['objective', 'gradient', 'constraints', 'jacobian'] as const) {
    if (typeof nlp[field] !== 'function') throw new ModelError(`The model lacks the function ${field}.`);
  }
  const { variableCount: n, constraintCount: m } = nlp;
  const variable = (index: number): string => `variable "${variableName(nlp, index)}"`;
  const constraint = (index: number): string => `constraint "${constraintName(nlp, index)}"`;
  for (const field of ['variableLower', 'variableUpper', 'start'] as const) checkLength(field, nlp[field], n);
  for (const field of ['constraintLower', 'constraintUpper'] as const) checkLength(field, nlp[field], m);
  if (nlp.linearConstraints) checkLength('linearConstraints', nlp.linearConstraints, m);
  checkBounds(nlp.variableLower, nlp.variableUpper, variable);
  checkBounds(nlp.constraintLower, nlp.constraintUpper, constraint);
  checkValues('start', nlp.start, n, variable);
  checkValues('dualStart.duals', nlp.dualStart?.duals, m, constraint);
  checkValues('dualStart.lowerBoundDuals', nlp.dualStart?.lowerBoundDuals, n, variable);
  checkValues('dualStart.upperBoundDuals', nlp.dualStart?.upperBoundDuals, n, variable);
  checkValues('scaling', Float64Array.of(nlp.scaling?.objective ?? 1), 1, () => 'the objective', 0);
  checkValues('scaling', nlp.scaling?.variables, n, variable, 0);
  checkValues('scaling', nlp.scaling?.constraints, m, constraint, 0);
  checkPattern('jacobianPattern', nlp.jacobianPattern, m, n);
  if (nlp.hessian) checkPattern('hessianPattern', nlp.hessianPattern, n, n);
  checkBlocks(nlp);
}
