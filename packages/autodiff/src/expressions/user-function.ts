import { checkOptionNames, ModelError } from '@optigraph/core';
import type { FunctionDefinition } from '../operators.js';
import { type Pieces, PiecewiseFunction } from '../piecewise.js';
import { type Expression, isOperand, type Operand, Operation, operandError } from './expression.js';

/** Applies a user's function to expressions. In a template it is written `${f}(${x}, ${y})`. */
export type UserFunction = (...operands: Operand[]) => Expression;

const definitions = new WeakMap<object, FunctionDefinition>();

export function definitionOf(value: unknown): FunctionDefinition | undefined {
  return definitions.get(value as object);
}

/** Makes a function with known derivatives usable in expressions. It always runs in the calling thread. */
export function defineFunction(definition: FunctionDefinition): UserFunction {
  checkOptionNames('defineFunction', definition, ['name', 'value', 'gradient', 'hessian']);
  const { name, value, gradient, hessian } = definition;
  if (typeof name !== 'string') throw new ModelError('A function needs a name.');
  for (const [part, given] of Object.entries(
    hessian === undefined ? { value, gradient } : { value, gradient, hessian },
  )) {
    if (typeof given !== 'function') throw new ModelError(`"${part}" of the function ${name} must be a function.`);
  }
  const expectLength = (list: ArrayLike<unknown> | undefined, length: number, what: string): void => {
    if (list && list.length >= length) return;
    throw new ModelError(`${what} of the function ${name} must be an array of length ${length}.`);
  };
  const checked: FunctionDefinition = {
    name,
    value: (...point: number[]): number => {
      const result = definition.value(...point);
      if (typeof result !== 'number') throw new ModelError(`The value of the function ${name} must be a number.`);
      return result;
    },
    gradient: (...point: number[]): ArrayLike<number> => {
      const result = definition.gradient(...point);
      expectLength(result, point.length, 'The gradient');
      return result;
    },
    hessian:
      hessian &&
      ((...point: number[]): ArrayLike<ArrayLike<number>> => {
        const result = hessian.apply(definition, point);
        expectLength(result, point.length, 'The Hessian');
        for (let row = 0; row < point.length; row++) expectLength(result[row], row + 1, 'A row in the Hessian');
        return result;
      }),
  };
  return applicable(checked, Math.max(1, value.length), Infinity);
}

/**
 * Makes a piecewise polynomial usable in expressions. Being plain data, it runs on workers and can be written to a
 * file. A solver takes it to be smooth. The arrays are kept, not copied.
 */
export function definePiecewise(pieces: Pieces): UserFunction {
  checkOptionNames('definePiecewise', pieces, ['name', 'breaks', 'order', 'coefficients']);
  const { name, breaks, order, coefficients } = pieces;
  if (typeof name !== 'string') throw new ModelError('A function needs a name.');
  const allFinite = (list: unknown): boolean => list instanceof Float64Array && list.every(Number.isFinite);
  const isAxis = (axis: Float64Array): boolean =>
    allFinite(axis) && axis.length > 0 && axis.every((point, k) => k === 0 || point > axis[k - 1]);
  if (!Array.isArray(breaks) || breaks.length < 1 || breaks.length > 2 || !breaks.every(isAxis)) {
    throw new ModelError(`The breaks of ${name} must be one or two Float64Arrays of increasing, finite numbers.`);
  }
  if (!Number.isInteger(order) || order < 1)
    throw new ModelError(`The order of ${name} must be a whole number from 1.`);
  const count = breaks.reduce((product, axis) => product * order * (axis.length + 1), 1);
  if (!allFinite(coefficients) || coefficients.length !== count) {
    throw new ModelError(`The coefficients of ${name} must be a Float64Array of ${count} finite numbers.`);
  }
  return applicable(new PiecewiseFunction({ name, breaks, order, coefficients }), breaks.length, breaks.length);
}

function applicable(checked: FunctionDefinition, fewest: number, most: number): UserFunction {
  const { name } = checked;
  const apply = (...operands: Operand[]): Expression => {
    if (operands.length < fewest || operands.length > most) {
      throw new ModelError(`The function ${name} got ${operands.length} of ${fewest} arguments.`);
    }
    operands.forEach((operand, k) => {
      if (!isOperand(operand, false)) throw operandError(`Argument ${k + 1} of ${name}()`, operand);
    });
    return new Operation(checked, operands);
  };
  definitions.set(apply, checked);
  return apply;
}
