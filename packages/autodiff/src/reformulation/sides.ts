import type { Nlp } from '@optigraph/core';

/** A kink whose argument is p − q: the index of p, which q follows, and that of the row p·q ≤ width². */
export interface Pair {
  readonly slot: number;
  readonly variable: number;
  readonly row: number;
}

/** The first width as a share of the kink's reach, and the factor by which it shrinks in a round. */
const firstWidth = 0.3;
const step = 0.1;
/** A pair has taken its side once one part is this share of the other, and is at the tip within this share of its reach. */
const clearSide = 1e-3;
const atTip = 1e-6;

/**
 * Kinks in no convex position. p + q may lie between |u| and √(u² + 4·width²), which relaxes the model (Scholtes 2001),
 * so that each kink can change sides. The widths shrink until all have chosen. A last round then holds the smaller part
 * of each pair at 0, which is exact.
 */
export class Sides {
  private readonly pairs: readonly Pair[];
  private readonly reaches: Float64Array;
  private readonly nlp: Nlp;
  private share: number = firstWidth;
  private chosen: boolean = false;

  /** Changes the bounds of `nlp`, now and at each `sharpen`. */
  constructor(pairs: readonly Pair[], reaches: Float64Array, nlp: Nlp) {
    this.pairs = pairs;
    this.reaches = reaches;
    this.nlp = nlp;
    this.setWidths();
  }

  /** As in `Reformulation`, at a feasible point. */
  sharpen(x: Float64Array): boolean {
    const { pairs, reaches, nlp } = this;
    if (this.chosen || pairs.length === 0) return false;
    const hasChosen = ({ variable: p }: Pair, k: number): boolean =>
      Math.min(x[p], x[p + 1]) <= Math.max(clearSide * Math.max(x[p], x[p + 1]), atTip * reaches[k]);
    if (this.share > atTip && !pairs.every(hasChosen)) {
      this.share *= step;
      this.setWidths();
      // Points that the narrower widths allow, with the same arguments.
      for (const { variable: p, row } of pairs) {
        const u = Math.abs(x[p] - x[p + 1]);
        const most = (2 * nlp.constraintUpper[row]) / (u + Math.sqrt(u * u + 4 * nlp.constraintUpper[row]));
        shorten(x, p, most);
      }
      return true;
    }
    for (const { variable: p, row } of pairs) {
      nlp.constraintUpper[row] = Infinity;
      nlp.variableUpper[x[p] < x[p + 1] ? p : p + 1] = 0;
      shorten(x, p, 0);
    }
    this.chosen = true;
    return true;
  }

  private setWidths(): void {
    for (const [k, { row }] of this.pairs.entries())
      this.nlp.constraintUpper[row] = (this.share * this.reaches[k]) ** 2;
  }
}

/** Takes the same from both parts of a pair, until the smaller is at most `most`. */
function shorten(x: Float64Array, p: number, most: number): void {
  const excess = Math.max(0, Math.min(x[p], x[p + 1]) - most);
  x[p] -= excess;
  x[p + 1] -= excess;
}
