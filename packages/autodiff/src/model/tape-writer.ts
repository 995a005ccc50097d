import { ModelError } from '@optigraph/core';
import { type Expression, type Leaf, type Operand, Operation, Parameter, Variable } from '../expressions/expression.js';
import { type Folder, fold } from '../expressions/fold.js';
import type { Store as ModelStore } from '../expressions/owners.js';
import { type FunctionDefinition, Op } from '../operators.js';
import { indexOf, Kind, kindOf, reference, type Tape } from './tape.js';

/** Writes expressions to a store's tape. An operation that is there already is shared and not written again. */
export class TapeWriter implements Folder {
  readonly stack: number[] = [];
  private readonly store: ModelStore;
  private readonly tape: Tape;
  /** What the current `write` has remembered. */
  private readonly written: Operation[] = [];

  constructor(store: ModelStore, tape: Tape) {
    this.store = store;
    this.tape = tape;
  }

  /** Writes all of the expression or, if it throws, none of it. */
  write(operand: Operand): number {
    const { code, constants } = this.tape;
    const codeLength = code.length;
    const constantCount = constants.length;
    try {
      return fold(operand, this);
    } catch (error) {
      for (const operation of this.written) operation.writtenTo = undefined;
      code.length = codeLength;
      constants.length = constantCount;
      throw error;
    } finally {
      while (this.written.pop());
    }
  }

  leaf(leaf: Leaf): number {
    const { store } = this;
    const { index, hasVariables } = leaf;
    if (leaf.store === store && index >= 0 && index < (hasVariables ? store.variableCount : store.parameterCount)) {
      return reference(hasVariables ? Kind.variable : Kind.parameter, index);
    }
    throw foreignLeafError(leaf);
  }

  constant(value: number): number {
    return this.tape.constant(value);
  }

  apply(op: Op, operands: number[], from: number, count: number): number {
    return this.tape.apply(op, operands, from, count);
  }

  call(definition: FunctionDefinition, operands: number[], from: number, count: number): number {
    return this.tape.call(definition, operands, from, count);
  }

  recall(operation: Operation): number | undefined {
    const { writtenTo, ref } = operation;
    if (writtenTo?.current !== this.store) return undefined;
    const moved = reference(kindOf(ref), indexOf(ref) + writtenTo.offsetOf(kindOf(ref)));
    this.tape.share(moved);
    return moved;
  }

  remember(operation: Operation, ref: number): void {
    operation.writtenTo = this.store;
    operation.ref = ref;
    this.written.push(operation);
  }
}

export function foreignLeafError(leaf: Leaf): ModelError {
  return new ModelError(`The ${leaf.hasVariables ? 'variable' : 'parameter'} ${leaf} belongs to another model.`);
}

/** The expression that a reference on a store's tape stands for. */
export function readExpression(store: ModelStore, tape: Tape, root: number): Expression {
  const operations = new Map<number, Operation>();
  const operandAt = (ref: number): Operand => {
    if (kindOf(ref) === Kind.variable) return new Variable(store, indexOf(ref));
    if (kindOf(ref) === Kind.parameter) return new Parameter(store, indexOf(ref));
    return operations.get(ref) ?? tape.value(ref);
  };
  for (const node of tape.nodesUnder([root])) {
    const operands = Array.from({ length: tape.operandCount(node) }, (_, k) => operandAt(tape.operand(node, k)));
    operations.set(node, new Operation(tape.op(node) === Op.call ? tape.functionOf(node) : tape.op(node), operands));
  }
  const result = operandAt(root);
  return typeof result === 'number' ? new Operation(Op.sum, [result]) : result;
}
