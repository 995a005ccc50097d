import { applyOperator, Op, operators, passesSlope } from '../operators.js';
import { runAlone, shapeOf, Token } from './shape.js';

/** One term at one point. */
export interface TermAtPoint {
  readonly tokens: Int32Array;
  readonly inputs: Float64Array;
  readonly data: Float64Array;
}

/** A subexpression at the point. A step of size h changes it by O(h^order); a pole has a negative order. */
interface Part {
  readonly token: number;
  readonly operands: readonly Part[];
  readonly value: number;
  readonly order: number;
}

function isInfinite(value: number): boolean {
  return Math.abs(value) === Infinity;
}

function isFixedAt({ order, value }: Part, test: (value: number) => boolean): boolean {
  return order === Infinity && test(value);
}

function absorbs(value: number): boolean {
  return value === 0 || isInfinite(value);
}

/** The power e such that the operation behaves like hᵉ in its first operand, where it is at the edge of its domain. */
function edgePower(op: Op, [a, b]: readonly Part[]): number | undefined {
  if (op === Op.asin || op === Op.acos || op === Op.acosh) return Math.abs(a.value) === 1 ? 0.5 : undefined;
  if (!absorbs(a.value)) return undefined;
  if (op === Op.pow || op === Op.signpow) return b.value;
  return op === Op.sqrt ? 1 / 2 : op === Op.cbrt ? 1 / 3 : undefined;
}

/** Whether the result follows operand k near the point. */
function follows(op: Op, [a, b]: readonly Part[], k: number): boolean {
  if (op === Op.ifElse && k > 0) return (k === 1) === (a.value !== 0);
  if (op === Op.min || op === Op.max)
    return !(op === (k === 0 ? Op.min : Op.max) ? a.value > b.value : a.value < b.value);
  return passesSlope(op, k);
}

function orderOf(op: Op, operands: readonly Part[], value: number): number {
  const [a, b] = operands;
  const least = Math.min(...operands.map((part, k) => (follows(op, operands, k) ? part.order : Infinity)));
  if (least === Infinity) return Infinity;
  const power = edgePower(op, operands);
  if (power) return a.order === Infinity ? Infinity : a.order * power;
  switch (op) {
    case Op.add:
    case Op.sub:
      return operands.some((part) => isFixedAt(part, isInfinite)) ? Infinity : least;
    case Op.neg:
      return least;
    case Op.mul:
      if (isFixedAt(a, absorbs) || isFixedAt(b, absorbs)) return Infinity;
      return Math.min(a.value === 0 ? Infinity : b.order, b.value === 0 ? Infinity : a.order, a.order + b.order);
    case Op.div:
      if (isFixedAt(a, absorbs) || isFixedAt(b, absorbs)) return Infinity;
      return absorbs(b.value) ? -b.order : a.value === 0 ? a.order : least;
    case Op.pow:
      if (isFixedAt(b, absorbs)) return Infinity;
      if (power === 0) return 0;
      break;
    case Op.atan2:
      if (a.value === 0 && b.value === 0) return 0;
      break;
    case Op.exp:
    case Op.logistic:
    case Op.tanh:
      if (least < 0 && Number.isFinite(value)) return Infinity;
      break;
  }
  // What has overflowed stays so nearby. A logarithm at 0 is a pole of no order.
  const overflows = op === Op.pow || op === Op.exp || op === Op.expm1 || op === Op.sinh || op === Op.cosh;
  if (isInfinite(value)) return overflows && operands.every((part) => Number.isFinite(part.value)) ? Infinity : 0;
  return Math.max(least, 0);
}

function analyze({ tokens, inputs, data }: TermAtPoint, moving: readonly boolean[]): Part {
  const stack: Part[] = [];
  let datum = 0;
  for (const token of tokens) {
    if (token >= Token.firstInput) {
      const input = token - Token.firstInput;
      stack.push({ token, operands: [], value: inputs[input], order: moving[input] ? 1 : Infinity });
    } else if (token >= Token.datum) {
      const value = token === Token.datum ? data[datum++] : (token - Token.zeroExponent) / 2;
      stack.push({ token, operands: [], value, order: Infinity });
    } else {
      const operands = stack.splice(-operators[token].arity);
      const value = applyOperator(
        token,
        operands.map((part) => part.value),
        0,
        operands.length,
      );
      stack.push({ token, operands, value, order: Number.isNaN(value) ? 0 : orderOf(token, operands, value) });
    }
  }
  return stack[0];
}

/** The order up to which operand k matters, if the part matters up to `order`. */
function orderNeeded({ token: op, operands, value }: Part, k: number, order: number): number {
  if (!follows(op, operands, k)) return -Infinity;
  const [a, b] = operands;
  if (op === Op.ifElse) return order;
  if (isInfinite(value) || operands.some((part) => part.order <= 0)) return Infinity;
  const power = edgePower(op, operands);
  if (power) return k === 0 ? order / Math.min(power, 1) : order - a.order * power;
  const partner = op === Op.mul && k === 0 ? b : a;
  return (op === Op.mul || (op === Op.div && k === 1)) && partner.value === 0 ? order - partner.order : order;
}

/** Whether a term keeps its value when the `moving` inputs change a little. */
export function isConstantNear(term: TermAtPoint, moving: readonly boolean[]): boolean {
  return analyze(term, moving).order === Infinity;
}

/**
 * A term's gradient or Hessian by the `moving` inputs, as a function of one or two of them, where the rules give 0·∞.
 * Every subexpression that changes the term only at a higher order than that is held at its value, as are t/τ at
 * t = 0, and √x in x·√x at x = 0. The rules then apply to what is left. Undefined if the term's value is not finite.
 */
export function derivativesAtEdge(
  term: TermAtPoint,
  moving: readonly boolean[],
  order: number,
): ((i: number, j?: number) => number) | undefined {
  const root = analyze(term, moving);
  if (!Number.isFinite(root.value)) return undefined;
  const tokens: number[] = [];
  const data: number[] = [];
  const inputs: number[] = [];
  const write = (part: Part, needed: number): void => {
    const { token } = part;
    if (token > Token.datum && token < Token.firstInput) tokens.push(token);
    else if (part.order === Infinity || part.order > needed) {
      tokens.push(Token.datum);
      data.push(part.value);
    } else if (token >= Token.firstInput) {
      if (!inputs.includes(token - Token.firstInput)) inputs.push(token - Token.firstInput);
      tokens.push(Token.firstInput + inputs.indexOf(token - Token.firstInput));
    } else {
      for (const [k, operand] of part.operands.entries()) write(operand, orderNeeded(part, k, needed));
      tokens.push(token);
    }
  };
  write(root, order);
  const shape = shapeOf(Int32Array.from(tokens), tokens.length);
  const outputs = runAlone(
    shape,
    order,
    inputs.map((input) => term.inputs[input]),
    data,
  );
  return (i: number, j?: number): number => {
    if (j === undefined) return outputs[inputs.indexOf(i)] ?? 0;
    const [a, b] = [inputs.indexOf(i), inputs.indexOf(j)];
    const { hessianPairs: pairs } = shape;
    return outputs.find((_, k) => pairs[2 * k] === Math.max(a, b) && pairs[2 * k + 1] === Math.min(a, b)) ?? 0;
  };
}
