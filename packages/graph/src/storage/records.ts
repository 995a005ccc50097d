const nothing: Int32Array = new Int32Array(0);

/** A growing list of records, each `width` integers, in one typed array. */
export class Records {
  readonly width: number;
  length: number = 0;
  #data: Int32Array = nothing;
  #shared: boolean = false;

  constructor(width: number) {
    this.width = width;
  }

  /** Appends a record of zeros and returns its index. */
  add(): number {
    if ((this.length + 1) * this.width > this.#data.length) {
      const grown = new Int32Array(Math.max(4, 2 * this.length) * this.width);
      grown.set(this.#data);
      this.#data = grown;
      this.#shared = false;
    }
    return this.length++;
  }

  get(record: number, field: number): number {
    return this.#data[record * this.width + field];
  }

  /** Sets a field of a new record, or one that snapshots never read. */
  set(record: number, field: number, value: number): void {
    this.#data[record * this.width + field] = value;
  }

  /** Sets a field so that earlier snapshots keep the old value. */
  rewrite(record: number, field: number, value: number): void {
    if (this.#shared) this.#data = this.#data.slice();
    this.#shared = false;
    this.set(record, field, value);
  }

  /** A copy in constant time: the array is shared until the next `rewrite`. */
  snapshot(): Records {
    const copy = new Records(this.width);
    copy.#data = this.#data;
    copy.length = this.length;
    this.#shared = true;
    return copy;
  }
}
