import {
  Expression,
  evaluate,
  type Operand,
  type Parameter as StoredParameter,
  Variable as StoredVariable,
} from '@optigraph/autodiff';
import { ModelError, type Solution } from '@optigraph/core';
import { show } from '../handles/checks.js';
import { Constraint } from '../handles/constraint.js';
import { Parameter } from '../handles/parameter.js';
import { Variable } from '../handles/variable.js';
import { csvChunks, jsonChunks } from './export.js';
import type { Numbering } from './numbering.js';

/** Gives a number for a handle, and arrays of numbers for arrays of handles. */
export interface Lookup<Handle> {
  (handle: Handle): number;
  (handles: readonly Handle[]): number[];
  (handles: readonly (readonly Handle[])[]): number[][];
  (handles: readonly (readonly (readonly Handle[])[])[]): number[][][];
}

/** A solution that is read by handle. It is a value of its own: later edits and solves do not change it. */
export interface Result extends Solution {
  /** The value of a variable, a parameter, an expression of them, or a constraint's body. */
  readonly value: Lookup<Operand | Constraint>;
  /** The change of the objective per unit of a constraint's right-hand side. */
  readonly dual: Lookup<Constraint>;
  /** The change of the objective per unit of a variable's lower bound. */
  readonly lowerBoundDual: Lookup<Variable>;
  /** The change of the objective per unit of a variable's upper bound. */
  readonly upperBoundDual: Lookup<Variable>;
  /** The full name of `x[index]`. */
  variableName(index: number): string;
  /** The full name of the constraint of `duals[index]`. */
  constraintName(index: number): string;
  /** All values and duals as CSV. For a very large model, write `csvChunks(result, result)`. */
  toCsv(): string;
  /** The same as JSON. */
  toJson(): string;
}

const numberings: WeakMap<Result, Numbering> = new WeakMap();

/** The numbering of the program that a result solves, if it is a result. */
export function numberingOf(result: Result): Numbering | undefined {
  return numberings.get(result);
}

function lookup<Handle>(read: (handle: Handle) => number): Lookup<Handle> {
  const nested = (handles: unknown): unknown =>
    Array.isArray(handles) ? handles.map(nested) : read(handles as Handle);
  return nested as Lookup<Handle>;
}

/** `parameters` holds the value in this solve of each parameter that the model had. */
export function createResult(solution: Solution, numbering: Numbering, parameters: readonly number[]): Result {
  const { model } = numbering;
  const { x, constraintValues, duals, lowerBoundDuals, upperBoundDuals } = solution;

  const absent = (kind: string, handle: StoredVariable | StoredParameter | Constraint): ModelError => {
    // An expression that was read back from the model has bare leaves, which know no name.
    const bare = !(handle instanceof Constraint) && handle.store === model.current.store;
    const named = bare
      ? new (handle instanceof StoredVariable ? Variable : Parameter)(model.current, handle.index)
      : handle;
    return new ModelError(`${kind} "${named}" was not part of the model that this result solves.`);
  };
  const position = (kind: 'Variable' | 'Constraint', handle: StoredVariable | Constraint): number => {
    if (!(handle instanceof (kind === 'Variable' ? StoredVariable : Constraint))) {
      throw new ModelError(`Expected a ${kind.toLowerCase()}, not ${show(handle)}.`);
    }
    const index = numbering.indexOf(handle);
    if (index < 0) throw absent(kind, handle);
    return index;
  };
  const leafValue = (leaf: StoredVariable | StoredParameter): number => {
    if (leaf instanceof StoredVariable) return x[position('Variable', leaf)];
    const value = leaf.store === model.current.store ? parameters[leaf.index - model.offset('parameters')] : undefined;
    if (value === undefined) throw absent('Parameter', leaf);
    return value;
  };

  const result: Result = Object.freeze(
    Object.assign({}, solution, {
      value: lookup((item: Operand | Constraint): number => {
        if (item instanceof Constraint) return constraintValues[position('Constraint', item)];
        if (item instanceof StoredVariable) return leafValue(item);
        if (item instanceof Expression || typeof item === 'number') return evaluate(item, leafValue);
        throw new ModelError(`Expected a variable, a parameter, an expression or a constraint, not ${show(item)}.`);
      }),
      dual: lookup((constraint: Constraint): number => duals[position('Constraint', constraint)]),
      lowerBoundDual: lookup((variable: Variable): number => lowerBoundDuals[position('Variable', variable)]),
      upperBoundDual: lookup((variable: Variable): number => upperBoundDuals[position('Variable', variable)]),
      variableName: numbering.variableName,
      constraintName: numbering.constraintName,
      toCsv: (): string => [...csvChunks(result, result)].join(''),
      toJson: (): string => [...jsonChunks(result, result)].join(''),
    }),
  );
  numberings.set(result, numbering);
  return result;
}
