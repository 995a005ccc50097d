import { ParseError, type SourceLocation } from '@optigraph/core';
import { nearestDouble } from './decimal.js';
import { decode } from './encoding.js';
import { longestWord, type Scanner } from './scanner.js';

enum Byte {
  tab = 9,
  lineFeed = 10,
  carriageReturn = 13,
  /** DOS marks the end of a file with it. */
  substitute = 26,
  space = 32,
  hash = 35,
  plus = 43,
  minus = 45,
  point = 46,
  zero = 48,
  nine = 57,
}

const decimalPattern = /^[-+]?(\d+(\.\d*)?|\.\d+)([eEdD][-+]?\d+)?$/;

/** A record is a line. Empty lines, comments after `#`, and fields beyond those asked for are passed over. */
export class TextScanner implements Scanner {
  private readonly bytes: Uint8Array;
  private readonly fileKind: string;
  private at: number = 0;
  private line: number = 1;
  private started: boolean = false;

  constructor(bytes: Uint8Array, fileKind: string) {
    this.bytes = bytes;
    this.fileKind = fileKind;
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  get location(): SourceLocation {
    return { line: this.line };
  }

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
      if (byte === Byte.lineFeed || (byte === Byte.carriageReturn && !lineFeedOnly && bytes[at] !== Byte.lineFeed)) {
        if (at < bytes.length) this.line++;
        break;
      }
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

  opcode(): number {
    return this.integer();
  }

  long(): number {
    return this.integer();
  }

  short(): number {
    return this.integer();
  }

  real(): number {
    const value = this.anyReal();
    if (Number.isNaN(value)) throw this.error('expected a number, but found NaN');
    return value;
  }

  /** A number, which may be spelt NaN. */
  anyReal(): number {
    const { bytes } = this;
    this.hasField();
    const negative = bytes[this.at] === Byte.minus;
    let at = negative ? this.at + 1 : this.at;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let digits = 0;
    let pointAt = -1;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - Byte.zero;
      if (digit >= 0 && digit <= 9) {
        digits++;
        if (head < 1e14) head = 10 * head + digit;
        else {
          tail = 10 * tail + digit;
          tailDigits++;
        }
      } else if (bytes[at] === Byte.point && pointAt < 0) pointAt = digits;
      else break;
    }
    let exponent = pointAt < 0 ? 0 : pointAt - digits;
    if (at + 2 < bytes.length && (bytes[at] | 32) === 101) {
      const sign = bytes[at + 1];
      const first = sign === Byte.minus || sign === Byte.plus ? at + 2 : at + 1;
      let end = first;
      let power = 0;
      for (; bytes[end] >= Byte.zero && bytes[end] <= Byte.nine; end++) power = 10 * power + (bytes[end] - Byte.zero);
      exponent += sign === Byte.minus ? -power : power;
      if (end > first) at = end;
    }
    const value = digits > 0 && this.endsField(at) ? nearestDouble(head, tail, tailDigits, exponent) : NaN;
    if (Number.isNaN(value)) return this.spelledReal();
    this.at = at;
    return negative ? -value : value;
  }

  name(): string {
    if (!this.hasField()) throw this.unexpected('a name');
    return this.word();
  }

  error(problem: string): ParseError {
    return new ParseError(`Line ${this.line} of the ${this.fileKind} file: ${problem}.`, this.location);
  }

  private spelledReal(): number {
    const start = this.at;
    const word = this.word();
    if (this.endsField(this.at) && decimalPattern.test(word)) return Number(word.replace(/d/i, 'e'));
    if (/^[-+]?inf(inity)?$/i.test(word)) return word[0] === '-' ? -Infinity : Infinity;
    if (/^[-+]?nan$/i.test(word)) return NaN;
    this.at = start;
    throw this.unexpected('a number');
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

  private unexpected(wanted: string): ParseError {
    const found = this.word().slice(0, 40);
    const end = this.at < this.bytes.length ? 'the end of the line' : 'the end of the file';
    return this.error(`expected ${wanted}, but found ${found ? JSON.stringify(found) : end}`);
  }
}
