import { intern, ResourceError } from '@optigraph/core';
import { IntegerList, NumberList } from '../lists.js';
import { applyOperator, type FunctionDefinition, Op } from '../operators.js';
import { piecesOf } from '../piecewise.js';

/** What a reference points at. A reference is an integer: 4·index + kind. */
export enum Kind {
  node,
  variable,
  parameter,
  constant,
}

/** The reference to a variable, a parameter, a constant or a node. */
export function reference(kind: Kind, index: number): number {
  return (index << 2) | kind;
}

/** What the reference points at. */
export function kindOf(ref: number): Kind {
  return ref & 3;
}

/** The index among the things of the reference's kind. */
export function indexOf(ref: number): number {
  return ref >> 2;
}

/** Adds the offset for its kind to a reference's index. */
export function shift(ref: number, offsets: readonly number[]): number {
  return ref + (offsets[ref & 3] << 2);
}

/** References must stay positive 32-bit integers. */
export const indexLimit: number = 2 ** 29;
/** The most operands of one node. `apply` splits longer sums. */
export const operandLimit: number = 2 ** 22;
const sharedFlag = 0x80;
/** Arithmetic of up to this many operations costs less to repeat than to share. */
const cheapOperations = 4;
const searchLimit = 16;
const folded = new Float64Array(3);
const pending: number[] = [];

/** Expressions as a graph without cycles in two growing arrays. Nodes never change, and follow their operands. */
export class Tape {
  /** @internal Each node is a header (op, shared flag, 256·count) followed by its operands' references. */
  readonly code: IntegerList = new IntegerList();
  /** @internal */
  readonly constants: NumberList = new NumberList();
  /** @internal The function of each `call` node. */
  functions: Map<number, FunctionDefinition> | undefined = undefined;

  /** @internal Whether a shared node may contain a call of a user's own code. */
  sharesCalls: boolean = false;
  private callsCode: boolean = false;
  /** The array of `code` while other tapes may have it too. */
  private interned: Int32Array | undefined = undefined;

  constant(value: number): number {
    return reference(Kind.constant, checked(this.constants.push(value)));
  }

  /** Applies `op` to the references `operands[from … from + count − 1]`. Constants are folded where that is finite. */
  apply(op: Op, operands: ArrayLike<number>, from: number = 0, count: number = operands.length): number {
    if (op === Op.sum) {
      if (count < 2) return count === 0 ? this.constant(0) : operands[from];
      if (count > operandLimit) {
        const head = this.apply(op, operands, from, operandLimit);
        return this.apply(op, [head, this.apply(op, operands, from + operandLimit, count - operandLimit)]);
      }
    }
    if (count <= 3 && op !== Op.call) {
      let k = 0;
      for (; k < count && kindOf(operands[from + k]) === Kind.constant; k++) folded[k] = this.value(operands[from + k]);
      if (k === count) {
        const value = applyOperator(op, folded, 0, count);
        if (Number.isFinite(value)) return this.constant(value);
      }
    }
    const at = checked(this.code.extend(count + 1));
    const code = this.code.values;
    code[at] = op | (count << 8);
    for (let k = 0; k < count; k++) code[at + 1 + k] = operands[from + k];
    return reference(Kind.node, at);
  }

  /** Makes room for this many more words of nodes and constants. */
  reserve(words: number, constants: number): void {
    this.code.length = this.code.extend(Math.min(words, indexLimit));
    this.constants.length = this.constants.extend(Math.min(constants, indexLimit));
  }

  /**
   * Appends constants, and nodes that are written out as `op + 256·count` followed by their operands' references.
   * Returns the indices of the next node and the next constant.
   */
  appendEncoded(code: Int32Array, constants: Float64Array): [node: number, constant: number] {
    const [word, constant] = [this.code.extend(code.length), this.constants.extend(constants.length)];
    this.code.values.set(code, word);
    this.constants.values.set(constants, constant);
    return [checked(this.code.length), checked(this.constants.length)];
  }

  /** @internal Shares its arrays with equal tapes. They have no room left, so the tape moves out of them when it grows. */
  intern(): void {
    const { code, constants } = this;
    this.interned = intern(code.values.subarray(0, code.length));
    code.values = this.interned;
    constants.values = intern(constants.values.subarray(0, constants.length));
  }

  /** Must be called when a reference gets a second user: walks over the tape rely on it to stay linear in time. */
  share(ref: number): void {
    if (kindOf(ref) !== Kind.node || this.isShared(ref) || this.budgetAfter(ref, cheapOperations) >= 0) return;
    if (this.code.values === this.interned) this.code.values = this.interned.slice();
    this.interned = undefined;
    this.code.values[indexOf(ref)] |= sharedFlag;
    if (this.callsCode) this.sharesCalls = true;
  }

  /** Whether a node has several users and is worth computing only once. */
  isShared(node: number): boolean {
    return (this.code.values[indexOf(node)] & sharedFlag) !== 0;
  }

  op(node: number): Op {
    return this.code.values[indexOf(node)] & 0x7f;
  }

  operandCount(node: number): number {
    return this.code.values[indexOf(node)] >> 8;
  }

  operand(node: number, position: number): number {
    return this.code.values[indexOf(node) + 1 + position];
  }

  value(constant: number): number {
    return this.constants.values[indexOf(constant)];
  }

  /** The function of a `call` node. */
  functionOf(node: number): FunctionDefinition {
    return this.functions?.get(node) as FunctionDefinition;
  }

  /** The nodes that some references depend on, themselves included, each after its operands. */
  nodesUnder(roots: readonly number[]): number[] {
    const seen = new Set<number>(roots.filter((root) => kindOf(root) === Kind.node));
    for (const node of seen) {
      for (let k = 0; k < this.operandCount(node); k++) {
        if (kindOf(this.operand(node, k)) === Kind.node) seen.add(this.operand(node, k));
      }
    }
    return [...seen].sort((a, b) => a - b);
  }

  /** The distinct variables that a reference depends on. */
  variablesUnder(root: number): number[] {
    const variables: number[] = [];
    // Most rows have a few variables and nothing shared, and need no set.
    let seen: Set<number> | undefined;
    pending[0] = root;
    for (let top = 1; top > 0; ) {
      const ref = pending[--top];
      const kind = kindOf(ref);
      if (kind > Kind.variable) continue;
      if (kind === Kind.variable ? variables.length >= searchLimit : this.isShared(ref)) {
        seen ??= new Set();
        if (seen.has(ref)) continue;
        seen.add(ref);
      }
      if (kind === Kind.node) {
        for (let k = this.operandCount(ref) - 1; k >= 0; k--) pending[top++] = this.operand(ref, k);
        continue;
      }
      const searched = Math.min(variables.length, searchLimit);
      let at = 0;
      while (at < searched && variables[at] !== indexOf(ref)) at++;
      if (at === searched) variables.push(indexOf(ref));
    }
    return variables;
  }

  /** @internal */
  call(definition: FunctionDefinition, operands: ArrayLike<number>, from: number, count: number): number {
    if (piecesOf(definition)) {
      const [x, y] = [operands[from], operands[from + count - 1]];
      const isFixed = kindOf(x) === Kind.constant && kindOf(y) === Kind.constant;
      const value = isFixed ? definition.value(this.value(x), this.value(y)) : NaN;
      if (Number.isFinite(value)) return this.constant(value);
    } else this.callsCode = true;
    const node = this.apply(Op.call, operands, from, count);
    this.functions ??= new Map();
    this.functions.set(node, definition);
    return node;
  }

  /** @internal Appends a copy of `other`, and returns the offsets by which to `shift` its references. */
  append(other: Tape, variableOffset: number, parameterOffset: number): number[] {
    const offsets = [this.code.length, variableOffset, parameterOffset, this.constants.length];
    checked(Math.max(this.code.length + other.code.length, this.constants.length + other.constants.length));
    this.constants.append(other.constants);
    const first = this.code.extend(other.code.length);
    const source = other.code.values;
    const target = this.code.values;
    for (let at = 0; at < other.code.length; ) {
      const end = at + 1 + (source[at] >> 8);
      target[first + at] = source[at];
      for (at++; at < end; at++) target[first + at] = shift(source[at], offsets);
    }
    for (const [node, definition] of other.functions ?? []) {
      this.functions ??= new Map();
      this.functions.set(shift(node, offsets), definition);
    }
    this.callsCode ||= other.callsCode;
    this.sharesCalls ||= other.sharesCalls;
    return offsets;
  }

  /** What is left of a budget of arithmetic operations after computing `ref`; negative if it does not suffice. */
  private budgetAfter(ref: number, budget: number): number {
    if (kindOf(ref) !== Kind.node) return budget;
    const op = this.op(ref);
    const count = this.operandCount(ref);
    if (op > Op.neg && op !== Op.sum) return -1;
    let left = budget - Math.max(1, count - 1);
    for (let k = 0; k < count && left >= 0; k++) left = this.budgetAfter(this.operand(ref, k), left);
    return left;
  }
}

function checked(index: number): number {
  if (index >= indexLimit) throw new ResourceError('A model can hold about 170 million operations at most.');
  return index;
}
