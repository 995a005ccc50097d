import type { Nlp } from '@optigraph/core';
import { SumSplitter } from '../model/split-sum.js';
import type { Survey } from './survey.js';

/** A norm in the `Form` of a cone, or else rounded. Either differs from it only within a width of its tip. */
export interface Norm {
  readonly slot: number;
  readonly isCone: boolean;
}

/** A cone's variable counts t in units of this many widths, so that it is near 1 away from the tip. */
export const widthsPerUnit: number = 1e7;
/** The first width of a rounded norm, as a share of its reach: the start then sees the model as it was written. */
const firstWidth = 0.1;
/** The error that may remain, as a share of the objective, and of the terms of a row. */
const objectiveError = 1e-7;
const rowError = 1e-8;
/** Narrower than this share of the terms that meet at the tip, the slopes within the width are rounding noise. */
const noiseWidth = 1e-11;
/** Where those terms vanish together with the objective, the narrowing stops at this share. */
const leastShare = 1e-14;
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
    for (const [k, { isCone }] of norms.entries()) widths[k] = reaches[k] * (isCone ? 1 / widthsPerUnit : firstWidth);
  }

  /** As in `Reformulation`. */
  sharpen(x: Float64Array): boolean {
    const { survey, norms, widths, share } = this;
    if (norms.length === 0 || share <= leastShare) return false;
    const excess = this.excessAt(x);
    const isInside = (k: number): boolean => survey.value(survey.nodes[norms[k].slot]) < widths[k];
    // Away from its tip a cone must keep its width, in which its variable is counted.
    const narrowed = [...norms.keys()].filter(
      (k) => (isInside(k) || !norms[k].isCone) && widths[k] > noiseWidth * survey.size(survey.nodes[norms[k].slot]),
    );
    if (!(excess > 1) || !narrowed.some(isInside)) return false;
    const step = Math.min(firstStep, Math.max(share, boldestStep, 0.5 / excess));
    for (const k of narrowed) widths[k] *= step;
    this.share *= step;
    this.extrapolate(x, share);
    return true;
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
      if (k === undefined || !(value < widths[k])) return value;
      const s = (value / widths[k]) ** 2;
      return widths[k] * (norms[k].isCone ? (1 + s) / 2 : (3 + 6 * s - s * s) / 8);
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
