import type { ParseError, SourceLocation } from '@optigraph/core';

/** In bytes, for a number or the name of a suffix. */
export const longestWord = 1000;

/** Reads the records of a file field by field. The text and the binary format have the same records. */
export interface Scanner {
  /** The bytes not yet read. */
  readonly remaining: number;
  /** Where the current record starts. */
  readonly location: SourceLocation;
  /** Moves to the next record. False at the end of the file. */
  nextRecord(): boolean;
  /** Moves to a record that must exist. */
  record(): void;
  /** The code of one character. */
  letter(): number;
  integer(): number;
  opcode(): number;
  /** An integer that has 16 bits in the binary formats. */
  short(): number;
  /** An integer that has 32 bits in the binary formats. */
  long(): number;
  /** Never NaN. */
  real(): number;
  name(): string;
  error(problem: string): ParseError;
}

export function describeLocation({ line, offset }: SourceLocation): string {
  return line === undefined ? `byte offset ${offset}` : `line ${line}`;
}

/** Reads an index below `count`. */
export function readIndex(scanner: Scanner, count: number, what: string): number {
  const index = scanner.integer();
  if (index < 0 || index >= count) throw scanner.error(`there is no ${what} ${index}; the header declares ${count}`);
  return index;
}

/** Reads a count of records, and refuses one that the rest of the file cannot hold. */
export function readCount(scanner: Scanner): number {
  const count = scanner.integer();
  if (count < 0) throw scanner.error(`the count ${count} is negative`);
  if (count > scanner.remaining) throw scanner.error(`the file is too short for the ${count} items announced here`);
  return count;
}

export function readFinite(scanner: Scanner): number {
  const value = scanner.real();
  if (!Number.isFinite(value)) throw scanner.error(`expected a finite number, but found ${value}`);
  return value;
}

/** The code of a character, by which records are told apart. */
export function code(letter: string): number {
  return letter.charCodeAt(0);
}

export function describeLetter(letter: number): string {
  return letter > 32 && letter < 127 ? `"${String.fromCharCode(letter)}"` : `the byte ${letter}`;
}
