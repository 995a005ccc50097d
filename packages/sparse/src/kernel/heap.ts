import { ResourceError } from '@optigraph/core';
import { AddressMap } from './address-map.js';
import type { Address } from './exports.js';
import { Gaps } from './gaps.js';

const PAGE = 65_536;
/** A cache line. */
const ALIGNMENT = 64;

/** The blocks that are freed together, with their sizes. */
export type Owner = Map<Address, number>;

/** Hands out the addresses of a memory that can only grow: a close fit, with freed neighbours joined. */
export class Heap {
  readonly #gaps = new Gaps();
  readonly #owners = new AddressMap<Owner>();
  readonly #limit: number;
  readonly #grow: (pages: number) => boolean;
  /** Everything from here on is free. */
  #top: Address;
  #capacity: number;
  #used = 0;

  constructor(base: Address, capacity: number, limit: number, grow: (pages: number) => boolean) {
    this.#top = Math.ceil((base + 1) / ALIGNMENT) * ALIGNMENT;
    this.#capacity = capacity;
    this.#limit = limit;
    this.#grow = grow;
  }

  /** The end of the last block in use. */
  get top(): Address {
    return this.#top;
  }

  allocate(bytes: number, owner: Owner): Address {
    // A negative size is a count that has overflowed.
    if (!(bytes >= 0)) throw this.#exhausted(this.#limit);
    this.demand(bytes, 0);
    const size = Math.max(1, Math.ceil(bytes / ALIGNMENT)) * ALIGNMENT;
    const block = this.#gaps.take(size) ?? this.#takeTop(size);
    this.#used += size;
    owner.set(block, size);
    this.#owners.add(block, owner);
    return block;
  }

  /** Fails unless there will be room for `bytes` once `passing` bytes have been freed. */
  demand(bytes: number, passing: number): void {
    if (this.#used - passing + bytes > this.#limit) throw this.#exhausted(bytes, this.#used - passing);
  }

  ownerOf(block: Address): Owner {
    return this.#owners.get(block) as Owner;
  }

  free(block: Address): void {
    const owner = this.ownerOf(block);
    const size = owner.get(block) as number;
    this.#used -= size;
    owner.delete(block);
    this.#owners.remove(block);
    const start = block - this.#gaps.takeBefore(block);
    const end = block + size + this.#gaps.takeAfter(block + size);
    if (end === this.#top) this.#top = start;
    else this.#gaps.add(start, end - start);
  }

  freeAll(owner: Owner): void {
    for (const block of owner.keys()) this.free(block);
  }

  #takeTop(size: number): Address {
    const end = this.#top + size;
    if (end > this.#limit) throw this.#exhausted(size);
    if (end > this.#capacity) {
      // Growing is slow and untouched pages cost nothing, so it is done in large steps where those are granted.
      const generous = Math.min(this.#limit, Math.max(end, 1.5 * this.#capacity) + 64 * PAGE);
      if (!this.#growTo(generous) && !this.#growTo(end)) throw this.#exhausted(size);
    }
    this.#top = end;
    return end - size;
  }

  #growTo(bytes: number): boolean {
    const pages = Math.ceil((bytes - this.#capacity) / PAGE);
    if (!this.#grow(pages)) return false;
    this.#capacity += pages * PAGE;
    return true;
  }

  #exhausted(bytes: number, held: number = this.#top): ResourceError {
    const mebibytes = (count: number): number => Math.ceil(count / 2 ** 20);
    return new ResourceError(
      `The sparse factorization is out of memory: it holds ${mebibytes(held)} MiB and needs ` +
        `${mebibytes(bytes)} MiB more, and one thread can have ${mebibytes(this.#limit)} MiB at most. ` +
        'Try Schur decomposition on more threads or MPI ranks, each of which has its own memory; or MUMPS, which has ' +
        'no such limit; or dispose of solvers that are no longer needed.',
    );
  }
}
