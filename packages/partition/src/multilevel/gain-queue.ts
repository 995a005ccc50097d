const HALF_RANGE = 255;

/**
 * Vertices by gain, in buckets, last in first out (Fiduccia and Mattheyses 1982). Large gains are rounded and clamped
 * to fit the buckets, so the order is exact only among small ones.
 *
 * Each bucket is a circular list through `next` and `previous`, whose head is the entry `capacity + bucket`.
 */
export class GainQueue {
  private readonly capacity: number;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly queued: Uint8Array;
  private top = 0;
  private size = 0;
  private shift = 0;
  private floor = 0;

  constructor(capacity: number) {
    this.capacity = capacity;
    this.next = new Int32Array(capacity + 2 * HALF_RANGE + 1);
    for (let head = capacity; head < this.next.length; head++) this.next[head] = head;
    this.previous = new Int32Array(this.next.length);
    this.queued = new Uint8Array(capacity);
  }

  /** Sets the width of the buckets of an empty queue, from the size of a typical gain, and the least gain on `offer`. */
  scale(typicalGain: number, floor: number = -(2 ** 30)): void {
    this.floor = floor | 0;
    this.shift = Math.max(0, 26 - Math.clz32(typicalGain));
  }

  has(v: number): boolean {
    return this.queued[v] === 1;
  }

  /** Like `set`, but ignores a gain too low to be of use. */
  offer(v: number, gain: number): void {
    if (gain >= this.floor) this.set(v, gain);
  }

  /** Inserts a vertex, or gives it a new gain. */
  set(v: number, gain: number): void {
    const { next, previous } = this;
    if (this.queued[v] === 1) {
      next[previous[v]] = next[v];
      previous[next[v]] = previous[v];
    } else {
      this.queued[v] = 1;
      this.size++;
    }
    const bucket = this.bucketOf(gain);
    const head = this.capacity + bucket;
    next[v] = next[head];
    previous[next[head]] = v;
    previous[v] = head;
    next[head] = v;
    if (bucket > this.top) this.top = bucket;
  }

  /** Removes and returns the vertex of the highest gain, or −1 if there is none. */
  pop(): number {
    if (this.size === 0) return -1;
    const { next } = this;
    const head = this.topHead();
    const v = next[head];
    next[head] = next[v];
    this.previous[next[v]] = head;
    this.queued[v] = 0;
    if (--this.size === 0) this.top = 0;
    return v;
  }

  /** Whether some vertex is ranked above this gain. */
  beats(gain: number): boolean {
    return this.size > 0 && this.topHead() - this.capacity > this.bucketOf(gain);
  }

  clear(): void {
    while (this.size > 0) this.pop();
  }

  private topHead(): number {
    let head = this.capacity + this.top;
    while (this.next[head] === head) head--;
    this.top = head - this.capacity;
    return head;
  }

  private bucketOf(gain: number): number {
    const bucket = (gain >> this.shift) + HALF_RANGE;
    return bucket < 0 ? 0 : Math.min(bucket, 2 * HALF_RANGE);
  }
}
