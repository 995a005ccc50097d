import { ParseError, type SourceLocation } from '@optigraph/core';
import { decode } from './encoding.js';
import { longestWord, type Scanner } from './scanner.js';

/** The bytes of the fields in which the binary formats differ. */
export interface FieldSizes {
  readonly opcode: 2 | 4;
  /** For counts and indices. */
  readonly integer: 4 | 8;
}

/** Fields follow each other without separators: letters of 8 bits, integers, and doubles. */
export class BinaryScanner implements Scanner {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly littleEndian: boolean;
  private readonly sizes: FieldSizes;
  private at: number;
  private recordStart: number;

  constructor(bytes: Uint8Array, start: number, littleEndian: boolean, sizes: FieldSizes) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.littleEndian = littleEndian;
    this.sizes = sizes;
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
    if (this.sizes.integer === 4) return this.long();
    const at = this.take(8);
    const low = this.view.getInt32(this.littleEndian ? at : at + 4, this.littleEndian);
    const high = this.view.getInt32(this.littleEndian ? at + 4 : at, this.littleEndian);
    if (high !== low >> 31) throw this.error('expected a whole number below 2^31');
    return low;
  }

  opcode(): number {
    return this.sizes.opcode === 2 ? this.short() : this.long();
  }

  long(): number {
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
    const length = this.long();
    if (length < 0) throw this.error(`a name cannot have the length ${length}`);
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
