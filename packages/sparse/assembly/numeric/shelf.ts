/**
 * Room for a task's records. The first block is as large as the plan says, and delays add more blocks. Nothing ever
 * moves, so the factors can fill the memory, and no copy leaves a hole behind.
 */
import type { Doubles } from '../arrays';
import { keep, release } from '../host';
import { prefetch, WINDOW } from './prefetch';

/** Packing a triangle's last tile writes a little past its end. */
const OVERRUN: f64 = 24;
/** Each further block has at least this share of the length of all before it. */
const GROWTH: f64 = 0.06;

@unmanaged
class Block {
  capacity: f64;
  next: Block | null;

  @inline
  get data(): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + 16);
  }
}

function keepBlock(capacity: f64): Block {
  const block = changetype<Block>(keep(16 + 8 * (capacity + OVERRUN)));
  block.capacity = capacity;
  return block;
}

@unmanaged
export class Shelf {
  /** The capacity of the blocks up to the current one. */
  total: f64;
  planned: f64;
  first: Block | null;
  current: Block;
  /** How much of the current block is taken, and how much has been brought into the cache. */
  used: i32;
  fetched: i32;

  /** Makes all of it free again. */
  rewind(): void {
    if (this.first === null) this.first = keepBlock(this.planned);
    this.total = 0;
    this.enter(changetype<Block>(this.first));
  }

  take(length: f64): Doubles {
    if ((this.used as f64) + length > this.current.capacity) this.advance(length);
    const data = this.current.data;
    const start = this.used;
    this.used += length as i32;
    if (this.used > this.fetched) {
      const ahead = min(this.used + WINDOW, this.current.capacity as i32);
      prefetch(data.from(this.fetched), ahead - this.fetched);
      this.fetched = ahead;
    }
    return data.from(start);
  }

  private enter(block: Block): void {
    this.current = block;
    this.total += block.capacity;
    this.used = 0;
    this.fetched = 0;
  }

  private advance(length: f64): void {
    const last = this.current;
    const old = last.next;
    if (old === null || old.capacity < length) {
      const block = keepBlock(Math.ceil(max(1.05 * length, GROWTH * this.total)));
      if (old !== null) block.next = old.next;
      last.next = block;
      if (old !== null) release(changetype<usize>(old));
    }
    this.enter(changetype<Block>(last.next));
  }
}

/** The memory is taken at the first factorization. A few delays fit without another block. */
export function stockShelf(shelf: Shelf, length: f64): void {
  shelf.planned = Math.ceil(1.02 * length);
}
