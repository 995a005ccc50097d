import type { Address } from './exports.js';

const LEAST_SWEEP = 1024;

/**
 * A map whose keys come and go all the time. V8's keeps each deleted entry in its bucket until the table is full, so
 * there a key that is set and deleted in turn takes time in proportion to all the others.
 */
export class AddressMap<Value> {
  #entries = new Map<Address, Value | undefined>();
  #live = 0;

  get(address: Address): Value | undefined {
    return this.#entries.get(address);
  }

  /** The address must be absent. */
  add(address: Address, value: Value): void {
    this.#entries.set(address, value);
    this.#live++;
  }

  /** The address must be present. */
  remove(address: Address): void {
    this.#entries.set(address, undefined);
    if (this.#entries.size < 4 * --this.#live + LEAST_SWEEP) return;
    this.#entries = new Map([...this.#entries].filter(([, value]) => value !== undefined));
  }
}
