import { applyOperator, type FunctionDefinition, type Op } from '../operators.js';
import {
  isOperand,
  type Leaf,
  type Operand,
  Operation,
  operandError,
  type Parameter,
  type Variable,
} from './expression.js';
import { type Formula, Step } from './parser.js';

/** Turns each part of an expression into a number: its value, or its reference on a tape. */
export interface Folder {
  /** Scratch space for `fold`. */
  readonly stack: number[];
  leaf(leaf: Leaf): number;
  constant(value: number): number;
  apply(op: Op, operands: number[], from: number, count: number): number;
  call(definition: FunctionDefinition, operands: number[], from: number, count: number): number;
  /** The result for an operation that was met before. */
  recall(operation: Operation): number | undefined;
  remember(operation: Operation, result: number): void;
}

/** Runs a template whose holes are `stack[from … top − 1]`, using the stack above them. */
function runFormula(formula: Formula, folder: Folder, stack: number[], from: number, firstFree: number): number {
  const { steps, numbers } = formula;
  let top = firstFree;
  for (let at = 0; at < steps.length; at += 2) {
    const step = steps[at];
    const argument = steps[at + 1];
    if (step === Step.hole) stack[top] = stack[from + argument];
    else if (step === Step.number) stack[top] = folder.constant(numbers[argument]);
    else {
      top -= argument;
      stack[top] =
        step >= 0
          ? folder.apply(step, stack, top, argument)
          : folder.call(formula.functions[Step.firstCall - step], stack, top, argument);
    }
    top++;
  }
  return stack[firstFree];
}

/** Visits an expression from the leaves up, each distinct operation once, without recursion. */
export function fold(root: Operand, folder: Folder): number {
  if (!(root instanceof Operation)) return typeof root === 'number' ? folder.constant(root) : folder.leaf(root as Leaf);
  const known = folder.recall(root);
  if (known !== undefined) return known;
  const { stack } = folder;
  // The results for the operands of `current` start at `from`. Most expressions are one template, and never suspend.
  let suspended: { operation: Operation; from: number }[] | undefined;
  let current = root;
  let from = 0;
  for (let top = 0; ; top++) {
    const { operands, action } = current;
    const count = top - from;
    if (count < operands.length) {
      const next = operands[count];
      if (typeof next === 'number') stack[top] = folder.constant(next);
      else if (!(next instanceof Operation)) stack[top] = folder.leaf(next as Leaf);
      else {
        const result = folder.recall(next);
        if (result !== undefined) stack[top] = result;
        else {
          suspended ??= [];
          suspended.push({ operation: current, from });
          current = next;
          from = top--;
        }
      }
      continue;
    }
    if (typeof action === 'number') stack[from] = folder.apply(action, stack, from, count);
    else if ('steps' in action) stack[from] = runFormula(action, folder, stack, from, top);
    else stack[from] = folder.call(action, stack, from, count);
    folder.remember(current, stack[from]);
    const parent = suspended?.pop();
    if (!parent) return stack[0];
    top = from;
    current = parent.operation;
    from = parent.from;
  }
}

/** Gives the value of a variable or parameter. */
export type LeafValues = (leaf: Variable | Parameter) => number;

class Evaluator implements Folder {
  readonly stack: number[] = [];
  readonly leaf: (leaf: Leaf) => number;
  private known: Map<Operation, number> | undefined = undefined;

  constructor(values: LeafValues) {
    this.leaf = values as (leaf: Leaf) => number;
  }

  constant(value: number): number {
    return value;
  }

  apply(op: Op, operands: number[], from: number, count: number): number {
    return applyOperator(op, operands, from, count);
  }

  call(definition: FunctionDefinition, operands: number[], from: number, count: number): number {
    return definition.value(...operands.slice(from, from + count));
  }

  recall(operation: Operation): number | undefined {
    return this.known?.get(operation);
  }

  remember(operation: Operation, result: number): void {
    this.known ??= new Map();
    this.known.set(operation, result);
  }
}

function storedValue(leaf: Leaf): number {
  return leaf.hasVariables ? leaf.store.variableStart(leaf.index) : leaf.store.parameterValue(leaf.index);
}

const constantEvaluator: Evaluator = new Evaluator(storedValue);

/** The value of a template whose holes are all numbers. */
export function evaluateFormula(formula: Formula, holes: number[]): number {
  return runFormula(formula, constantEvaluator, holes, 0, holes.length);
}

/** The value of an expression. By default variables are at their starts, and parameters at their store's values. */
export function evaluate(operand: Operand, values: LeafValues = storedValue): number {
  if (!isOperand(operand, true)) throw operandError('What is to be evaluated', operand);
  return fold(operand, new Evaluator(values));
}

/** The distinct handles of variables and parameters in an expression, from left to right. */
export function leavesOf(operand: Operand): (Variable | Parameter)[] {
  const leaves: (Variable | Parameter)[] = [];
  const seen = new Set<Operand>();
  const pending = [operand];
  while (pending.length > 0) {
    const next = pending.pop() as Operand;
    if (typeof next === 'number' || seen.has(next)) continue;
    seen.add(next);
    if (!(next instanceof Operation)) leaves.push(next as Variable | Parameter);
    else for (let k = next.operands.length - 1; k >= 0; k--) pending.push(next.operands[k]);
  }
  return leaves;
}
