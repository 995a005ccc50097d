import { IntegerList } from '../lists.js';
import { indexOf, Kind, kindOf, type Tape } from '../model/tape.js';
import { fixedValue, positionOfLeaf, type TapeProblem } from '../nlp/problem.js';
import { applyOperator, Op } from '../operators.js';

/** The nodes of some of a problem's functions, with their values at one point at a time. */
export class Survey {
  readonly problem: TapeProblem;
  readonly tape: Tape;
  /** The functions: constraints by their index, and the objective as −1. */
  readonly functions: Int32Array;
  /** Each after its operands. A node's place here is its slot in every array about nodes. */
  readonly nodes: Int32Array;
  private readonly slots: Int32Array;
  private readonly moving: Uint8Array;
  private readonly values: Float64Array;
  private readonly sizes: Float64Array;
  private x: Float64Array;
  private magnitudes: Float64Array;

  constructor(problem: TapeProblem, functions: Int32Array) {
    const { tape } = problem;
    const slots = new Int32Array(tape.code.length);
    const found = new IntegerList();
    const visit = (ref: number): void => {
      if (kindOf(ref) === Kind.node && slots[indexOf(ref)] === 0) slots[indexOf(ref)] = 1 + found.push(ref);
    };
    for (const row of functions) {
      if (row >= 0) visit(problem.rows[row]);
      else problem.terms.forEach(visit);
    }
    for (let next = 0; next < found.length; next++) {
      const node = found.values[next];
      for (let k = tape.operandCount(node) - 1; k >= 0; k--) visit(tape.operand(node, k));
    }
    this.problem = problem;
    this.tape = tape;
    this.functions = functions;
    this.nodes = found.toArray().sort();
    this.slots = slots;
    this.moving = new Uint8Array(found.length);
    this.values = new Float64Array(found.length);
    this.sizes = new Float64Array(found.length);
    this.x = problem.start;
    this.magnitudes = problem.start;
    for (let slot = 0; slot < found.length; slot++) {
      const node = this.nodes[slot];
      slots[indexOf(node)] = slot;
      for (let k = tape.operandCount(node) - 1; k >= 0; k--)
        this.moving[slot] |= Number(this.moves(tape.operand(node, k)));
    }
  }

  slot(node: number): number {
    return this.slots[indexOf(node)];
  }

  /** Whether a reference depends on x. */
  moves(ref: number): boolean {
    return kindOf(ref) === Kind.node ? this.moving[this.slot(ref)] === 1 : positionOfLeaf(this.problem, ref) >= 0;
  }

  /** Whether a reference is a node with this operation. */
  is(ref: number, op: Op): boolean {
    return kindOf(ref) === Kind.node && this.tape.op(ref) === op;
  }

  /** 1 for each variable that a node in one of the slots depends on. */
  variablesBeneath(slots: Iterable<number>): Uint8Array {
    const { tape, nodes, problem } = this;
    const isBeneath = new Uint8Array(nodes.length);
    const marks = new Uint8Array(problem.start.length);
    for (const slot of slots) isBeneath[slot] = 1;
    for (let slot = nodes.length - 1; slot >= 0; slot--) {
      for (let k = tape.operandCount(nodes[slot]) - 1; k >= 0 && isBeneath[slot]; k--) {
        const ref = tape.operand(nodes[slot], k);
        if (kindOf(ref) === Kind.node) isBeneath[this.slot(ref)] = 1;
        else if (this.moves(ref)) marks[positionOfLeaf(problem, ref)] = 1;
      }
    }
    return marks;
  }

  value(ref: number): number {
    if (kindOf(ref) === Kind.node) return this.values[this.slot(ref)];
    const position = positionOfLeaf(this.problem, ref);
    return position >= 0 ? this.x[position] : fixedValue(this.problem, ref);
  }

  /** The value of a reference that does not depend on x, and otherwise NaN. */
  fixed(ref: number): number {
    return this.moves(ref) ? NaN : this.value(ref);
  }

  /** How large the value would be if no terms cancelled. 0 if that is unknown. */
  size(ref: number): number {
    if (kindOf(ref) === Kind.node) return this.sizes[this.slot(ref)];
    const position = positionOfLeaf(this.problem, ref);
    const size = Math.abs(position >= 0 ? this.magnitudes[position] : fixedValue(this.problem, ref));
    return size < Infinity ? size : 0;
  }

  /** Computes values at x, and sizes from the variables' `magnitudes`. `adjust` may change the value of each node. */
  evaluate(x: Float64Array, magnitudes: Float64Array = x, adjust?: (slot: number, value: number) => number): void {
    const { tape, nodes, values, sizes } = this;
    const operands: number[] = [];
    const operandSizes: number[] = [];
    this.x = x;
    this.magnitudes = magnitudes;
    for (let slot = 0; slot < nodes.length; slot++) {
      const node = nodes[slot];
      const op = tape.op(node);
      const count = tape.operandCount(node);
      for (let k = 0; k < count; k++) {
        operands[k] = this.value(tape.operand(node, k));
        operandSizes[k] = this.size(tape.operand(node, k));
      }
      const value =
        op === Op.call
          ? tape.functionOf(node).value(...operands.slice(0, count))
          : applyOperator(op, operands, 0, count);
      const size = this.moving[slot] ? sizeOf(op, value, operands, operandSizes, count) : Math.abs(value);
      sizes[slot] = size < Infinity ? size : 0;
      values[slot] = adjust ? adjust(slot, value) : value;
    }
  }
}

function sizeOf(op: Op, value: number, operands: number[], sizes: number[], count: number): number {
  if (op === Op.add || op === Op.sub || op === Op.sum) return applyOperator(Op.sum, sizes, 0, count);
  if (op === Op.min || op === Op.max) return Math.max(sizes[0], sizes[1]);
  if (op === Op.div) return sizes[0] / (Math.abs(operands[1]) || sizes[1]);
  if (op === Op.pow && operands[1] > 0) return sizes[0] ** operands[1];
  const grows = op === Op.mul || op === Op.neg || op === Op.abs || op === Op.sqrt;
  return Math.abs(grows || (value === 0 && op !== Op.call) ? applyOperator(op, sizes, 0, count) : value);
}
