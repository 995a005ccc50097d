import { SumSplitter } from '../model/split-sum.js';
import { Kind, kindOf, type Tape } from '../model/tape.js';
import { applyOperator, type FunctionDefinition, Op, operators } from '../operators.js';
import { derivativesAtEdge } from '../shapes/edge.js';
import { Token } from '../shapes/shape.js';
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

/** Sums that are finite if an operation's first, and its second, derivatives by the operands that move are. */
function operatorSlopes(op: Op, operands: number[], moves: boolean[]): number[] {
  let inputCount = 0;
  const tokens = Int32Array.of(...moves.map((moving) => (moving ? Token.firstInput + inputCount++ : Token.datum)), op);
  const [inputs, data] = [true, false].map((moving) => operands.filter((_, k) => moves[k] === moving));
  const term = { tokens, inputs: Float64Array.from(inputs), data: Float64Array.from(data) };
  const all = inputs.map(() => true);
  return [1, 2].map((order) => {
    const derivative = derivativesAtEdge(term, all, order) ?? ((): number => NaN);
    let total = 0;
    for (let i = 0; i < inputCount; i++)
      for (let j = 0; j <= i; j++) total += derivative(i, order === 2 ? j : undefined);
    return total;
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
