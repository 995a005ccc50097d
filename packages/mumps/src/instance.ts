import koffi from 'koffi';
import { initialize, type Library, silence, terminate } from './library.js';

/** One `DMUMPS_STRUC_C`. Indices into its arrays count from 1, as in the MUMPS users' guide. */
export class Instance {
  readonly #library: Library;
  readonly #integers: Int32Array;
  readonly #reals: Float64Array;
  readonly #words: BigUint64Array;
  /** Keeps alive the arrays that MUMPS points to. */
  readonly #lent: Map<string, ArrayBufferView> = new Map();

  constructor(library: Library) {
    this.#library = library;
    this.#integers = initialize(library.call);
    this.#reals = new Float64Array(this.#integers.buffer);
    this.#words = new BigUint64Array(this.#integers.buffer);
    silence(this.#integers);
  }

  integer(field: string, index: number = 1): number {
    return this.#integers[this.#library.layout[field] / 4 + index - 1];
  }

  real(field: string, index: number): number {
    return this.#reals[this.#library.layout[field] / 8 + index - 1];
  }

  setInteger(field: string, value: number): void {
    this.#integers[this.#library.layout[field] / 4] = value;
  }

  setWord(field: string, value: bigint): void {
    this.#words[this.#library.layout[field] / 8] = value;
  }

  /** ICNTL(index). */
  setControl(index: number, value: number): void {
    this.#integers[this.#library.layout.icntl / 4 + index - 1] = value;
  }

  /** CNTL(index). */
  setRealControl(index: number, value: number): void {
    this.#reals[this.#library.layout.cntl / 8 + index - 1] = value;
  }

  lend(field: string, array: Int32Array | Float64Array): void {
    this.#lent.set(field, array);
    // Through the buffer, because V8 keeps a small array's elements in its moving heap until that is asked for.
    this.setWord(field, koffi.address(new Uint8Array(array.buffer, array.byteOffset, array.byteLength)));
  }

  /** Reads an array that MUMPS owns. */
  integers(field: string, length: number): number[] {
    return Array.from(koffi.decode(this.#words[this.#library.layout[field] / 8], 'int', length));
  }

  /** Returns INFOG(1), which is negative after an error. */
  run(job: number): number {
    this.setInteger('job', job);
    this.#library.call(this.#integers);
    return this.integer('infog', 1);
  }

  dispose(): void {
    terminate(this.#library.call, this.#integers);
  }
}
