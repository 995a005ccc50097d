import { ModelError } from '@optigraph/core';
import { Op } from '../operators.js';
import { describe, type Expression, isOperand, type Operand, Operation, operandError, varies } from './expression.js';

/**
 * `lower ≤ body ≤ upper`. A right-hand side that is not a number is subtracted in the body, so a dual is always per
 * unit of the right-hand side. If only the left side is free of variables, it counts as the right-hand side.
 */
export class Relation {
  readonly body: Expression;
  readonly lower: number;
  readonly upper: number;

  /** @internal */
  constructor(body: Operand, lower: number, upper: number) {
    if (!isOperand(body, false)) throw operandError('The body of a relation', body);
    this.body = typeof body === 'number' ? new Operation(Op.sum, [body]) : body;
    this.lower = lower;
    this.upper = upper;
  }
}

/** `comparison` is ==, <= or >=. */
export function compare(left: Operand, comparison: string, right: Operand): Relation {
  if (!isOperand(left, true)) throw operandError('The left side of a relation', left);
  if (!isOperand(right, true)) throw operandError('The right side of a relation', right);
  const swap = typeof right !== 'number' && (typeof left === 'number' || (varies(right) && !varies(left)));
  const main = swap ? right : left;
  const side = swap ? left : right;
  const bound = typeof side === 'number' ? side : 0;
  return new Relation(
    typeof side === 'number' ? main : new Operation(Op.sub, [main, side]),
    comparison === (swap ? '>=' : '<=') ? -Infinity : bound,
    comparison === (swap ? '<=' : '>=') ? Infinity : bound,
  );
}

/** The relation `left == right`. */
export function equal(left: Operand, right: Operand): Relation {
  return compare(left, '==', right);
}

/** The relation `left <= right`. */
export function atMost(left: Operand, right: Operand): Relation {
  return compare(left, '<=', right);
}

/** The relation `left >= right`. */
export function atLeast(left: Operand, right: Operand): Relation {
  return compare(left, '>=', right);
}

/** The range `lower <= body <= upper`. */
export function between(lower: number, body: Operand, upper: number): Relation {
  for (const end of [lower, upper]) {
    if (typeof end === 'number' && !Number.isNaN(end)) continue;
    const advice = typeof end === 'object' ? ' Write it as two constraints.' : '';
    throw new ModelError(`An end of a range is ${describe(end)}, but must be a number.${advice}`);
  }
  return new Relation(body, lower, upper);
}
