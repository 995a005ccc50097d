import { Op, operators } from '../operators.js';
import type { Circuit } from './circuit.js';

/** The partial derivative of the gate r = op(a, b) by its operand number `by`, as a gate of the circuit g. */
type Rule = (g: Circuit, a: number, r: number, b: number, by: number) => number;

const plus = (g: Circuit, a: number, value: number): number => g.apply(Op.add, a, g.literal(value));
const power = (g: Circuit, a: number, value: number): number => g.apply(Op.pow, a, g.literal(value));
const minus = (g: Circuit, a: number): number => g.apply(Op.neg, a);
/** (1 − a)(1 + a) keeps its digits near ±1, where 1 − a² does not. */
const oneMinusSquare = (g: Circuit, a: number): number => g.mul(g.apply(Op.sub, g.one, a), plus(g, a, 1));

/** Operations that are missing here and from `pullBack` are constant piece by piece. */
const rules: Partial<Record<Op, Rule>> = {
  [Op.mul]: (_g, a, _r, b, by) => (by === 0 ? b : a),
  [Op.guardedMul]: (_g, a, _r, b, by) => (by === 0 ? b : a),
  [Op.div]: (g, _a, r, b, by) => (by === 0 ? g.reciprocal(b) : minus(g, g.mul(r, g.reciprocal(b)))),
  [Op.pow]: (g, a, r, b, by) =>
    by === 0
      ? g.apply(Op.guardedMul, b, g.apply(Op.pow, a, plus(g, b, -1)))
      : g.apply(Op.guardedMul, r, g.apply(Op.log, a)),
  [Op.sqrt]: (g, _a, r) => g.apply(Op.div, g.literal(0.5), r),
  [Op.cbrt]: (g, _a, r) => g.mul(g.literal(1 / 3), power(g, r, -2)),
  [Op.exp]: (_g, _a, r) => r,
  [Op.expm1]: (g, a) => g.apply(Op.exp, a),
  [Op.log]: (g, a) => g.reciprocal(a),
  [Op.log1p]: (g, a) => g.reciprocal(plus(g, a, 1)),
  [Op.log2]: (g, a) => g.apply(Op.div, g.literal(Math.LOG2E), a),
  [Op.log10]: (g, a) => g.apply(Op.div, g.literal(Math.LOG10E), a),
  [Op.sin]: (g, a) => g.apply(Op.cos, a),
  [Op.cos]: (g, a) => minus(g, g.apply(Op.sin, a)),
  [Op.tan]: (g, _a, r) => plus(g, power(g, r, 2), 1),
  [Op.asin]: (g, a) => power(g, oneMinusSquare(g, a), -0.5),
  [Op.acos]: (g, a) => minus(g, power(g, oneMinusSquare(g, a), -0.5)),
  [Op.atan]: (g, a) => g.reciprocal(plus(g, power(g, a, 2), 1)),
  [Op.atan2]: (g, a, _r, b, by) =>
    g.apply(Op.div, by === 0 ? b : minus(g, a), g.apply(Op.add, power(g, a, 2), power(g, b, 2))),
  [Op.sinh]: (g, a) => g.apply(Op.cosh, a),
  [Op.cosh]: (g, a) => g.apply(Op.sinh, a),
  [Op.tanh]: (g, _a, r) => g.apply(Op.sub, g.one, power(g, r, 2)),
  [Op.asinh]: (g, a) => power(g, plus(g, power(g, a, 2), 1), -0.5),
  [Op.acosh]: (g, a) => power(g, minus(g, oneMinusSquare(g, a)), -0.5),
  [Op.atanh]: (g, a) => g.reciprocal(oneMinusSquare(g, a)),
  [Op.logistic]: (g, a, r) => g.mul(r, g.apply(Op.logistic, minus(g, a))),
  [Op.signpow]: (g, a, r, b, by) =>
    by === 0
      ? g.apply(Op.guardedMul, b, g.apply(Op.pow, g.apply(Op.abs, a), plus(g, b, -1)))
      : g.apply(Op.guardedMul, r, g.apply(Op.log, g.apply(Op.abs, a))),
  [Op.mod]: (g, a, r, b, by) =>
    by === 0 ? g.one : g.apply(Op.floor, plus(g, g.apply(Op.div, g.apply(Op.sub, r, a), b), 0.5)),
};

/** Whether the result ignores the operand at some points, where it may then be undefined. */
export function mayIgnore(op: Op, operand: number): boolean {
  if (op === Op.ifElse || op === Op.guardedMul || op === Op.and || op === Op.or) return operand > 0;
  return op === Op.min || op === Op.max;
}

/** What a gate with the given adjoint adds to the adjoint of its operand number `by`. */
function pullBack(g: Circuit, gate: number, adjoint: number, by: number, guarded: boolean): number {
  const op: Op = g.gates[4 * gate];
  const a = g.gates[4 * gate + 1];
  const b = g.gates[4 * gate + 2];
  const branch = (condition: number, when: boolean): number =>
    g.apply(Op.ifElse, condition, when ? adjoint : g.zero, when ? g.zero : adjoint);
  switch (op) {
    case Op.add:
      return adjoint;
    case Op.sub:
      return by === 0 ? adjoint : minus(g, adjoint);
    case Op.neg:
      return minus(g, adjoint);
    case Op.abs:
      return g.apply(Op.guardedMul, g.apply(Op.sign, a), adjoint);
    case Op.min:
      return branch(g.apply(Op.lessOrEqual, a, b), by === 0);
    case Op.max:
      return branch(g.apply(Op.lessOrEqual, b, a), by === 0);
    case Op.ifElse:
      return by === 0 ? g.zero : branch(a, by === 1);
  }
  const partial = rules[op]?.(g, a, gate, b, by) ?? g.zero;
  if (op === Op.guardedMul && by === 1) return g.apply(op, a, adjoint);
  return g.apply(guarded ? Op.guardedMul : Op.mul, adjoint, partial);
}

/**
 * Reverse mode on symbols: extends the circuit by the derivatives of `output` by each of `inputs`, and returns them.
 * Below an operand that may be ignored, an adjoint of 0 wins over an undefined partial derivative.
 */
export function reverseSweep(g: Circuit, output: number, inputs: readonly number[]): number[] {
  const adjoints = new Array<number>(output + 1).fill(g.zero);
  const guarded = new Array<boolean>(output + 1).fill(false);
  adjoints[output] = g.one;
  for (let gate = output; gate >= 0; gate--) {
    const op = g.gates[4 * gate];
    if (adjoints[gate] === g.zero || op < 0) continue;
    for (let by = 0; by < operators[op].arity; by++) {
      const operand = g.gates[4 * gate + 1 + by];
      if (!g.active[operand]) continue;
      adjoints[operand] = g.apply(Op.add, adjoints[operand], pullBack(g, gate, adjoints[gate], by, guarded[gate]));
      guarded[operand] ||= guarded[gate] || mayIgnore(op, by);
    }
  }
  return inputs.map((input) => (input <= output ? adjoints[input] : g.zero));
}
