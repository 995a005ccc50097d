/** Marsaglia's 32-bit xorshift generator. */
export class Random {
  /** In an array, because a field would box the values that need all 32 bits. */
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.of(Math.imul(seed ^ (seed / 2 ** 32), 0x9e3779b1) ^ 0x2545f491 || 1);
  }

  /** An integer from 0 to `bound` − 1. */
  below(bound: number): number {
    let x = this.state[0];
    x ^= x << 13;
    x ^= x >>> 17;
    x ^= x << 5;
    this.state[0] = x;
    return (x >>> 2) % bound;
  }

  /** Shuffles the first `count` items. */
  shuffle(items: Int32Array, count: number): void {
    for (let i = 1; i < count; i++) {
      const j = this.below(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }
}
