/** The text and the binary formats have the same records, with the same fields. */
import { Counted, Fault } from '../src/read/body/codes';
import { binaryInteger, binaryName, binaryReal, take } from './binary';
import { constraintCount, definedCount, integerSize, objectiveCount, opcodeSize, variableCount } from './host';
import { nextTextRecord, textInteger, textName, textReal } from './text';
import { at, fault, markRecord, moveTo, remaining } from './window';

/** The letters by which records are told apart. */
export enum Letter {
  zero = 48,
  C = 67,
  F = 70,
  G = 71,
  J = 74,
  K = 75,
  L = 76,
  O = 79,
  S = 83,
  V = 86,
  b = 98,
  d = 100,
  k = 107,
  l = 108,
  n = 110,
  o = 111,
  r = 114,
  s = 115,
  v = 118,
  x = 120,
}

/** False at the end of the file. */
export function nextRecord(): bool {
  if (!opcodeSize) return nextTextRecord();
  markRecord();
  return remaining() > 0;
}

/** Moves to a record that must exist. */
export function record(): void {
  if (!nextRecord()) fault(Fault.endsTooSoon);
}

/** The first byte of a record. */
export function letter(): i32 {
  if (opcodeSize) return load<u8>(take(1));
  moveTo(at + 1);
  return load<u8>(at - 1);
}

/** An integer that has `size` bytes in a binary format. */
export function sized(size: i32): i32 {
  return opcodeSize ? binaryInteger(size) : textInteger();
}

export function integer(): i32 {
  return sized(integerSize);
}

/** Never NaN. */
export function real(): f64 {
  const value = opcodeSize ? binaryReal() : textReal();
  if (!(value <= Infinity)) fault(Fault.notANumber);
  return value;
}

export function finite(): f64 {
  const value = real();
  if (abs(value) === Infinity) fault(Fault.notFinite, value);
  return value;
}

/** Passes over a name, and returns its length. */
export function name(): i32 {
  return opcodeSize ? binaryName() : textName();
}

function countOf(counted: Counted): i32 {
  if (counted === Counted.anyVariable) return variableCount + definedCount;
  if (counted === Counted.variable) return variableCount;
  if (counted === Counted.constraint) return constraintCount;
  return counted === Counted.objective ? objectiveCount : 1;
}

export function index(counted: Counted): i32 {
  const value = integer();
  if ((value as u32) >= (countOf(counted) as u32)) fault(Fault.noSuchIndex, value, counted);
  return value;
}

/** A count of records, which the rest of the file must be able to hold. */
export function count(): i32 {
  const value = integer();
  if (value < 0) fault(Fault.negativeCount, value);
  if ((value as u32) > remaining()) fault(Fault.tooShort, value);
  return value;
}
