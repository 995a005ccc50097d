import { IntegerList, NumberList } from '../lists.js';
import { indexOf, Kind, kindOf, type Tape } from '../model/tape.js';
import { type FunctionDefinition, Op } from '../operators.js';
import { callShape } from '../shapes/call-shape.js';
import { type Shape, shapeOf, spells, Token } from '../shapes/shape.js';
import type { Columns, Scope } from './columns.js';

// Past any of these limits, the rest of a term goes into intermediates. They bound a kernel's size and the recursion.
const tokenLimit = 200;
const depthLimit = 24;
const inputLimit = 20;
const addendLimit = 8;
const largestLiteralExponent = 12;

function isSum(op: Op): boolean {
  return op === Op.add || op === Op.sub || op === Op.sum;
}

/** Separates terms into their shapes, and the columns and numbers that fill them. */
export class TermReader {
  /** The columns of all terms read since `clear`. */
  readonly inputs: IntegerList = new IntegerList();
  /** Each term's weight and data. */
  readonly data: NumberList = new NumberList();
  /** Pairs of a position in `data` and the parameter that stands there. */
  readonly parameters: IntegerList = new IntegerList();
  /** The operations in the last term. */
  size: number = 0;
  /** False once a function without second derivatives has been met. */
  hasHessian: boolean = true;
  private readonly scope: Scope;
  private readonly tape: Tape;
  private readonly columns: Columns;
  private readonly tokens: IntegerList = new IntegerList();
  private readonly callShapes: Map<FunctionDefinition, Shape[]> = new Map();
  private firstInput: number = 0;
  /** Terms of one shape tend to follow each other. */
  private latest: Shape | undefined = undefined;

  constructor(scope: Scope, columns: Columns) {
    this.scope = scope;
    this.tape = scope.tape;
    this.columns = columns;
  }

  clear(): void {
    this.inputs.length = 0;
    this.data.length = 0;
    this.parameters.length = 0;
  }

  read(root: number, weight: number): Shape {
    this.firstInput = this.inputs.length;
    this.tokens.length = 0;
    this.data.push(weight);
    if (kindOf(root) !== Kind.node) this.leaf(root);
    else if (this.tape.op(root) === Op.call) return this.call(root);
    else this.operation(root, 0);
    this.size = this.tokens.length;
    if (!this.latest || !spells(this.latest, this.tokens.values, this.size))
      this.latest = shapeOf(this.tokens.values, this.size);
    return this.latest;
  }

  private call(node: number): Shape {
    const { tape, columns, inputs } = this;
    const arity = tape.operandCount(node);
    for (let k = 0; k < arity; k++) {
      const column = columns.ofLeaf(tape.operand(node, k));
      inputs.push(column >= 0 && this.inputAt(column) < 0 ? column : columns.copy(tape.operand(node, k)));
    }
    const definition = tape.functionOf(node);
    const byArity = this.callShapes.get(definition) ?? [];
    this.callShapes.set(definition, byArity);
    byArity[arity] ??= callShape(definition, arity);
    this.hasHessian &&= definition.hessian !== undefined;
    this.size = arity;
    return byArity[arity];
  }

  private operation(node: number, depth: number): void {
    const { tape, tokens } = this;
    const op = tape.op(node);
    const count = tape.operandCount(node);
    for (let k = 0; k < count; k++) {
      const ref = tape.operand(node, k);
      if (kindOf(ref) === Kind.node) {
        if (this.fits(ref, depth, op)) this.operation(ref, depth + 1);
        else this.input(this.columns.cut(ref));
      } else if (op === Op.pow && k === 1 && this.isLiteralExponent(ref)) {
        tokens.push(Token.zeroExponent + 2 * tape.value(ref));
      } else this.leaf(ref);
      if (op === Op.sum && k > 0) tokens.push(Op.add);
    }
    if (op !== Op.sum) tokens.push(op);
  }

  private fits(node: number, depth: number, parent: Op): boolean {
    const op = this.tape.op(node);
    if (this.tape.isShared(node) || op === Op.call) return false;
    if (depth >= depthLimit || this.tokens.length >= tokenLimit) return false;
    if (this.inputs.length - this.firstInput >= inputLimit) return false;
    return !isSum(op) || isSum(parent) || this.addendsLeft(node, addendLimit - 1) >= 0;
  }

  /** What is left of a budget of additions after the sum at `ref`; negative if it does not suffice. */
  private addendsLeft(ref: number, budget: number): number {
    const { tape } = this;
    if (kindOf(ref) !== Kind.node || !isSum(tape.op(ref)) || tape.isShared(ref)) return budget;
    const count = tape.operandCount(ref);
    let left = budget - (count - 1);
    for (let k = 0; k < count && left >= 0; k++) left = this.addendsLeft(tape.operand(ref, k), left);
    return left;
  }

  private isLiteralExponent(ref: number): boolean {
    if (kindOf(ref) !== Kind.constant) return false;
    const exponent = this.tape.value(ref);
    return Number.isInteger(2 * exponent) && Math.abs(exponent) <= largestLiteralExponent;
  }

  private leaf(ref: number): void {
    const column = this.columns.ofLeaf(ref);
    if (column >= 0) {
      this.input(column);
      return;
    }
    const kind = kindOf(ref);
    this.tokens.push(Token.datum);
    if (kind === Kind.parameter) {
      this.parameters.push(this.data.length);
      this.parameters.push(indexOf(ref));
    }
    if (kind === Kind.constant) this.data.push(this.tape.value(ref));
    else this.data.push(kind === Kind.variable ? this.scope.heldValue(indexOf(ref)) : 0);
  }

  private input(column: number): void {
    const known = this.inputAt(column);
    this.tokens.push(Token.firstInput + (known >= 0 ? known : this.inputs.push(column)) - this.firstInput);
  }

  private inputAt(column: number): number {
    const { values, length } = this.inputs;
    for (let at = this.firstInput; at < length; at++) if (values[at] === column) return at;
    return -1;
  }
}
