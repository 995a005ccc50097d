import {
  fixedValue,
  Kind,
  kindOf,
  Op,
  positionOfLeaf,
  type SumSplitter,
  type TapeProblem,
} from '@optigraph/autodiff/tape';
import type { Sink } from '../bytes/sink.js';
import { Opcode, plainOperators } from '../opcodes.js';
import type { Layout } from './layout.js';

/** What is still to be written: a reference as a number or as a condition, an operator, or a constant. */
type Item = number | { readonly condition: number } | { readonly opcode: Opcode } | { readonly value: number };

const opcodes: number[] = [];
for (const [opcode, op] of plainOperators) opcodes[op] ??= opcode;

const [add, sub, div, pow, neg, log, exp, less, greater, notEqual, ifElse] = (
  ['add', 'sub', 'div', 'pow', 'neg', 'log', 'exp', 'less', 'greater', 'notEqual', 'ifElse'] as const
).map((name): Item => ({ opcode: Opcode[name] }));
const [minusOne, zero, third, one, logOfTwo] = [-1, 0, 1 / 3, 1, Math.LN2].map((value): Item => ({ value }));

/** Operations that the format lacks, in prefix order. */
const substitutes: Partial<Record<Op, (a: number) => Item[]>> = {
  [Op.cbrt]: (a) => [ifElse, less, a, zero, neg, pow, neg, a, third, pow, a, third],
  [Op.expm1]: (a) => [sub, exp, a, one],
  [Op.log1p]: (a) => [log, add, one, a],
  [Op.log2]: (a) => [div, log, a, logOfTwo],
  [Op.sign]: (a) => [ifElse, less, a, zero, minusOne, ifElse, greater, a, zero, one, zero],
};

function isLogical(op: Op): boolean {
  return op >= Op.less && op <= Op.not;
}

/** Writes expressions in prefix order. Parameters and held variables become numbers. */
export class ExpressionWriter {
  private readonly problem: TapeProblem;
  private readonly layout: Layout;
  private readonly sink: Sink;
  private readonly pending: Item[] = [];
  /** The defined variable whose own expression is being written. */
  private defining: number = -1;

  constructor(problem: TapeProblem, layout: Layout, sink: Sink) {
    this.problem = problem;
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
    let total = constant;
    let nodes = 0;
    for (let k = 0; k < count; k++) {
      if (kindOf(addends[k]) === Kind.node) nodes++;
      else if (positionOfLeaf(this.problem, addends[k]) < 0) total += weights[k] * fixedValue(this.problem, addends[k]);
    }
    const hasConstant = total !== 0 || nodes === 0;
    this.startSum(nodes + Number(hasConstant));
    for (let k = 0; k < count; k++) {
      if (kindOf(addends[k]) !== Kind.node) continue;
      if (weights[k] !== 1) this.operator(weights[k] === -1 ? Opcode.neg : Opcode.mul);
      if (Math.abs(weights[k]) !== 1) this.constant(weights[k]);
      this.write(addends[k]);
    }
    if (hasConstant) this.constant(total);
  }

  private write(root: number): void {
    const { pending } = this;
    for (let item: Item | undefined = root; item !== undefined; item = pending.pop()) {
      if (typeof item === 'number') this.number(item);
      else if ('opcode' in item) this.operator(item.opcode);
      else if ('value' in item) this.constant(item.value);
      else if (this.isInline(item.condition) && isLogical(this.problem.tape.op(item.condition)))
        this.plain(item.condition);
      else this.schedule([notEqual, item.condition, zero]);
    }
  }

  private number(ref: number): void {
    const { problem, layout, sink } = this;
    if (!this.isInline(ref)) {
      const index = kindOf(ref) === Kind.node ? layout.defined.get(ref) : this.columnOf(ref);
      if (index === undefined) this.constant(fixedValue(problem, ref));
      else sink.letter('v').integer(index).end();
      return;
    }
    const op = problem.tape.op(ref);
    const substitute = substitutes[op];
    if (substitute) this.schedule(substitute(problem.tape.operand(ref, 0)));
    else if (isLogical(op)) this.schedule([ifElse, { condition: ref }, one, zero]);
    else if (op === Op.add || op === Op.sum) this.flatSum(ref);
    else this.plain(ref);
  }

  private plain(node: number): void {
    const { tape } = this.problem;
    const op = tape.op(node);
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
    const { tape } = this.problem;
    const before = this.pending.length;
    const open = [node];
    for (let ref = open.pop(); ref !== undefined; ref = open.pop()) {
      if (!this.isInline(ref) || (tape.op(ref) !== Op.add && tape.op(ref) !== Op.sum)) this.pending.push(ref);
      else for (let k = 0; k < tape.operandCount(ref); k++) open.push(tape.operand(ref, k));
    }
    this.startSum(this.pending.length - before);
  }

  private columnOf(leaf: number): number | undefined {
    const position = positionOfLeaf(this.problem, leaf);
    return position < 0 ? undefined : this.layout.columnOf[position];
  }

  private isInline(ref: number): boolean {
    return kindOf(ref) === Kind.node && (ref === this.defining || !this.layout.defined.has(ref));
  }

  private schedule(items: Item[]): void {
    this.pending.push(...items.reverse());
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
