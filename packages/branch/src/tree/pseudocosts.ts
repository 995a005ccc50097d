import type { Origin } from './open-nodes.js';

/** The mean rise of the objective per unit by which each variable was pushed down or up (Bénichou and others 1971). */
export class Pseudocosts {
  /** Two slots for each variable, down and up, and two more for all together. */
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;
  private readonly probed: Uint8Array;

  constructor(variableCount: number) {
    this.sums = new Float64Array(2 * variableCount + 2);
    this.counts = new Float64Array(2 * variableCount + 2);
    this.probed = new Uint8Array(variableCount);
  }

  record({ variable, up, distance, objective }: Origin, reached: number): void {
    const rate = Math.max(0, reached - objective) / Math.max(distance, 0.01);
    if (!Number.isFinite(rate)) return;
    for (const slot of [2 * variable + +up, this.sums.length - 2 + +up]) {
      this.sums[slot] += rate;
      this.counts[slot]++;
    }
  }

  /** Whether the variable has been tried fewer than `reliability` times. Asking counts as trying. */
  claimProbe(variable: number, reliability: number): boolean {
    const known =
      this.probed[variable] >= reliability ||
      Math.min(this.counts[2 * variable], this.counts[2 * variable + 1]) >= reliability;
    if (!known) this.probed[variable]++;
    return !known;
  }

  /** The expected rise. A variable without a history gets the mean of all. */
  rise(variable: number, up: boolean, distance: number): number {
    const slot = this.counts[2 * variable + +up] > 0 ? 2 * variable + +up : this.sums.length - 2 + +up;
    return distance * (this.counts[slot] > 0 ? this.sums[slot] / this.counts[slot] : 1);
  }
}
