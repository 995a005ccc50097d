import { ParseError } from '@optigraph/core';
import { decode } from './encoding.js';

enum Byte {
  tab = 9,
  lineFeed = 10,
  carriageReturn = 13,
  /** DOS marks the end of a file with it. */
  substitute = 26,
  space = 32,
  hash = 35,
  minus = 45,
  zero = 48,
  nine = 57,
}

const decimalPattern = /^[-+]?(\d+(\.\d*)?|\.\d+)([eEdD][-+]?\d+)?$/;

/** In bytes, for a number or the name of a suffix. */
export const longestWord = 1000;

export function describeLetter(letter: number): string {
  return letter > 32 && letter < 127 ? `"${String.fromCharCode(letter)}"` : `the byte ${letter}`;
}

/**
 * Reads .sol files and the header of .nl files, field by field from the offset `at`. A record is a line. Empty lines,
 * comments after `#`, and fields beyond those asked for are passed over.
 */
export class TextScanner {
  private readonly bytes: Uint8Array;
  private readonly fileKind: string;
  private at: number;
  private started: boolean = false;

  constructor(bytes: Uint8Array, fileKind: string, at: number = 0) {
    this.bytes = bytes;
    this.fileKind = fileKind;
    this.at = at;
  }

  get offset(): number {
    return this.at;
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  /** From 1. It is counted from the start each time. */
  get line(): number {
    const lines = new TextScanner(this.bytes, this.fileKind);
    let line = 1;
    while (lines.skipLine() <= this.at && lines.remaining > 0) line++;
    return line;
  }

  /** Moves to the next record. False at the end of the file. */
  nextRecord(): boolean {
    if (this.started) this.skipLine();
    this.started = true;
    while (!this.hasField()) {
      if (this.at >= this.bytes.length) return false;
      this.skipLine();
    }
    return true;
  }

  record(): void {
    if (!this.nextRecord()) throw this.error('the file ends too soon');
  }

  /** Whether the line goes on, with something other than a comment. */
  hasField(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length && (bytes[this.at] === Byte.space || bytes[this.at] === Byte.tab)) this.at++;
    return !this.endsField(this.at);
  }

  /** Moves to the start of the next line, and returns its offset. `lineFeedOnly` suits binary data that follows. */
  skipLine(lineFeedOnly: boolean = false): number {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length) {
      const byte = bytes[at++];
      if (byte === Byte.lineFeed || (byte === Byte.carriageReturn && !lineFeedOnly && bytes[at] !== Byte.lineFeed))
        break;
    }
    this.at = at;
    return at;
  }

  /** The rest of the line, as it stands. */
  restOfLine(): string {
    const first = this.at;
    return decode(this.bytes.subarray(first, Math.min(this.skipLine(), first + 100 * longestWord))).trimEnd();
  }

  letter(): number {
    return this.bytes[this.at++];
  }

  integer(): number {
    const { bytes } = this;
    this.hasField();
    const negative = bytes[this.at] === Byte.minus;
    const first = negative ? this.at + 1 : this.at;
    let at = first;
    let value = 0;
    for (; at < bytes.length && bytes[at] >= Byte.zero && bytes[at] <= Byte.nine; at++) {
      value = 10 * value + (bytes[at] - Byte.zero);
    }
    if (at === first || !this.endsField(at)) throw this.unexpected('a whole number');
    if (value > 0x7fffffff) throw this.unexpected('a whole number below 2^31');
    this.at = at;
    return negative ? -value | 0 : value | 0;
  }

  /** A count of records, which the rest of the file must be able to hold. */
  count(): number {
    const count = this.integer();
    if (count < 0) throw this.error(`the count ${count} is negative`);
    if (count > this.remaining) throw this.error(`the file is too short for the ${count} items announced here`);
    return count;
  }

  real(): number {
    const value = this.anyReal();
    if (Number.isNaN(value)) throw this.error('expected a number, but found NaN');
    return value;
  }

  /** A number, which may be spelt NaN. */
  anyReal(): number {
    this.hasField();
    const start = this.at;
    const word = this.word();
    if (this.endsField(this.at) && decimalPattern.test(word)) return Number(word.replace(/d/i, 'e'));
    if (/^[-+]?inf(inity)?$/i.test(word)) return word[0] === '-' ? -Infinity : Infinity;
    if (/^[-+]?nan$/i.test(word)) return NaN;
    this.at = start;
    throw this.unexpected('a number');
  }

  name(): string {
    if (!this.hasField()) throw this.unexpected('a name');
    return this.word();
  }

  error(problem: string): ParseError {
    const { line } = this;
    return new ParseError(`Line ${line} of the ${this.fileKind} file: ${problem}.`, { line });
  }

  unexpected(wanted: string): ParseError {
    const found = this.word().slice(0, 40).replaceAll('\xa0', '<no-break space>');
    const end = this.at < this.bytes.length ? 'the end of the line' : 'the end of the file';
    return this.error(`expected ${wanted}, but found ${found ? JSON.stringify(found) : end}`);
  }

  private word(): string {
    const first = this.at;
    while (!this.endsField(this.at) && this.at < first + longestWord) this.at++;
    return decode(this.bytes.subarray(first, this.at));
  }

  private endsField(at: number): boolean {
    if (at >= this.bytes.length) return true;
    const byte = this.bytes[at];
    if (byte > Byte.hash) return false;
    return (
      byte === Byte.lineFeed ||
      byte === Byte.space ||
      byte === Byte.tab ||
      byte === Byte.carriageReturn ||
      byte === Byte.hash ||
      (byte === Byte.substitute && at === this.bytes.length - 1)
    );
  }
}
