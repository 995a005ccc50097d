import type { Functions } from '../model/split-sum.js';
import { indexLimit, Kind, kindOf, reference, Tape } from '../model/tape.js';
import { Op, passesSlope } from '../operators.js';
import { Form } from './plan.js';
import type { Pair } from './sides.js';
import type { Survey } from './survey.js';

/** A variable or a row that was added for the node in a slot. */
export interface Addition {
  readonly slot: number;
  readonly lower: number;
  readonly upper: number;
  /** Of a variable, the value that goes with the survey's point. */
  readonly start?: () => number;
}

/** A problem's functions with the changes of a plan made. */
export interface Rewriting extends Functions {
  /** Added variable k is number `lastVariable − k` on the tape, far from the model's own. */
  readonly addedVariables: readonly Addition[];
  readonly addedRows: readonly Addition[];
  /** The slots of the approximated kinks. The width of each is a parameter, after the model's own. */
  readonly approximated: readonly number[];
  readonly pairs: readonly (Pair & { readonly slot: number })[];
}

export const lastVariable: number = indexLimit - 1;
/** A cone's variable counts t in units of this many widths, so that it is near 1 away from the tip. */
export const widthsPerUnit: number = 1e7;

class Rewriter {
  readonly tape: Tape = new Tape();
  readonly rows: number[] = [];
  readonly addedVariables: Addition[] = [];
  readonly addedRows: Addition[] = [];
  readonly approximated: number[] = [];
  readonly pairs: (Pair & { readonly slot: number })[] = [];
  private readonly survey: Survey;
  private readonly forms: Uint8Array;
  private readonly images: Int32Array;

  constructor(survey: Survey, forms: Uint8Array) {
    this.survey = survey;
    this.forms = forms;
    this.tape.append(survey.tape, 0, 0);
    this.images = survey.nodes.slice();
    for (let slot = 0; slot < forms.length; slot++) {
      if (forms[slot] === Form.untouched || forms[slot] === Form.merged) continue;
      this.images[slot] = this.replace(slot);
      if (this.tape.isShared(survey.nodes[slot])) this.tape.share(this.images[slot]);
    }
  }

  image(ref: number): number {
    return kindOf(ref) === Kind.node ? this.images[this.survey.slot(ref)] : ref;
  }

  private replace(slot: number): number {
    const { survey, tape } = this;
    const node = survey.nodes[slot];
    const form = this.forms[slot];
    if (form === Form.kept) return this.copy(node);
    const first = tape.operand(node, 0);
    switch (form) {
      case Form.positive:
        return this.image(first);
      case Form.negative:
        return this.apply(Op.neg, this.image(first));
      case Form.split:
      case Form.paired:
        return this.split(slot);
      case Form.epigraph:
        return this.epigraph(slot);
      case Form.cone:
        return this.cone(slot);
      case Form.rounded:
        return this.rounded(slot);
      default: {
        const v = this.variable(slot, form === Form.lifted ? -Infinity : 0, Infinity, () => survey.value(node));
        this.row(slot, 0, this.apply(Op.sub, this.copy(node), v), 0);
        return v;
      }
    }
  }

  private copy(node: number): number {
    const { tape } = this;
    const op = tape.op(node);
    const count = tape.operandCount(node);
    let operands: number[] | undefined;
    for (let k = 0; k < count; k++) {
      const operand = tape.operand(node, k);
      if (!passesSlope(op, k) || this.image(operand) === operand) continue;
      operands ??= Array.from({ length: count }, (_, at) => tape.operand(node, at));
      operands[k] = this.image(operand);
    }
    if (!operands) return node;
    return op === Op.call ? tape.call(tape.functionOf(node), operands, 0, count) : tape.apply(op, operands);
  }

  private split(slot: number): number {
    const { survey, tape } = this;
    const node = survey.nodes[slot];
    const op = tape.op(node);
    // A fixed operand is the base, so that max(x, 1e-8) stays positive at every iterate.
    const baseAt = op !== Op.abs && survey.moves(tape.operand(node, 0)) ? 1 : 0;
    const base = op === Op.abs ? tape.constant(0) : tape.operand(node, baseAt);
    const other = tape.operand(node, op === Op.abs ? 0 : 1 - baseAt);
    const difference = (): number => survey.value(other) - (op === Op.abs ? 0 : survey.value(base));
    const variable = survey.problem.start.length + this.addedVariables.length;
    const [p, q] = [1, -1].map((sign) => this.variable(slot, 0, Infinity, () => sign * difference()));
    const origin = this.image(base);
    tape.share(origin);
    this.row(slot, 0, this.apply(Op.sub, this.image(other), this.apply(Op.add, origin, this.apply(Op.sub, p, q))), 0);
    if (this.forms[slot] === Form.paired) {
      this.pairs.push({ slot, variable, row: survey.problem.rows.length + this.rows.length });
      this.row(slot, -Infinity, this.apply(Op.mul, p, q), Infinity);
    }
    if (op === Op.abs) return this.apply(Op.add, p, q);
    return op === Op.max ? this.apply(Op.add, origin, p) : this.apply(Op.sub, origin, q);
  }

  private epigraph(slot: number): number {
    const { survey, tape } = this;
    const node = survey.nodes[slot];
    const isMax = tape.op(node) === Op.max;
    const sides: number[] = [];
    let [lower, upper] = [-Infinity, Infinity];
    for (const pending = [node]; pending.length > 0; ) {
      const ref = pending.pop() as number;
      if (ref === node || (kindOf(ref) === Kind.node && this.forms[survey.slot(ref)] === Form.merged)) {
        pending.push(tape.operand(ref, 1), tape.operand(ref, 0));
      } else if (kindOf(ref) !== Kind.constant) sides.push(this.image(ref));
      else if (isMax) lower = Math.max(lower, tape.value(ref));
      else upper = Math.min(upper, tape.value(ref));
    }
    const t = this.variable(slot, lower, upper, () => survey.value(node));
    for (const side of sides) this.row(slot, isMax ? -Infinity : 0, this.apply(Op.sub, side, t), isMax ? 0 : Infinity);
    return t;
  }

  private cone(slot: number): number {
    const { survey, tape } = this;
    const node = survey.nodes[slot];
    // t starts at the kink's reach: the norm itself, unless that is next to the pole of s/t.
    const count = this.variable(slot, 0, Infinity, () => 1);
    const widths = this.apply(Op.add, this.apply(Op.mul, tape.constant(widthsPerUnit), count), tape.constant(1));
    const t = this.apply(Op.mul, this.width(slot), widths);
    const quotient = this.apply(Op.div, this.image(tape.operand(node, 0)), t);
    return this.apply(Op.mul, tape.constant(0.5), this.apply(Op.add, t, quotient));
  }

  /** With s the square of the distance from the tip in widths, width·(3 + 6s − s²)/8 meets it to second order at s = 1. */
  private rounded(slot: number): number {
    const { tape } = this;
    const node = this.survey.nodes[slot];
    const op = tape.op(node);
    const isPair = op === Op.min || op === Op.max;
    const [a, b] = [0, isPair ? 1 : 0].map((k) => this.image(tape.operand(node, k)));
    tape.share(a);
    tape.share(b);
    const width = this.width(slot);
    const number = (value: number): number => tape.constant(value);
    const square = (ref: number): number => this.apply(Op.pow, ref, number(2));
    const s = (): number =>
      isPair || op === Op.abs
        ? square(this.apply(Op.div, isPair ? this.apply(Op.sub, a, b) : a, width))
        : this.apply(Op.div, a, square(width));
    const polynomial = this.apply(Op.sub, number(12), square(this.apply(Op.sub, s(), number(3))));
    let inside = this.apply(Op.mul, this.apply(Op.mul, width, number(1 / 8)), polynomial);
    if (isPair) {
      const doubled = this.apply(op === Op.max ? Op.add : Op.sub, this.apply(Op.add, a, b), inside);
      inside = this.apply(Op.mul, number(0.5), doubled);
    }
    const outside = isPair ? this.apply(op, a, b) : this.apply(op === Op.abs ? op : Op.sqrt, a);
    return this.apply(Op.ifElse, this.apply(Op.less, s(), number(1)), inside, outside);
  }

  private apply(op: Op, ...operands: number[]): number {
    return this.tape.apply(op, operands);
  }

  private width(slot: number): number {
    return reference(Kind.parameter, this.survey.problem.parameterValues.length + this.approximated.push(slot) - 1);
  }

  private variable(slot: number, lower: number, upper: number, start: () => number): number {
    return reference(Kind.variable, lastVariable + 1 - this.addedVariables.push({ slot, lower, upper, start }));
  }

  private row(slot: number, lower: number, body: number, upper: number): void {
    this.addedRows.push({ slot, lower, upper });
    this.rows.push(body);
  }
}

/** Writes the changed functions to a copy of the tape, which leaves the model's own as it is. */
export function rewrite(survey: Survey, forms: Uint8Array): Rewriting {
  const { problem } = survey;
  const rewriter = new Rewriter(survey, forms);
  const rows = new Int32Array(problem.rows.length + rewriter.rows.length);
  rows.set(problem.rows);
  rows.set(rewriter.rows, problem.rows.length);
  let { terms } = problem;
  for (const row of survey.functions) {
    if (row >= 0) rows[row] = rewriter.image(rows[row]);
    else terms = terms.map((term) => rewriter.image(term));
  }
  const { tape, addedVariables, addedRows, approximated, pairs } = rewriter;
  return { tape, rows, terms, termWeights: problem.termWeights, addedVariables, addedRows, approximated, pairs };
}
