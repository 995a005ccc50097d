import { SumSplitter } from '../model/split-sum.js';
import { Kind, kindOf, type Tape } from '../model/tape.js';
import { applyOperator, type FunctionDefinition, Op, operators } from '../operators.js';
import { shapeOf, Token } from '../shapes/shape.js';
import { fixedValue, positionOfLeaf, type TapeProblem } from './problem.js';

function show(value: number): string {
  return String(Number(value.toPrecision(6)));
}

function spell(tape: Tape, node: number, operands: number[]): string {
  const op = tape.op(node);
  const symbol = operators[op]?.symbol;
  if (symbol) return operands.map((value) => (value < 0 ? `(${show(value)})` : show(value))).join(` ${symbol} `);
  const name = op === Op.call ? tape.functionOf(node).name : Op[op];
  return `${name}(${operands.slice(0, 6).map(show).join(', ')}${operands.length > 6 ? ', …' : ''})`;
}

/** Whether the result depends on operand k, at these values of the operands. */
function isUsed(op: Op, k: number, [a, b]: number[]): boolean {
  if (op === Op.ifElse) return k === 0 || (k === 1) === (a !== 0);
  if (op === Op.and || op === Op.or) return k === 0 || (op === Op.and) === (a !== 0);
  if (op === Op.min || op === Op.max) return Number.isNaN(a + b) || (k === 0) === (op === Op.min ? a <= b : a >= b);
  return true;
}

/** The sums of an operation's first and of its second derivatives by the operands that move. */
function operatorSlopes(op: Op, operands: number[], moves: boolean[]): number[] {
  const z = Float64Array.from(operands.filter((_, k) => moves[k]));
  const data = Float64Array.of(1, ...operands.filter((_, k) => !moves[k]));
  let inputCount = 0;
  const tokens = Int32Array.of(...moves.map((moving) => (moving ? Token.firstInput + inputCount++ : Token.datum)), op);
  const terms = { rows: Int32Array.of(0), inputs: Int32Array.of(0, 1, 2), data };
  const range = { count: 1, firstTerm: 0, firstInput: 0, firstDatum: 0 };
  return shapeOf(tokens, tokens.length)
    .kernels.slice(1)
    .map((kernel) => {
      const out = new Float64Array(1);
      kernel.choose('interpreted', 1)(terms, range, z, new Int32Array(6), 0, out, undefined);
      return out[0];
    });
}

function functionSlopes(definition: FunctionDefinition, operands: number[], moves: boolean[]): number[] {
  const total = (slopes: ArrayLike<number>, count: number): number =>
    moves.reduce((sum, moving, k) => (moving && k < count ? sum + slopes[k] : sum), 0);
  const hessian = definition.hessian?.(...operands);
  const rowTotals = operands.map((_, k) => (hessian ? total(hessian[k], k + 1) : 0));
  return [total(definition.gradient(...operands), operands.length), total(rowTotals, operands.length)];
}

/** Names the first operation of a constraint, or for −1 of the objective, whose value or derivative is not finite. */
export function explainUndefined(problem: TapeProblem, x: Float64Array, constraint: number): string | undefined {
  const { tape } = problem;
  const sum = new SumSplitter(tape);
  sum.splitFunction(problem, constraint);
  const nodes = tape.nodesUnder(sum.addends);
  const values = new Map<number, number>();
  const moving = new Set<number>();
  const refsOf = (node: number): number[] =>
    Array.from({ length: tape.operandCount(node) }, (_, k) => tape.operand(node, k));
  const moves = (ref: number): boolean => moving.has(ref) || positionOfLeaf(problem, ref) >= 0;
  const valueAt = (ref: number): number => {
    if (kindOf(ref) === Kind.node) return values.get(ref) as number;
    return moves(ref) ? x[positionOfLeaf(problem, ref)] : fixedValue(problem, ref);
  };

  for (const node of nodes) {
    const op = tape.op(node);
    const operands = refsOf(node).map(valueAt);
    values.set(
      node,
      op === Op.call ? tape.functionOf(node).value(...operands) : applyOperator(op, operands, 0, operands.length),
    );
    if ((op < Op.floor || op > Op.not) && refsOf(node).some(moves)) moving.add(node);
  }
  const used = new Set(sum.addends);
  for (const node of nodes.toReversed()) {
    if (!used.has(node)) continue;
    const operands = refsOf(node).map(valueAt);
    for (const [k, ref] of refsOf(node).entries()) if (isUsed(tape.op(node), k, operands)) used.add(ref);
  }

  let inDerivative: string | undefined;
  for (const node of nodes.filter((candidate) => used.has(candidate))) {
    const op = tape.op(node);
    const operands = refsOf(node).map(valueAt);
    const value = valueAt(node);
    if (!Number.isFinite(value))
      return `${spell(tape, node, operands)} is ${Number.isNaN(value) ? 'undefined' : 'infinite'}`;
    if (inDerivative || !moving.has(node) || op <= Op.mul || op === Op.sum) continue;
    const which = refsOf(node).map(moves);
    const slopes =
      op === Op.call ? functionSlopes(tape.functionOf(node), operands, which) : operatorSlopes(op, operands, which);
    const order = slopes.findIndex((slope) => !Number.isFinite(slope));
    if (order >= 0)
      inDerivative = `the ${order ? 'second ' : ''}derivative of ${spell(tape, node, operands)} is undefined`;
  }
  return inDerivative;
}
