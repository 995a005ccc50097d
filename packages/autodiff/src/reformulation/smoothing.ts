import type { Nlp } from '@optigraph/core';
import { SumSplitter } from '../model/split-sum.js';
import { Op } from '../operators.js';
import { distanceOf } from './magnitudes.js';
import { Form } from './plan.js';
import { widthsPerUnit } from './rewrite.js';
import type { Survey } from './survey.js';

/** The first width of a rounded kink, as a share of its reach: the start then sees the model as written. */
const firstWidth = 0.1;
/** The error that may remain, as a share of the objective, and of the terms of a row. */
const objectiveError = 1e-7;
const rowError = 1e-8;
/** Narrower than this share of the terms that meet at a kink, the slopes within the width are rounding noise. */
const noiseWidth = 1e-11;
/** Where those terms vanish together with the objective, the widths stop at this share of the first. */
const leastShare = 1e-14;
/** The mildest and the boldest factor by which the widths shrink in a round. */
const mildestStep = 0.1;
const boldestStep = 1e-3;

/** The widths within which kinks are approximated, each in the units of its own argument, and their way to zero. */
export class Smoothing {
  private readonly survey: Survey;
  private readonly forms: Uint8Array;
  private readonly slots: readonly number[];
  private readonly widths: Float64Array;
  private readonly posed: Nlp;
  private share: number = 1;
  private previous?: { readonly x: Float64Array; readonly share: number };

  /** Fills `widths`, one for each of `slots`, from the kinks' `reaches`. */
  constructor(
    survey: Survey,
    forms: Uint8Array,
    slots: readonly number[],
    widths: Float64Array,
    reaches: Float64Array,
    posed: Nlp,
  ) {
    this.survey = survey;
    this.forms = forms;
    this.slots = slots;
    this.widths = widths;
    this.posed = posed;
    for (const [k, slot] of slots.entries()) {
      widths[k] = forms[slot] === Form.cone ? reaches[k] / widthsPerUnit : reaches[k] * firstWidth;
    }
  }

  /** As in `Reformulation`. */
  sharpen(x: Float64Array): boolean {
    const { slots, widths, previous, share } = this;
    const excess = this.excessAt(x);
    const inside = slots.map((slot, k) => distanceOf(this.survey, slot) < widths[k]);
    const floors = slots.map((slot) => noiseWidth * this.survey.size(this.survey.nodes[slot]));
    if (!(excess > 1) || share <= leastShare || !inside.some((is, k) => is && widths[k] > floors[k])) return false;
    const step = Math.min(mildestStep, Math.max(share, boldestStep, 0.5 / excess));
    for (const [k, slot] of slots.entries()) {
      // Away from its tip a cone is exact, and its variable is counted in widths.
      if (widths[k] > floors[k] && (inside[k] || this.forms[slot] !== Form.cone)) widths[k] *= step;
    }
    this.previous = { x: x.slice(), share };
    this.share *= step;
    if (!previous) return true;
    // The solution is nearly linear in the widths, and Newton's method needs a start within the new ones.
    const onward = (this.share - share) / (share - previous.share);
    const { variableLower, variableUpper } = this.posed;
    for (let j = 0; j < variableLower.length; j++) {
      const moved = x[j] + onward * (x[j] - previous.x[j]);
      if (moved > variableLower[j] && moved < variableUpper[j]) x[j] = moved;
    }
    return true;
  }

  /** The largest error that the approximation makes in a function at x, over what that function allows. */
  private excessAt(x: Float64Array): number {
    const { survey, posed } = this;
    const widthAt = new Map(this.slots.map((slot, k) => [slot, this.widths[k]]));
    survey.evaluate(x, x, (slot) => (widthAt.has(slot) ? this.error(slot, widthAt.get(slot) as number) : 0));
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
      const isOrdinary = row >= 0 && (posed.complements?.[row] ?? -1) < 0;
      const slack = isOrdinary
        ? Math.min(posed.constraintUpper[row] - smooth[k], smooth[k] - posed.constraintLower[row])
        : 0;
      if (error === 0 || slack > error) continue;
      const ratio = error / (row < 0 ? objectiveError * Math.abs(value) : rowError * terms);
      excess = Math.max(excess, Number.isNaN(ratio) ? Infinity : ratio);
    }
    return excess;
  }

  /** What the approximation adds to a kink. */
  private error(slot: number, width: number): number {
    const d = distanceOf(this.survey, slot) / width;
    if (!(d < 1)) return 0;
    if (this.forms[slot] === Form.cone) return (width * (1 - d) ** 2) / 2;
    const op = this.survey.tape.op(this.survey.nodes[slot]);
    return (op === Op.max ? 0.5 : op === Op.min ? -0.5 : 1) * ((width * (1 - d) ** 3 * (3 + d)) / 8);
  }
}
