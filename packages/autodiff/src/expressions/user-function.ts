import { checkOptionNames, ModelError } from '@optigraph/core';
import type { FunctionDefinition } from '../operators.js';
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
  const apply = (...operands: Operand[]): Expression => {
    if (operands.length < Math.max(1, value.length)) {
      throw new ModelError(`The function ${name} got ${operands.length} of ${Math.max(1, value.length)} arguments.`);
    }
    operands.forEach((operand, k) => {
      if (!isOperand(operand, false)) throw operandError(`Argument ${k + 1} of ${name}()`, operand);
    });
    return new Operation(checked, operands);
  };
  definitions.set(apply, checked);
  return apply;
}
