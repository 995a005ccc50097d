/** Turns the prefix notation of expressions, and the lists of linear parts, into references on the tape. */
import { Arity, Counted, Fault, Layout, Special } from '../src/read/body/codes';
import { count, finite, index, integer, Letter, letter, real, record, sized } from './fields';
import { addOp, definitions, mulOp, opcodeSize, stack, stackEnd, sumOp, users, variableCount } from './host';
import { apply, applyToPair, constant, Kind } from './tape';
import { fault } from './window';

/** On the stack, an operator that waits for operands. They follow it. */
@unmanaged
class Waiting {
  opcode: i32;
  count: i32;
  /** The address of the operator whose operand this is, or 0. */
  outer: usize;
}

const waitingSize: usize = offsetof<Waiting>();

/** The index after the last of the model's variables that an expression has contained. */
let lastNonlinear = 0;
let top: usize = 0;
let innermost: usize = 0;

export function nonlinearEnd(): i32 {
  return lastNonlinear;
}

function push(word: i32): void {
  if (top >= stackEnd) fault(Fault.tooManyOperands);
  store<i32>(top, word);
  top += 4;
}

function variable(column: i32): i32 {
  const slot = column - variableCount;
  if (slot < 0) return (column << 2) | Kind.variable;
  const ref = load<i32>(definitions + (slot << 2));
  if (ref < 0) fault(Fault.notYetDefined, column);
  store<u8>(users + slot, load<u8>(users + slot) ? 2 : 1);
  return ref;
}

function leaf(first: i32): i32 {
  if (first === Letter.n) return constant(real());
  if (first === Letter.v) {
    const column = index(Counted.anyVariable);
    if (column >= lastNonlinear && column < variableCount) lastNonlinear = column + 1;
    return variable(column);
  }
  if (first !== Letter.s && first !== Letter.l) fault(Fault.noOperand, first);
  return constant(sized(first === Letter.s ? 2 : 4));
}

function operationOf(opcode: i32): i32 {
  return (opcode as u32) < 128 ? load<i8>(opcode, Layout.operations) : Special.unknown;
}

function startOperator(): void {
  const opcode = sized(opcodeSize);
  const op = operationOf(opcode);
  if (op === Special.unknown) fault(Fault.noOperator, opcode);
  let arity: i32 = load<i8>(opcode, Layout.arities);
  if (arity <= Arity.counted) {
    record();
    arity = arity === Arity.countedPairs ? 2 * count() : count();
    if (arity === 0 && op !== sumOp) fault(Fault.noOperands);
  }
  const waiting = top;
  push(opcode);
  push(arity);
  push(innermost as i32);
  innermost = waiting;
}

/** Reads one record of an expression, and applies the operators that it completes. */
function step(): void {
  record();
  const first = letter();
  if (first === Letter.o) startOperator();
  else push(leaf(first));
  while (innermost) {
    const waiting = changetype<Waiting>(innermost);
    const operands = innermost + waitingSize;
    if ((((top - operands) >> 2) as i32) !== waiting.count) return;
    const ref = apply(operationOf(waiting.opcode), operands, waiting.count, waiting.opcode);
    top = innermost;
    innermost = waiting.outer;
    push(ref);
  }
}

/** Reads a short run of records. False at the expression's end. */
export function steps(): bool {
  for (let left = 256; left > 0; left--) {
    step();
    if (!innermost) return false;
  }
  return true;
}

export function expression(): i32 {
  top = stack;
  while (steps());
  return load<i32>(stack);
}

export function linearTerm(): void {
  record();
  const ref = variable(index(Counted.anyVariable));
  const coefficient = finite();
  if (coefficient !== 0) push(coefficient === 1 ? ref : applyToPair(mulOp, ref, constant(coefficient)));
}

/** Reads records of a variable and its coefficient. Returns −1 if the coefficients are all 0. */
export function linearPart(entries: i32): i32 {
  top = stack;
  for (let left = entries; left > 0; left--) linearTerm();
  return top === stack ? -1 : apply(sumOp, stack, ((top - stack) >> 2) as i32);
}

/** The sum of two parts, either of which may be −1 for none. */
export function join(nonlinear: i32, linear: i32): i32 {
  if (linear < 0) return nonlinear < 0 ? constant(0) : nonlinear;
  return nonlinear < 0 || nonlinear === constant(0) ? linear : applyToPair(addOp, nonlinear, linear);
}

/** Reads a V segment, after its letter. */
export function definition(): void {
  const column = index(Counted.anyVariable);
  if (column < variableCount) fault(Fault.notDefinable, column);
  const slot = definitions + ((column - variableCount) << 2);
  if (load<i32>(slot) >= 0) fault(Fault.definedTwice, column);
  const entries = count();
  integer();
  const linear = linearPart(entries);
  store<i32>(slot, join(expression(), linear));
}
