import { indexOf, Kind, kindOf, Op, type SumSplitter, type Tape } from '@optigraph/autodiff/tape';
import type { Sink } from '../bytes/sink.js';
import { Opcode, plainOperators } from '../opcodes.js';
import type { Layout } from './layout.js';

/** What is still to be written: a reference as a number or as a condition, or a constant. */
type Item = number | { readonly condition: number } | { readonly value: number };

const opcodes: number[] = [];
for (const [opcode, op] of plainOperators) opcodes[op] ??= opcode;

function isLogical(op: Op): boolean {
  return op >= Op.less && op <= Op.not;
}

/** Writes expressions in prefix order. */
export class ExpressionWriter {
  private readonly tape: Tape;
  private readonly layout: Layout;
  private readonly sink: Sink;
  private readonly pending: Item[] = [];
  /** The defined variable whose own expression is being written. */
  private defining: number = -1;

  constructor(tape: Tape, layout: Layout, sink: Sink) {
    this.tape = tape;
    this.layout = layout;
    this.sink = sink;
  }

  definition(node: number): void {
    this.defining = node;
    this.write(node);
    this.defining = -1;
  }

  /** All of a sum but its variables, which go in the linear part. */
  nonlinearPart({ addends, weights, count, constant }: SumSplitter): void {
    let nodes = 0;
    for (let k = 0; k < count; k++) if (kindOf(addends[k]) === Kind.node) nodes++;
    const hasConstant = constant !== 0 || nodes === 0;
    this.startSum(nodes + Number(hasConstant));
    for (let k = 0; k < count; k++) {
      if (kindOf(addends[k]) !== Kind.node) continue;
      if (weights[k] !== 1) this.operator(weights[k] === -1 ? Opcode.neg : Opcode.mul);
      if (Math.abs(weights[k]) !== 1) this.constant(weights[k]);
      this.write(addends[k]);
    }
    if (hasConstant) this.constant(constant);
  }

  private write(root: number): void {
    const { pending } = this;
    for (let item: Item | undefined = root; item !== undefined; item = pending.pop()) {
      if (typeof item === 'number') this.number(item);
      else if ('value' in item) this.constant(item.value);
      else this.condition(item.condition);
    }
  }

  /** The format keeps conditions apart from numbers, and the tape does not. */
  private condition(ref: number): void {
    if (this.isInline(ref) && isLogical(this.tape.op(ref))) this.plain(ref);
    else {
      this.operator(Opcode.notEqual);
      this.pending.push({ value: 0 }, ref);
    }
  }

  private number(ref: number): void {
    const { tape, layout } = this;
    if (kindOf(ref) === Kind.constant) this.constant(tape.value(ref));
    else if (!this.isInline(ref)) {
      const index = kindOf(ref) === Kind.variable ? layout.columnOf[indexOf(ref)] : layout.defined.get(ref);
      this.sink
        .letter('v')
        .integer(index as number)
        .end();
    } else if (isLogical(tape.op(ref))) {
      this.operator(Opcode.ifElse);
      this.pending.push({ value: 0 }, { value: 1 }, { condition: ref });
    } else if (tape.op(ref) === Op.add || tape.op(ref) === Op.sum) this.flatSum(ref);
    else this.plain(ref);
  }

  private plain(node: number): void {
    const { tape } = this;
    const op = tape.op(node);
    const exponent =
      op === Op.pow && kindOf(tape.operand(node, 1)) === Kind.constant ? tape.value(tape.operand(node, 1)) : undefined;
    if (exponent === 0 || exponent === 1) {
      // The AMPL Solver Library takes the derivatives of these powers to be undefined at 0.
      this.pending.push(exponent === 0 ? { value: 1 } : tape.operand(node, 0));
      return;
    }
    if (op === Op.min || op === Op.max) {
      this.operator(op === Op.min ? Opcode.min : Opcode.max);
      this.sink.integer(2).end();
    } else this.operator(opcodes[op]);
    for (let k = tape.operandCount(node) - 1; k >= 0; k--) {
      const isCondition = (op >= Op.and && op <= Op.not) || (op === Op.ifElse && k === 0);
      this.pending.push(isCondition ? { condition: tape.operand(node, k) } : tape.operand(node, k));
    }
  }

  /** Other readers recurse, so a long chain of additions becomes one list. */
  private flatSum(node: number): void {
    const { tape } = this;
    const before = this.pending.length;
    const open = [node];
    for (let ref = open.pop(); ref !== undefined; ref = open.pop()) {
      if (!this.isInline(ref) || (tape.op(ref) !== Op.add && tape.op(ref) !== Op.sum)) this.pending.push(ref);
      else for (let k = 0; k < tape.operandCount(ref); k++) open.push(tape.operand(ref, k));
    }
    this.startSum(this.pending.length - before);
  }

  private isInline(ref: number): boolean {
    return kindOf(ref) === Kind.node && (ref === this.defining || !this.layout.defined.has(ref));
  }

  private startSum(count: number): void {
    if (count > 1) this.operator(count === 2 ? Opcode.add : Opcode.sum);
    if (count > 2) this.sink.integer(count).end();
  }

  private operator(opcode: number): void {
    this.sink.letter('o').integer(opcode).end();
  }

  private constant(value: number): void {
    this.sink.letter('n').real(value).end();
  }
}
