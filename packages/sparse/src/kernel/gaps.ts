import { AddressMap } from './address-map.js';
import type { Address } from './exports.js';

interface Gap {
  readonly start: Address;
  readonly size: number;
  /** Its index in its bin. */
  slot: number;
}

/** Sizes within a bin differ by at most a quarter. A size is at least 4 and below 2³². */
function binOf(size: number): number {
  const shift = 29 - Math.clz32(size);
  return 4 * shift + ((size >>> shift) & 3);
}

/** How many gaps of its own bin a request looks at, before it goes on to bins in which all fit. */
const MOST_TRIED = 8;

/** The free ranges of a heap. No operation takes longer as they grow in number. */
export class Gaps {
  readonly #bins: Gap[][] = Array.from({ length: binOf(2 ** 32 - 1) + 1 }, (): Gap[] => []);
  readonly #byStart = new AddressMap<Gap>();
  readonly #byEnd = new AddressMap<Gap>();
  /** No bin after this one has a gap. */
  #highest = -1;

  add(start: Address, size: number): void {
    const bin = this.#bins[binOf(size)];
    const gap: Gap = { start, size, slot: bin.length };
    bin.push(gap);
    this.#highest = Math.max(this.#highest, binOf(size));
    this.#byStart.add(start, gap);
    this.#byEnd.add(start + size, gap);
  }

  /** Takes `size` bytes from about the smallest gap that has them. */
  take(size: number): Address | undefined {
    for (let index = binOf(size); index <= this.#highest; index++) {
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
    while (this.#highest >= 0 && this.#bins[this.#highest].length === 0) this.#highest--;
    this.#byStart.remove(gap.start);
    this.#byEnd.remove(gap.start + gap.size);
    return gap.size;
  }
}
