import { ParseError } from '@optigraph/core';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const PERCENT = 37;
const ZERO = 48;

/** Text as UTF-8 with no byte-order mark. UTF-16 shows by its mark, or by the zero byte of an ASCII first character. */
function toUtf8(source: Uint8Array | string): Uint8Array {
  let bytes = typeof source === 'string' ? new TextEncoder().encode(source) : source;
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  if (littleEndian || (first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    bytes = new TextEncoder().encode(new TextDecoder(littleEndian ? 'utf-16le' : 'utf-16be').decode(bytes));
  }
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** Reads lines of whole numbers. `%` starts a comment, and a line that holds only a comment does not count. */
export class NumberLines {
  readonly bytes: Uint8Array;
  /** The number of the line last read, from 1. */
  line = 0;
  /** The numbers of the line last read come first. */
  numbers: Int32Array = new Int32Array(256);
  private position = 0;

  constructor(source: Uint8Array | string) {
    this.bytes = toUtf8(source);
  }

  /** An error in the line last read, or in another. */
  error(message: string, line: number = this.line): ParseError {
    return new ParseError(`Line ${line}: ${message}`, { line });
  }

  /** Reads a line and returns how many numbers it has, or −1 past the end. What follows the last line break is a line. */
  next(): number {
    const { bytes } = this;
    const end = bytes.length;
    let at = this.position;
    if (at > end) return -1;
    let count = 0;
    this.line++;
    while (at < end) {
      let byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9) {
        const start = at;
        let value = 0;
        do {
          value = value * 10 + byte - ZERO;
          byte = ++at < end ? bytes[at] : 0;
        } while (byte >= ZERO && byte <= ZERO + 9);
        if (value > 0x7fffffff) throw this.unexpected(start);
        if (count === this.numbers.length) this.grow();
        this.numbers[count++] = value;
      } else if (byte === 32 || byte === 9) {
        at++;
      } else if (byte === LINE_FEED || byte === CARRIAGE_RETURN) {
        break;
      } else if (byte === PERCENT) {
        while (at < end && bytes[at] !== LINE_FEED && bytes[at] !== CARRIAGE_RETURN) at++;
        if (count > 0) break;
        at = this.afterBreak(at);
        if (at > end) break;
        this.line++;
      } else if (byte === 0xc2 && bytes[at + 1] === 0xa0) {
        at += 2;
      } else {
        throw this.unexpected(at);
      }
    }
    this.position = this.afterBreak(at);
    return count;
  }

  private afterBreak(at: number): number {
    const { bytes } = this;
    return at + 1 < bytes.length && bytes[at] === CARRIAGE_RETURN && bytes[at + 1] === LINE_FEED ? at + 2 : at + 1;
  }

  private grow(): void {
    const longer = new Int32Array(2 * this.numbers.length);
    longer.set(this.numbers);
    this.numbers = longer;
  }

  private unexpected(at: number): ParseError {
    let start = at;
    while (start > 0 && at - start < 12 && this.bytes[start - 1] > 32) start--;
    const word = new TextDecoder().decode(this.bytes.subarray(start, start + 24)).split(/\s/)[0];
    return this.error(`expected a whole number from 0 to 2147483647, found ${JSON.stringify(word)}.`);
  }
}
