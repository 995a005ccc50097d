import { ModelError } from '@optigraph/core';
import { Op, takesInfinity } from '../operators.js';
import { describe, type Expression, isOperand, type Operand, Operation, operandError } from './expression.js';
import { Relation } from './relation.js';

/** A relation, or an expression that holds wherever it is not 0. */
export type Condition = Relation | Operand;

function make(op: Op, operands: Operand[], name?: string): Expression {
  const allowInfinity = takesInfinity(op);
  for (let k = 0; k < operands.length; k++) {
    if (!isOperand(operands[k], allowInfinity))
      throw operandError(`Operand ${k + 1} of ${name ?? Op[op]}()`, operands[k]);
  }
  return new Operation(op, operands);
}

function chain(op: Op, operands: Operand[], name: string = Op[op]): Expression {
  if (operands.length < 2) return make(Op.sum, [operands[0]], name);
  let result = make(op, operands.slice(0, 2), name);
  for (let k = 2; k < operands.length; k++) result = make(op, [result, operands[k]], name);
  return result;
}

function listOf<Item>(items: Iterable<Item>, name: string): Item[] {
  if (typeof items?.[Symbol.iterator] === 'function') return Array.from(items);
  throw new ModelError(`${name}() takes an array or another iterable, not ${describe(items)}.`);
}

function truthOf(condition: Condition): Operand {
  if (!(condition instanceof Relation)) return condition;
  const { lower, body, upper } = condition;
  if (lower === upper) return make(Op.equal, [body, lower]);
  if (lower === -Infinity) return make(Op.lessOrEqual, [body, upper]);
  const above = make(Op.lessOrEqual, [lower, body]);
  return upper === Infinity ? above : and(above, make(Op.lessOrEqual, [body, upper]));
}

/** A number as an expression. */
export function constant(value: number): Expression {
  return make(Op.sum, [value], 'constant');
}

/** The sum of its arguments. */
export function add(...operands: Operand[]): Expression {
  return make(Op.sum, operands, 'add');
}

/** The product of its arguments. */
export function mul(first: Operand, ...others: Operand[]): Expression {
  return chain(Op.mul, [first, ...others]);
}

/** The sum of any number of operands; 0 if there are none. */
export function sum(operands: Iterable<Operand>): Expression;
/** The sum of `term(item, index)` over the items. */
export function sum<Item>(items: Iterable<Item>, term: (item: Item, index: number) => Operand): Expression;
export function sum<Item>(items: Iterable<Item>, term?: (item: Item, index: number) => Operand): Expression {
  const list = listOf(items, 'sum');
  return make(Op.sum, term ? list.map((item, index) => term(item, index)) : (list as Operand[]));
}

/** The product of any number of operands; 1 if there are none. */
export function product(operands: Iterable<Operand>): Expression {
  const list = listOf(operands, 'product');
  return list.length === 0 ? constant(1) : chain(Op.mul, list, 'product');
}

/** The sum of `left[i]·right[i]`. */
export function dot(left: Iterable<Operand>, right: Iterable<Operand>): Expression {
  const [a, b] = [listOf(left, 'dot'), listOf(right, 'dot')];
  if (a.length !== b.length) throw new ModelError(`dot() got lists of ${a.length} and ${b.length} operands.`);
  return sum(a, (operand, index) => make(Op.mul, [operand, b[index]], 'dot'));
}

/** The least of its arguments. At a tie, the derivative is that of the first. */
export function min(first: Operand, ...others: Operand[]): Expression {
  return chain(Op.min, [first, ...others]);
}

/** The greatest of its arguments. At a tie, the derivative is that of the first. */
export function max(first: Operand, ...others: Operand[]): Expression {
  return chain(Op.max, [first, ...others]);
}

/** `whenTrue` where the condition holds, else `whenFalse`. The branch that is not taken may be undefined. */
export function ifElse(condition: Condition, whenTrue: Operand, whenFalse: Operand): Expression {
  return make(Op.ifElse, [truthOf(condition), whenTrue, whenFalse]);
}

/** The condition a < b. For the other comparisons, use `atMost`, `atLeast` and `equal`. */
export function lessThan(a: Operand, b: Operand): Expression {
  return make(Op.less, [a, b], 'lessThan');
}

/** The condition a > b. */
export function greaterThan(a: Operand, b: Operand): Expression {
  return make(Op.less, [b, a], 'greaterThan');
}

/** Holds where both do. Where the first does not, the second may be undefined. */
export function and(a: Condition, b: Condition): Expression {
  return make(Op.and, [truthOf(a), truthOf(b)]);
}

/** Holds where either does. Where the first does, the second may be undefined. */
export function or(a: Condition, b: Condition): Expression {
  return make(Op.or, [truthOf(a), truthOf(b)]);
}

/** Holds where the condition does not. */
export function not(condition: Condition): Expression {
  return make(Op.not, [truthOf(condition)]);
}

/** a − b. */
export function sub(a: Operand, b: Operand): Expression {
  return make(Op.sub, [a, b]);
}

/** a / b. */
export function div(a: Operand, b: Operand): Expression {
  return make(Op.div, [a, b]);
}

/** A power. A negative base needs a whole exponent. */
export function pow(base: Operand, exponent: Operand): Expression {
  return make(Op.pow, [base, exponent]);
}

/** The angle of the point (x, y), from −π to π. */
export function atan2(y: Operand, x: Operand): Expression {
  return make(Op.atan2, [y, x]);
}

/** −x. */
export function neg(x: Operand): Expression {
  return make(Op.neg, [x]);
}

/** The absolute value. Its derivative at 0 is 0. */
export function abs(x: Operand): Expression {
  return make(Op.abs, [x]);
}

/** The square root. */
export function sqrt(x: Operand): Expression {
  return make(Op.sqrt, [x]);
}

/** The cube root, of negative numbers too. */
export function cbrt(x: Operand): Expression {
  return make(Op.cbrt, [x]);
}

/** eˣ. */
export function exp(x: Operand): Expression {
  return make(Op.exp, [x]);
}

/** eˣ − 1, accurate near 0. */
export function expm1(x: Operand): Expression {
  return make(Op.expm1, [x]);
}

/** The natural logarithm. */
export function log(x: Operand): Expression {
  return make(Op.log, [x]);
}

/** log(1 + x), accurate near 0. */
export function log1p(x: Operand): Expression {
  return make(Op.log1p, [x]);
}

/** The logarithm to base 2. */
export function log2(x: Operand): Expression {
  return make(Op.log2, [x]);
}

/** The logarithm to base 10. */
export function log10(x: Operand): Expression {
  return make(Op.log10, [x]);
}

/** The sine of an angle in radians. */
export function sin(x: Operand): Expression {
  return make(Op.sin, [x]);
}

/** The cosine of an angle in radians. */
export function cos(x: Operand): Expression {
  return make(Op.cos, [x]);
}

/** The tangent of an angle in radians. */
export function tan(x: Operand): Expression {
  return make(Op.tan, [x]);
}

/** The inverse sine. */
export function asin(x: Operand): Expression {
  return make(Op.asin, [x]);
}

/** The inverse cosine. */
export function acos(x: Operand): Expression {
  return make(Op.acos, [x]);
}

/** The inverse tangent. */
export function atan(x: Operand): Expression {
  return make(Op.atan, [x]);
}

/** The hyperbolic sine. */
export function sinh(x: Operand): Expression {
  return make(Op.sinh, [x]);
}

/** The hyperbolic cosine. */
export function cosh(x: Operand): Expression {
  return make(Op.cosh, [x]);
}

/** The hyperbolic tangent. */
export function tanh(x: Operand): Expression {
  return make(Op.tanh, [x]);
}

/** The inverse hyperbolic sine. */
export function asinh(x: Operand): Expression {
  return make(Op.asinh, [x]);
}

/** The inverse hyperbolic cosine. */
export function acosh(x: Operand): Expression {
  return make(Op.acosh, [x]);
}

/** The inverse hyperbolic tangent. */
export function atanh(x: Operand): Expression {
  return make(Op.atanh, [x]);
}

/** x rounded down. Its derivative is 0. */
export function floor(x: Operand): Expression {
  return make(Op.floor, [x]);
}

/** x rounded up. Its derivative is 0. */
export function ceil(x: Operand): Expression {
  return make(Op.ceil, [x]);
}

/** −1, 0 or 1. Its derivative is 0. */
export function sign(x: Operand): Expression {
  return make(Op.sign, [x]);
}

/** 1 / (1 + e⁻ˣ). */
export function logistic(x: Operand): Expression {
  return make(Op.logistic, [x]);
}

/** sign(x)·|x|^exponent, as in the loss of pressure along a pipe whose flow may run either way. */
export function signpow(x: Operand, exponent: Operand): Expression {
  return make(Op.signpow, [x, exponent]);
}

/** The remainder of a / b, with the sign of a. */
export function mod(a: Operand, b: Operand): Expression {
  return make(Op.mod, [a, b]);
}
