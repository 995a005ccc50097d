import type { Functions } from '../model/split-sum.js';
import { indexLimit, Kind, kindOf, reference, Tape } from '../model/tape.js';
import { Op } from '../operators.js';
import { type Norm, widthsPerUnit } from './norms.js';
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
  /** The width of each is a parameter, after the model's own. */
  readonly norms: readonly Norm[];
  readonly pairs: readonly Pair[];
}

export const lastVariable: number = indexLimit - 1;

class Rewriter {
  readonly tape: Tape = new Tape();
  readonly rows: number[] = [];
  readonly addedVariables: Addition[] = [];
  readonly addedRows: Addition[] = [];
  readonly norms: Norm[] = [];
  readonly pairs: Pair[] = [];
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
      case Form.banded:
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
      if (this.image(operand) === operand) continue;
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
      const isMerged = kindOf(ref) === Kind.node && this.forms[survey.slot(ref)] === Form.merged;
      if (isMerged && tape.op(ref) === Op.abs) {
        const u = this.image(tape.operand(ref, 0));
        tape.share(u);
        sides.push(u, this.apply(Op.neg, u));
      } else if (isMerged || ref === node) pending.push(tape.operand(ref, 1), tape.operand(ref, 0));
      else if (kindOf(ref) !== Kind.constant) sides.push(this.image(ref));
      else if (isMax) lower = Math.max(lower, tape.value(ref));
      else upper = Math.min(upper, tape.value(ref));
    }
    const t = this.variable(slot, lower, upper, () => survey.value(node));
    for (const side of sides) this.row(slot, isMax ? -Infinity : 0, this.apply(Op.sub, side, t), isMax ? 0 : Infinity);
    return t;
  }

  private cone(slot: number): number {
    const { survey, tape } = this;
    const { problem, nodes } = survey;
    const row = this.forms[slot] === Form.banded ? problem.rows.length + this.rows.length : undefined;
    const width = this.width({ slot, variable: problem.start.length + this.addedVariables.length, row });
    // t starts at the kink's reach: the norm itself, unless that is next to the pole of s/t.
    const v = this.variable(slot, 0, Infinity, () => 1);
    const widths = this.apply(Op.add, this.apply(Op.mul, tape.constant(widthsPerUnit), v), tape.constant(1));
    const t = this.apply(Op.mul, width, widths);
    const quotient = this.apply(Op.div, this.image(tape.operand(nodes[slot], 0)), t);
    const half = (op: Op): number => this.apply(Op.mul, tape.constant(0.5), this.apply(op, t, quotient));
    if (row !== undefined) {
      tape.share(quotient);
      this.row(slot, -Infinity, half(Op.sub), Infinity);
    }
    return half(Op.add);
  }

  /** With s the sum of squares over width², width·(3 + 6s − s²)/8 meets the norm to second order at s = 1. */
  private rounded(slot: number): number {
    const { survey, tape } = this;
    const squares = this.image(tape.operand(survey.nodes[slot], 0));
    tape.share(squares);
    const width = this.width({ slot });
    const s = this.apply(Op.div, squares, this.apply(Op.mul, width, width));
    const [three, six] = [tape.constant(3), tape.constant(6)];
    const polynomial = this.apply(Op.add, three, this.apply(Op.mul, s, this.apply(Op.sub, six, s)));
    const inside = this.apply(Op.mul, this.apply(Op.div, width, tape.constant(8)), polynomial);
    return this.apply(Op.ifElse, this.apply(Op.less, s, tape.constant(1)), inside, this.apply(Op.sqrt, squares));
  }

  private width(norm: Norm): number {
    return reference(Kind.parameter, this.survey.problem.parameterValues.length + this.norms.push(norm) - 1);
  }

  private apply(op: Op, ...operands: number[]): number {
    return this.tape.apply(op, operands);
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
  const { tape, addedVariables, addedRows, norms, pairs } = rewriter;
  return { tape, rows, terms, termWeights: problem.termWeights, addedVariables, addedRows, norms, pairs };
}
