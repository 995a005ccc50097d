import { IntegerList, Kind, kindOf, Op, reference, Tape } from '@optigraph/autodiff/tape';
import { ModelError } from '@optigraph/core';
import {
  code,
  describeLetter,
  describeLocation,
  readCount,
  readFinite,
  readIndex,
  type Scanner,
} from '../bytes/scanner.js';
import { Opcode, plainOperators, refusedOperators } from '../opcodes.js';
import type { Header } from './header.js';
import { lowerings } from './lowering.js';

const [operatorLetter, variableLetter, realLetter, shortLetter, longLetter] = [...'ovnsl'].map(code);
/** By opcode: the tape's operation or −1, and the number of operands or 0. */
const ops = new Int8Array(128).fill(-1);
const arities = new Uint8Array(128);
for (const [opcode, op, arity] of [...plainOperators, [Opcode.sum, Op.sum, 0]]) {
  ops[opcode] = op;
  arities[opcode] = arity;
}

/** The error for a well-formed file that asks for something that an `Nlp` cannot state. */
export function refusal(scanner: Scanner, what: string): ModelError {
  return new ModelError(
    `The model has ${what}, which is not supported (${describeLocation(scanner.location)} of the .nl file).`,
  );
}

/** Turns the prefix notation of expressions, and the lists of linear parts, into references on a tape. */
export class ExpressionReader {
  readonly tape: Tape = new Tape();
  /** The index after the last of the model's variables that an expression has contained. */
  nonlinearEnd: number = 0;
  private readonly scanner: Scanner;
  private readonly variableCount: number;
  /** The reference of each defined variable, or −1, and whether it has a user yet. */
  private readonly defined: Int32Array;
  private readonly used: Uint8Array;
  private readonly operands: IntegerList = new IntegerList();
  /** For each operator that waits for operands: its opcode, and where they will start and end. */
  private readonly waiting: IntegerList = new IntegerList();

  constructor(scanner: Scanner, header: Header) {
    this.scanner = scanner;
    this.variableCount = header.variables;
    this.defined = new Int32Array(header.definedVariables).fill(-1);
    this.used = new Uint8Array(header.definedVariables);
  }

  expression(): number {
    const { scanner, operands, waiting, tape } = this;
    operands.length = 0;
    for (;;) {
      scanner.record();
      const letter = scanner.letter();
      if (letter === operatorLetter) this.startOperator(scanner.opcode());
      else operands.push(letter === variableLetter ? this.nonlinearVariable() : tape.constant(this.number(letter)));
      while (waiting.length > 0 && waiting.values[waiting.length - 1] === operands.length) {
        waiting.length -= 3;
        const opcode = waiting.values[waiting.length];
        const from = waiting.values[waiting.length + 1];
        const result =
          ops[opcode] >= 0
            ? tape.apply(ops[opcode], operands.values, from, operands.length - from)
            : lowerings[opcode]?.build(tape, Array.from(operands.values.subarray(from, operands.length)));
        operands.length = from;
        operands.push(result as number);
      }
      if (waiting.length === 0) return operands.values[0];
    }
  }

  /** Reads `count` records of a variable and its coefficient. Returns −1 if the coefficients are all 0. */
  linearPart(count: number): number {
    const { scanner, operands, tape } = this;
    operands.length = 0;
    for (let k = 0; k < count; k++) {
      scanner.record();
      const at = operands.push(this.variable(this.index()));
      const coefficient = readFinite(scanner);
      if (coefficient === 0) operands.length = at;
      else if (coefficient !== 1) {
        operands.push(tape.constant(coefficient));
        operands.values[at] = tape.apply(Op.mul, operands.values, at, 2);
        operands.length = at + 1;
      }
    }
    return operands.length === 0 ? -1 : tape.apply(Op.sum, operands.values, 0, operands.length);
  }

  /** The sum of two parts, either of which may be −1 for none. */
  join(nonlinear: number, linear: number): number {
    const { tape } = this;
    if (linear < 0) return nonlinear < 0 ? tape.constant(0) : nonlinear;
    if (nonlinear < 0 || (kindOf(nonlinear) === Kind.constant && tape.value(nonlinear) === 0)) return linear;
    return tape.apply(Op.add, [nonlinear, linear]);
  }

  /** Reads a V segment, after its letter. */
  definition(): void {
    const { scanner, defined } = this;
    const index = this.index();
    const slot = index - this.variableCount;
    if (slot < 0) throw scanner.error(`variable ${index} is an unknown of the model, and cannot be defined`);
    if (defined[slot] >= 0) throw scanner.error(`variable ${index} is defined twice`);
    const count = readCount(scanner);
    scanner.integer();
    const linear = this.linearPart(count);
    defined[slot] = this.join(this.expression(), linear);
  }

  private index(): number {
    return readIndex(this.scanner, this.variableCount + this.defined.length, 'variable');
  }

  private nonlinearVariable(): number {
    const index = this.index();
    if (index >= this.nonlinearEnd && index < this.variableCount) this.nonlinearEnd = index + 1;
    return this.variable(index);
  }

  private variable(index: number): number {
    const slot = index - this.variableCount;
    if (slot < 0) return reference(Kind.variable, index);
    if (this.defined[slot] < 0) throw this.scanner.error(`variable ${index} is used before its definition`);
    if (this.used[slot]) this.tape.share(this.defined[slot]);
    this.used[slot] = 1;
    return this.defined[slot];
  }

  private number(letter: number): number {
    const { scanner } = this;
    if (letter === realLetter) return scanner.real();
    if (letter === shortLetter) return scanner.short();
    if (letter === longLetter) return scanner.long();
    throw scanner.error(
      `expected an operator (o), a variable (v) or a number (n), but found ${describeLetter(letter)}`,
    );
  }

  private startOperator(opcode: number): void {
    const { scanner, operands, waiting } = this;
    let count: number | undefined = arities[opcode];
    if (!(ops[opcode] >= 0)) {
      if (refusedOperators[opcode]) throw refusal(scanner, `the operator "${refusedOperators[opcode]}"`);
      if (!lowerings[opcode]) throw scanner.error(`there is no operator ${opcode}`);
      count = lowerings[opcode].arity;
    }
    if (!count) {
      scanner.record();
      count = readCount(scanner) * (opcode === Opcode.piecewiseLinear ? 2 : 1);
      if (count === 0 && opcode !== Opcode.sum) throw scanner.error('the operator has no operands');
    }
    waiting.push(opcode);
    waiting.push(operands.length);
    waiting.push(operands.length + count);
  }
}
