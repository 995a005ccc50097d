import type { Address } from './exports.js';

interface Gap {
  readonly start: Address;
  readonly size: number;
  /** Its index in its bin. */
  slot: number;
}

/** Sizes within a bin differ by less than a fifth. */
function binOf(size: number): number {
  return Math.floor(4 * Math.log2(size));
}

/** How many gaps of its own bin a request looks at, before it goes on to bins in which all fit. */
const MOST_TRIED = 8;

/** The free ranges of a heap. No operation takes longer as they grow in number. */
export class Gaps {
  readonly #bins: Gap[][] = Array.from({ length: binOf(2 ** 32) + 1 }, (): Gap[] => []);
  readonly #byStart = new Map<Address, Gap>();
  readonly #byEnd = new Map<Address, Gap>();

  add(start: Address, size: number): void {
    const bin = this.#bins[binOf(size)];
    const gap: Gap = { start, size, slot: bin.length };
    bin.push(gap);
    this.#byStart.set(start, gap);
    this.#byEnd.set(start + size, gap);
  }

  /** Takes `size` bytes from about the smallest gap that has them. */
  take(size: number): Address | undefined {
    for (let index = binOf(size); index < this.#bins.length; index++) {
      const bin = this.#bins[index];
      for (let slot = bin.length - 1; slot >= 0 && slot >= bin.length - MOST_TRIED; slot--) {
        const gap = bin[slot];
        if (gap.size < size) continue;
        this.#remove(gap);
        if (gap.size > size) this.add(gap.start + size, gap.size - size);
        return gap.start;
      }
    }
    return undefined;
  }

  /** Takes the gap that starts at an address, and returns its size, or 0 if there is none. */
  takeAfter(address: Address): number {
    return this.#remove(this.#byStart.get(address));
  }

  takeBefore(address: Address): number {
    return this.#remove(this.#byEnd.get(address));
  }

  #remove(gap: Gap | undefined): number {
    if (!gap) return 0;
    const bin = this.#bins[binOf(gap.size)];
    const last = bin.pop() as Gap;
    if (last !== gap) bin[gap.slot] = last;
    last.slot = gap.slot;
    this.#byStart.delete(gap.start);
    this.#byEnd.delete(gap.start + gap.size);
    return gap.size;
  }
}
