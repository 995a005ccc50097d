import { checkOptionNames, ModelError } from '@optigraph/core';
import type { Model, Part } from '../storage/model.js';
import { checkName } from '../storage/names.js';
import { boundsProblem, checkShape, flagProblem, show, valueProblem } from './checks.js';
import { Parameter } from './parameter.js';
import { Variable } from './variable.js';

/** The values that a variable takes between its bounds. By default, all. */
export interface VariableKind {
  /** Only whole numbers. */
  readonly integer?: boolean;
  /** Only 0 and 1, which become its bounds unless those given are tighter. */
  readonly binary?: boolean;
}

/** A variable's bounds, infinite by default, and its start, 0 by default. */
export interface VariableOptions extends VariableKind {
  readonly lower?: number;
  readonly upper?: number;
  readonly start?: number;
}

/** One number for all elements of an array, one for each (row by row), or a function of the element's indices. */
export type ElementValues = number | ArrayLike<number> | ((...indices: number[]) => number);

/** The bounds and starts of an array of variables. */
export interface VariableArrayOptions extends VariableKind {
  readonly lower?: ElementValues;
  readonly upper?: ElementValues;
  readonly start?: ElementValues;
}

const optionNames: readonly string[] = ['lower', 'upper', 'start', 'integer', 'binary'];

function pathWithin({ model, id }: Part, name: string): string {
  return model.parent(id) < 0 ? name : `${model.partPath(id)}.${name}`;
}

function indicesOf(position: number, shape: readonly number[]): number[] {
  const indices = shape.map(() => 0);
  for (let axis = shape.length - 1, rest = position; axis >= 0; rest = Math.floor(rest / shape[axis--])) {
    indices[axis] = rest % shape[axis];
  }
  return indices;
}

const subscripts = (indices: readonly number[]): string => indices.map((index) => `[${index}]`).join('');

function spread(values: ElementValues, shape: readonly number[], count: number, what: () => string): ArrayLike<number> {
  if (typeof values === 'function') return Array.from({ length: count }, (_, i) => values(...indicesOf(i, shape)));
  if (typeof values === 'number') return new Float64Array(count).fill(values);
  if (typeof values === 'object' && values?.length === count) return values;
  const given = typeof values === 'object' && values?.length !== undefined ? `${values.length} values` : show(values);
  throw new ModelError(`${what()} must be a number, a function or ${count} numbers, not ${given}.`);
}

function kindProblem(
  { binary = false, integer = binary }: VariableKind,
  lower: number,
  upper: number,
): string | undefined {
  if (integer === false && binary === false) return undefined;
  const problem = flagProblem('binary', binary) ?? flagProblem('integer', integer);
  if (problem || !integer) return problem ?? 'is binary, so "integer" cannot be false.';
  const [least, greatest] = binary ? [Math.max(lower, 0), Math.min(upper, 1)] : [lower, upper];
  if (Math.ceil(least) <= greatest) return undefined;
  return `has ${binary ? 'neither 0 nor 1' : 'no whole number'} between its bounds, ${lower} and ${upper}.`;
}

function variableProblem(kind: VariableKind, lower: number, upper: number, start: number): string | undefined {
  return boundsProblem(lower, upper) ?? valueProblem('start', start) ?? kindProblem(kind, lower, upper);
}

function storeVariable(
  model: Model,
  { integer, binary }: VariableKind,
  lower: number,
  upper: number,
  start: number,
): Variable {
  const { store } = model;
  const index = store.addVariables(1, binary ? Math.max(lower, 0) : lower, binary ? Math.min(upper, 1) : upper, start);
  if (integer || binary) store.setInteger(index, true);
  model.revision++;
  return new Variable(model, index);
}

/** Adds a variable to a node. */
export function declareVariable(node: Part, name: string, options: VariableOptions): Variable {
  checkName(name, 'variable');
  checkOptionNames('addVariable', options, optionNames);
  const { lower = -Infinity, upper = Infinity, start = 0 } = options;
  const problem = variableProblem(options, lower, upper, start);
  if (problem) throw new ModelError(`Variable "${pathWithin(node, name)}" ${problem}`);
  const variable = storeVariable(node.model, options, lower, upper, start);
  node.model.variables.add(node.id, name, -1);
  return variable;
}

/** Adds an array of variables to a node, whole or not at all, and returns it as nested arrays of that shape. */
export function declareVariables(
  node: Part,
  name: string,
  shape: readonly number[],
  options: VariableArrayOptions,
): unknown[] {
  checkName(name, 'variable');
  checkOptionNames('addVariables', options, optionNames);
  const count = checkShape(name, shape);
  const { lower = -Infinity, upper = Infinity, start = 0 } = options;
  const [lowers, uppers, starts] = [lower, upper, start].map((values, i) =>
    spread(values, shape, count, () => `Option "${optionNames[i]}" of "${pathWithin(node, name)}"`),
  );
  for (let i = 0; i < count; i++) {
    const problem = variableProblem(options, lowers[i], uppers[i], starts[i]);
    if (problem)
      throw new ModelError(`Variable "${pathWithin(node, name)}${subscripts(indicesOf(i, shape))}" ${problem}`);
  }
  let next = 0;
  const nest = (word: string, axis: number): unknown[] =>
    Array.from({ length: shape[axis] }, (_, element) => {
      if (axis < shape.length - 1) return nest(`${word}[${element}]`, axis + 1);
      const variable = storeVariable(node.model, options, lowers[next], uppers[next], starts[next++]);
      node.model.variables.add(node.id, word, element);
      return variable;
    });
  return nest(name, 0);
}

/** Adds parameters to a node or graph, all or none. Unless they are `indexed` there is one, with the bare name. */
export function declareParameters(part: Part, name: string, values: ArrayLike<number>, indexed: boolean): Parameter[] {
  checkName(name, 'parameter');
  if (typeof values !== 'object' || typeof values?.length !== 'number') {
    throw new ModelError(`The values of "${pathWithin(part, name)}" must be an array, not ${show(values)}.`);
  }
  for (let i = 0; i < values.length; i++) {
    const problem = valueProblem('value', values[i]);
    if (problem) throw new ModelError(`Parameter "${pathWithin(part, name)}${indexed ? `[${i}]` : ''}" ${problem}`);
  }
  const { model, id } = part;
  model.revision++;
  return Array.from(values, (value, i) => {
    model.store.addParameter(value);
    return new Parameter(model, model.parameters.add(id, name, indexed ? i : -1));
  });
}
