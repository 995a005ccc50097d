import { ParseError, type SourceLocation } from '@optigraph/core';
import { decode } from './encoding.js';
import { longestWord, readCount, type Scanner } from './scanner.js';

/** Fields follow each other without separators: letters of 8 bits, integers of 32, and doubles. */
export class BinaryScanner implements Scanner {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly littleEndian: boolean;
  private at: number;
  private recordStart: number;

  constructor(bytes: Uint8Array, start: number, littleEndian: boolean) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.littleEndian = littleEndian;
    this.at = start;
    this.recordStart = start;
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  get location(): SourceLocation {
    return { offset: this.recordStart };
  }

  nextRecord(): boolean {
    this.recordStart = this.at;
    return this.at < this.bytes.length;
  }

  record(): void {
    this.recordStart = this.at;
  }

  letter(): number {
    return this.bytes[this.take(1)];
  }

  integer(): number {
    return this.view.getInt32(this.take(4), this.littleEndian);
  }

  short(): number {
    return this.view.getInt16(this.take(2), this.littleEndian);
  }

  real(): number {
    const value = this.view.getFloat64(this.take(8), this.littleEndian);
    if (Number.isNaN(value)) throw this.error('expected a number, but found NaN');
    return value;
  }

  name(): string {
    const length = readCount(this);
    const first = this.take(length);
    return decode(this.bytes.subarray(first, first + Math.min(length, longestWord)));
  }

  error(problem: string): ParseError {
    return new ParseError(`Byte offset ${this.recordStart} of the .nl file: ${problem}.`, this.location);
  }

  private take(count: number): number {
    const { at } = this;
    if (at + count > this.bytes.length) throw this.error('the file ends too soon');
    this.at = at + count;
    return at;
  }
}
