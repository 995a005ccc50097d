import { Op, type Tape } from '@optigraph/autodiff/tape';
import { Opcode } from '../opcodes.js';

/** Builds an operator of the format from the tape's operations. */
export interface Lowering {
  /** Missing where the count follows the opcode. */
  readonly arity?: number;
  build(tape: Tape, operands: number[]): number;
}

function twice(tape: Tape, ref: number): number {
  tape.share(ref);
  return ref;
}

/** Rounds the magnitude down, after adding `offset` to it. */
function towardZero(tape: Tape, ref: number, offset: number): number {
  const magnitude = tape.apply(Op.add, [tape.apply(Op.abs, [ref]), tape.constant(offset)]);
  return tape.apply(Op.mul, [tape.apply(Op.sign, [twice(tape, ref)]), tape.apply(Op.floor, [magnitude])]);
}

function toPlaces(offset: number): Lowering {
  return {
    arity: 2,
    build(tape: Tape, [value, places]: number[]): number {
      const scale = twice(tape, tape.apply(Op.pow, [tape.constant(10), places]));
      return tape.apply(Op.div, [towardZero(tape, tape.apply(Op.mul, [value, scale]), offset), scale]);
    },
  };
}

function folded(op: Op): Lowering {
  return { build: (tape: Tape, operands: number[]): number => operands.reduce((a, b) => tape.apply(op, [a, b])) };
}

function binary(build: (tape: Tape, a: number, b: number) => number): Lowering {
  return { arity: 2, build: (tape: Tape, [a, b]: number[]): number => build(tape, a, b) };
}

function positivePart(tape: Tape, a: number, b: number): number {
  return tape.apply(Op.max, [tape.apply(Op.sub, [a, b]), tape.constant(0)]);
}

function integerQuotient(tape: Tape, a: number, b: number): number {
  return towardZero(tape, tape.apply(Op.div, [a, b]), 0);
}

/** The operands are slope, breakpoint, slope, …, slope, and then the argument. The function is 0 at 0. */
function piecewiseLinear(tape: Tape, operands: number[]): number {
  const argument = twice(tape, operands[operands.length - 1]);
  const addends = [tape.apply(Op.mul, [operands[0], argument])];
  for (let k = 1; k + 1 < operands.length; k += 2) {
    const bend = tape.apply(Op.sub, [twice(tape, operands[k + 1]), twice(tape, operands[k - 1])]);
    const ramps = [argument, tape.constant(0)].map((at) => positivePart(tape, at, twice(tape, operands[k])));
    addends.push(tape.apply(Op.mul, [bend, tape.apply(Op.sub, ramps)]));
  }
  return tape.apply(Op.sum, addends);
}

export const lowerings: Readonly<Record<number, Lowering | undefined>> = {
  [Opcode.positivePart]: binary(positivePart),
  [Opcode.min]: folded(Op.min),
  [Opcode.max]: folded(Op.max),
  [Opcode.greaterOrEqual]: binary((tape, a, b) => tape.apply(Op.lessOrEqual, [b, a])),
  [Opcode.greater]: binary((tape, a, b) => tape.apply(Op.less, [b, a])),
  [Opcode.notEqual]: binary((tape, a, b) => tape.apply(Op.not, [tape.apply(Op.equal, [a, b])])),
  [Opcode.integerDivision]: binary(integerQuotient),
  [Opcode.round]: toPlaces(0.5),
  [Opcode.truncate]: toPlaces(0),
  [Opcode.piecewiseLinear]: { build: piecewiseLinear },
  [Opcode.forAll]: folded(Op.and),
  [Opcode.exists]: folded(Op.or),
  [Opcode.square]: {
    arity: 1,
    build: (tape: Tape, [a]: number[]): number => tape.apply(Op.pow, [a, tape.constant(2)]),
  },
};
