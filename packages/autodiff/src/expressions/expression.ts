import { ModelError } from '@optigraph/core';
import { Kind } from '../model/tape.js';
import type { FunctionDefinition, Op } from '../operators.js';
import type { Store as ModelStore } from './owners.js';
import type { Formula } from './parser.js';

/** An immutable mathematical expression. One that is used in several places is computed once. */
export abstract class Expression {
  /** False if it is made of numbers and parameters alone. */
  abstract readonly hasVariables: boolean;

  /** Refuses JavaScript's own arithmetic and comparisons, which would quietly give NaN or false. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint !== 'number') return this.toString();
    throw new ModelError(
      `JavaScript's operators do not work on ${this.toString()}. Write it inside expr\`…\`, or use functions like mul().`,
    );
  }

  toString(): string {
    return 'an expression';
  }
}

/** An expression or a plain number. */
export type Operand = Expression | number;

/** A handle to a variable or parameter. It stays valid when its store is absorbed by another. */
export abstract class Leaf extends Expression {
  private owner: ModelStore;
  private position: number;

  constructor(store: ModelStore, index: number) {
    super();
    this.owner = store;
    this.position = index;
  }

  /** The store that holds it now. */
  get store(): ModelStore {
    if (this.owner.successor) this.follow();
    return this.owner;
  }

  /** Its index in `store`. */
  get index(): number {
    if (this.owner.successor) this.follow();
    return this.position;
  }

  private follow(): void {
    this.position += this.owner.offsetOf(this.hasVariables ? Kind.variable : Kind.parameter);
    this.owner = this.owner.current;
  }
}

/** An unknown of a model. Two handles with the same store and index are the same variable. */
export class Variable extends Leaf {
  override get hasVariables(): true {
    return true;
  }

  /** Its name in messages. */
  override toString(): string {
    return this.store.variableName(this.index);
  }
}

/** A number of a model that can change without compiling again. */
export class Parameter extends Leaf {
  override get hasVariables(): false {
    return false;
  }

  /** Its name in messages. */
  override toString(): string {
    return this.store.parameterName(this.index);
  }
}

/** An operator, a parsed template or a user's function, applied to operands that have been checked. */
export class Operation extends Expression {
  override readonly hasVariables: boolean;
  readonly action: Op | Formula | FunctionDefinition;
  readonly operands: readonly Operand[];
  /** The store to whose tape this was last written, and its reference there. */
  writtenTo: ModelStore | undefined = undefined;
  ref: number = 0;

  constructor(action: Op | Formula | FunctionDefinition, operands: readonly Operand[]) {
    super();
    this.action = action;
    this.operands = operands;
    let hasVariables = false;
    for (let k = 0; k < operands.length && !hasVariables; k++) hasVariables = varies(operands[k]);
    this.hasVariables = hasVariables;
  }
}

export function varies(operand: Operand): boolean {
  return typeof operand !== 'number' && operand.hasVariables;
}

export function isOperand(value: unknown, allowInfinity: boolean): value is Operand {
  if (typeof value !== 'number') return value instanceof Expression;
  return allowInfinity ? !Number.isNaN(value) : Number.isFinite(value);
}

/** A short account of a value that was given in the wrong place. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `the text ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `the BigInt ${value}`;
  if (typeof value !== 'object' || value === null || value instanceof Expression) return String(value);
  return Array.isArray(value) ? 'an array' : `an object (${value.constructor?.name})`;
}

/** The error for a value that is no operand. `place` starts the sentence. */
export function operandError(place: string, value: unknown): ModelError {
  const advice = Array.isArray(value) ? ' To add up an array, use sum().' : '';
  return new ModelError(`${place} is ${describe(value)}, but must be a finite number or an expression.${advice}`);
}
