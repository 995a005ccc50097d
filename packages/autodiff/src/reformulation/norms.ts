import type { Nlp } from '@optigraph/core';
import { SumSplitter } from '../model/split-sum.js';
import type { Survey } from './survey.js';

/**
 * A norm d that differs from its replacement only within a width of its tip. A cone is (t + d²/t)/2, with
 * t = width·(1 + `widthsPerUnit`·v) for a variable v ≥ 0. That is √(d² + g²), where g = (t − d²/t)/2.
 */
export interface Norm {
  readonly slot: number;
  /** The index of a cone's v. A rounded norm has none. */
  readonly variable?: number;
  /** The row that keeps g within a band around 0, where nothing else does. */
  readonly row?: number;
}

/** A cone's variable counts t in units of this many widths, so that it is near 1 away from the tip. */
export const widthsPerUnit: number = 1e7;
/** The first band, and first width of a rounded norm, as a share of its reach. The start then sees the norm itself. */
const firstWidth = 0.1;
/** A cone that uses less than this share of its band is held there by the model itself. */
const looseShare = 1e-4;
/** The error that may remain, as a share of the objective, and of the terms of a row. */
const objectiveError = 1e-7;
const rowError = 1e-8;
/** Narrower than this share of the terms that meet at the tip, the slopes within the width are rounding noise. */
const noiseWidth = 1e-11;
/** Where those terms vanish together with the objective, the narrowing stops at this share. */
const leastShare = 1e-14;
/** Above this share of its first width, a rounding is too wide to end within. */
const coarseShare = 1e-2;
/** The factors by which the widths shrink in the first round, and at most in any. */
const firstStep = 0.3;
const boldestStep = 1e-3;

/** The widths within which norms are approximated, each in its own units, and their way to zero. */
export class Widths {
  private readonly survey: Survey;
  private readonly norms: readonly Norm[];
  private readonly widths: Float64Array;
  private readonly nlp: Nlp;
  private share: number = 1;
  private previous?: { readonly x: Float64Array; readonly share: number };

  /** Writes to `widths`, now and at each `sharpen`. */
  constructor(survey: Survey, norms: readonly Norm[], reaches: Float64Array, widths: Float64Array, nlp: Nlp) {
    this.survey = survey;
    this.norms = norms;
    this.widths = widths;
    this.nlp = nlp;
    for (const [k, { variable, row }] of norms.entries()) {
      widths[k] = reaches[k] * (variable === undefined ? firstWidth : 1 / widthsPerUnit);
      if (row !== undefined) this.setBand(row, firstWidth * reaches[k]);
    }
  }

  /** As in `Reformulation`. */
  sharpen(x: Float64Array): boolean {
    const { survey, norms, widths, nlp, share } = this;
    if (norms.length === 0 || share <= leastShare) return false;
    const excess = this.excessAt(x);
    // A wide rounding bends the slopes even where it hardly changes the values.
    const bends = ({ slot, variable }: Norm, k: number): boolean =>
      variable === undefined && survey.value(survey.nodes[slot]) < widths[k];
    if (!(excess > 1) && !(share > coarseShare && norms.some(bends))) return false;
    const step = Math.min(firstStep, Math.max(share, boldestStep, 0.5 / excess));
    const [distances, radii] = [
      norms.map(({ slot }) => survey.value(survey.nodes[slot])),
      norms.map((_, k) => this.radius(k, x)),
    ];
    const mayNarrow = (k: number): boolean => widths[k] > noiseWidth * survey.size(survey.nodes[norms[k].slot]);
    const atTip = norms.map((_, k) => distances[k] < widths[k] && mayNarrow(k));
    const loose = norms.map(
      ({ row }, k) =>
        row !== undefined &&
        !atTip[k] &&
        Math.abs(radii[k] - distances[k]) > looseShare * nlp.constraintUpper[row] &&
        step * nlp.constraintUpper[row] > widths[k],
    );
    if (!atTip.includes(true) && !loose.includes(true)) return false;
    this.share *= step;
    this.extrapolate(x, share);
    for (const [k, { variable, row }] of norms.entries()) {
      // Away from its tip a cone must keep its width, in which its variable is counted.
      if (atTip[k] || (variable === undefined && mayNarrow(k))) widths[k] *= step;
      if (!loose[k] || row === undefined || variable === undefined) continue;
      this.setBand(row, step * nlp.constraintUpper[row]);
      const g = (step * (radii[k] - distances[k] ** 2 / radii[k])) / 2;
      x[variable] = Math.max(0, (Math.hypot(distances[k], g) + g) / widths[k] - 1) / widthsPerUnit;
    }
    return true;
  }

  private setBand(row: number, band: number): void {
    this.nlp.constraintLower[row] = -band;
    this.nlp.constraintUpper[row] = band;
  }

  /** A cone's t. */
  private radius(k: number, x: Float64Array): number {
    const { variable } = this.norms[k];
    return variable === undefined ? NaN : this.widths[k] * (1 + widthsPerUnit * x[variable]);
  }

  /** The solution is nearly linear in the widths, and Newton's method needs a start within the new ones. */
  private extrapolate(x: Float64Array, share: number): void {
    const { previous, nlp } = this;
    this.previous = { x: x.slice(), share };
    if (!previous) return;
    const onward = (this.share - share) / (share - previous.share);
    for (let j = 0; j < x.length; j++) {
      const moved = x[j] + onward * (x[j] - previous.x[j]);
      if (moved > nlp.variableLower[j] && moved < nlp.variableUpper[j]) x[j] = moved;
    }
  }

  /** The largest error that the widths cause in a function at x, over what that function allows. Leaves the survey at x. */
  private excessAt(x: Float64Array): number {
    const { survey, norms, widths, nlp } = this;
    const numbers = new Map(norms.map(({ slot }, k) => [slot, k]));
    survey.evaluate(x, x, (slot, value) => {
      const k = numbers.get(slot);
      if (k === undefined) return value;
      const { variable, row } = norms[k];
      const s = (value / widths[k]) ** 2;
      if (variable === undefined) return s < 1 ? (widths[k] * (3 + 6 * s - s * s)) / 8 : value;
      // In convex position, what t has beyond its best value is slack that nothing asked for.
      const t = row === undefined ? Math.max(value, widths[k]) : this.radius(k, x);
      return value + (t - value) ** 2 / (2 * t);
    });
    const sum = new SumSplitter(survey.tape);
    const measure = (row: number): [value: number, terms: number] => {
      sum.splitFunction(survey.problem, row);
      let [value, terms] = [sum.constant, Math.abs(sum.constant)];
      for (let k = 0; k < sum.count; k++) {
        const term = sum.weights[k] * survey.value(sum.addends[k]);
        value += term;
        terms += Math.abs(term);
      }
      return [value, terms];
    };
    const smooth = Float64Array.from(survey.functions, (row) => measure(row)[0]);
    survey.evaluate(x);
    let excess = 0;
    for (const [k, row] of survey.functions.entries()) {
      const [value, terms] = measure(row);
      const error = Math.abs(smooth[k] - value);
      const isOrdinary = row >= 0 && (nlp.complements?.[row] ?? -1) < 0;
      const slack = isOrdinary
        ? Math.min(nlp.constraintUpper[row] - smooth[k], smooth[k] - nlp.constraintLower[row])
        : 0;
      if (error === 0 || slack > error) continue;
      const ratio = error / (row < 0 ? objectiveError * Math.abs(value) : rowError * terms);
      excess = Math.max(excess, Number.isNaN(ratio) ? Infinity : ratio);
    }
    return excess;
  }
}
