import type { Nlp } from '@optigraph/core';
import { SumSplitter } from '../model/split-sum.js';
import { Kind, kindOf } from '../model/tape.js';
import { Op } from '../operators.js';
import type { Program } from '../program/compiler.js';
import { definitionsOfObjective } from './definitions.js';
import { Facts, opposite, signsOf, times, Way } from './facts.js';
import type { Survey } from './survey.js';

/** What takes the place of a node. */
export enum Form {
  /** The node itself, with whatever lies beneath it unchanged too. */
  untouched,
  /** The same operation on the changed operands. */
  kept,
  /** |u| = u, or −u, within the bounds. */
  positive,
  negative,
  /** |u| = p + q, where u = p − q and p, q ≥ 0. */
  split,
  /** The same, or max(u, 0) = p, with a row that keeps p·q small. */
  paired,
  /** max(a, b, …) = t, where t ≥ a, t ≥ b, …; and the mirror image for min. */
  epigraph,
  /** A max or min that only lends its operands to the epigraph above it, or |u| that lends u and −u. */
  merged,
  /** √s = (t + s/t)/2, which is least at t = √s. With t ≥ width it is Huber's function. */
  cone,
  /** The same with a row that keeps t near √s, for a norm that an equation gives a name. */
  banded,
  /** √s itself, but a polynomial in s within a width of the tip. */
  rounded,
  /** u = v, a new variable that a row defines; or that with v ≥ 0, for use where a negative value is undefined. */
  lifted,
  liftedPositive,
}

/** For each node of a survey, its `Form` and one function that contains it. */
export interface Plan {
  readonly forms: Uint8Array;
  readonly owners: Int32Array;
}

const factorLimit = 8;

/**
 * Whether what lies beneath an operation may be changed. Steps pass no slope down, and a branch need not be defined
 * where it is not taken, as an added row would have to be.
 */
function isOpen(op: Op): boolean {
  return op < Op.floor || op > Op.ifElse;
}

export function isChange(form: Form): boolean {
  return form > Form.kept;
}

/**
 * Passes down from the functions the `Way` in which the problem would like each node to move. A convex kink that is
 * only ever pushed down can be replaced by anything that bounds it from above, since the optimum closes the gap (Grant
 * and Boyd 2008). The push survives only operations that keep convexity, or a barrier could drive the bound to infinity.
 */
class Planner {
  readonly forms: Uint8Array;
  readonly owners: Int32Array;
  private readonly survey: Survey;
  private readonly posed: Nlp;
  private readonly objectiveVariables: Int32Array;
  private readonly facts: Facts;
  private readonly pushes: Uint8Array;
  /** Kinks that the operation above them smooths out or keeps away from. */
  private readonly harmless: Set<number> = new Set();
  /** Nodes that an equation sets equal to a linear function of some variables. */
  private readonly named: Set<number> = new Set();
  private readonly sum: SumSplitter;
  /** The nodes to be lifted, and whether each is used where it must stay positive. */
  private readonly lifts: Map<number, boolean>;
  private definitions?: Uint8Array;

  constructor(survey: Survey, posed: Nlp, { objective, constraints }: Program) {
    const count = survey.nodes.length;
    const dense = [...objective.pieces, ...constraints.pieces].flatMap((piece) => piece.dense);
    this.survey = survey;
    this.posed = posed;
    this.objectiveVariables = objective.jacobian.columns;
    this.sum = new SumSplitter(survey.tape);
    this.facts = new Facts(survey, posed);
    this.forms = new Uint8Array(count);
    this.owners = new Int32Array(count);
    this.pushes = new Uint8Array(count);
    this.lifts = new Map(dense.map((node) => [node, false]));
    for (const row of survey.functions) this.pushFunction(row);
    for (let slot = count - 1; slot >= 0; slot--) if (this.pushes[slot] !== Way.none) this.visit(slot);
  }

  private pushFunction(row: number): void {
    const { posed } = this;
    const { rows, terms, termWeights } = this.survey.problem;
    if (row < 0) {
      const way = posed.maximize ? Way.up : Way.down;
      for (let k = 0; k < terms.length; k++) this.push(terms[k], times(way, signsOf(termWeights[k])), row);
      return;
    }
    const signs = this.facts.sign(rows[row]);
    const [lower, upper] = [posed.constraintLower[row], posed.constraintUpper[row]];
    if (lower === upper) this.lookAtEquation(row);
    const down = upper < (signs & Way.up ? Infinity : 0) ? Way.down : Way.none;
    const up = lower > (signs & Way.down ? -Infinity : 0) ? Way.up : Way.none;
    this.push(rows[row], (posed.complements?.[row] ?? -1) >= 0 ? Way.both : down | up, row);
  }

  private push(ref: number, way: Way, owner: number): void {
    const { survey } = this;
    if (kindOf(ref) !== Kind.node || way === Way.none || !survey.moves(ref)) return;
    this.pushes[survey.slot(ref)] |= way;
    this.owners[survey.slot(ref)] = owner;
  }

  private visit(slot: number): void {
    const { survey, forms } = this;
    const { tape } = survey;
    const node = survey.nodes[slot];
    const op = tape.op(node);
    const way = this.pushes[slot];
    if (!isOpen(op)) return;
    if (forms[slot] !== Form.merged) forms[slot] = this.formOf(node, way);
    if (forms[slot] === Form.kept) this.lookAtOperands(node);
    else if (forms[slot] === Form.cone || forms[slot] === Form.banded) this.lifts.delete(tape.operand(node, 0));
    const form = forms[slot];
    if (form === Form.kept && this.lifts.has(node)) {
      forms[slot] = this.lifts.get(node) && !(this.facts.sign(node) & Way.down) ? Form.liftedPositive : Form.lifted;
    }
    for (let k = tape.operandCount(node) - 1; k >= 0; k--) {
      const operand = tape.operand(node, k);
      if (kindOf(operand) !== Kind.node || !survey.moves(operand)) continue;
      this.push(operand, this.wayOfOperand(node, form, k, way), this.owners[slot]);
      const joins = tape.op(operand) === op || (op === Op.max && tape.op(operand) === Op.abs);
      if ((form === Form.epigraph || form === Form.merged) && op !== Op.abs && joins && !tape.isShared(operand)) {
        forms[survey.slot(operand)] = Form.merged;
      }
    }
  }

  private formOf(node: number, way: Way): Form {
    const { tape } = this.survey;
    const op = tape.op(node);
    if (this.harmless.has(node)) return Form.kept;
    if (op === Op.abs) {
      const signs = this.facts.sign(tape.operand(node, 0));
      if (signs !== Way.both) return signs === Way.down ? Form.negative : Form.positive;
    }
    if (op === Op.abs || op === Op.max || op === Op.min) {
      if (way === (op === Op.min ? Way.up : Way.down)) return op === Op.abs ? Form.split : Form.epigraph;
      const isInfinite = (k: number): boolean => Math.abs(this.survey.fixed(tape.operand(node, k))) === Infinity;
      return op !== Op.abs && (isInfinite(0) || isInfinite(1)) ? Form.kept : Form.paired;
    }
    // A norm that is pushed up flees its tip.
    if (way === Way.up || !this.facts.isNorm(node)) return Form.kept;
    if (way === Way.down) return Form.cone;
    if (this.facts.isBlunt(node) && this.liesInSystem(node)) return Form.kept;
    // A name may well be minimized, which takes a cone. Elsewhere the tip is seldom reached, and rounding disturbs least.
    return this.named.has(node) ? Form.banded : Form.rounded;
  }

  /**
   * Whether a node is part of a system of equations, such as a flowsheet's with its smoothed max. The objective does not
   * drive it to a tip there, and widening it can take the other equations far from their solution.
   */
  private liesInSystem(node: number): boolean {
    const { posed, survey } = this;
    const row = this.owners[survey.slot(node)];
    if (row < 0 || posed.constraintLower[row] !== posed.constraintUpper[row]) return false;
    if (!this.definitions) {
      const norms = [...survey.nodes.keys()].filter((slot) => this.facts.isNorm(survey.nodes[slot]));
      this.definitions = definitionsOfObjective(posed, this.objectiveVariables, survey.variablesBeneath(norms));
    }
    return this.definitions[row] === 0;
  }

  private wayOfOperand(node: number, form: Form, k: number, way: Way): Way {
    const { survey } = this;
    const { tape } = survey;
    if (form === Form.negative) return opposite(way);
    if (form === Form.merged && tape.op(node) === Op.abs) return Way.both;
    if (form === Form.positive || form === Form.epigraph || form === Form.merged || form === Form.cone) return way;
    if (form !== Form.kept) return Way.both;
    const only = (convex: Way): Way => (way === convex ? way : Way.both);
    switch (tape.op(node)) {
      case Op.add:
      case Op.sum:
        return way;
      case Op.sub:
        return k === 0 ? way : opposite(way);
      case Op.neg:
        return opposite(way);
      case Op.mul:
        return times(way, signsOf(survey.fixed(tape.operand(node, 1 - k))));
      case Op.div:
        return times(way, signsOf(1 / survey.fixed(tape.operand(node, 1))));
      case Op.exp:
      case Op.expm1:
        return only(Way.down);
      case Op.sqrt:
      case Op.log:
      case Op.log1p:
      case Op.log2:
      case Op.log10:
        return only(Way.up);
      case Op.pow: {
        const exponent = survey.fixed(tape.operand(node, 1));
        if (exponent >= 1 && !(this.facts.sign(tape.operand(node, 0)) & Way.down)) return only(Way.down);
        return exponent > 0 && exponent < 1 ? only(Way.up) : Way.both;
      }
      default:
        return Way.both;
    }
  }

  private lookAtEquation(row: number): void {
    const { sum, survey } = this;
    sum.splitFunction(survey.problem, row);
    const moving = sum.addends.slice(0, sum.count).filter((ref) => survey.moves(ref));
    if (!moving.some((ref) => kindOf(ref) === Kind.variable)) return;
    for (const ref of moving) if (kindOf(ref) === Kind.node) this.named.add(ref);
  }

  /** Notes what an operation makes of the kinks and the dense sums right beneath it. */
  private lookAtOperands(node: number): void {
    const { survey } = this;
    const { tape } = survey;
    const op = tape.op(node);
    if (op === Op.mul) this.lookAtProduct(node);
    const exponent = op === Op.pow ? survey.fixed(tape.operand(node, 1)) : 1;
    const hasPole = op === Op.div || op === Op.log || op === Op.log2 || op === Op.log10 || exponent < 0;
    if (!hasPole && op !== Op.pow && op !== Op.sqrt) return;
    const operand = tape.operand(node, op === Op.div ? 1 : 0);
    if (this.lifts.has(operand) && (hasPole || op === Op.sqrt || (exponent > 0 && exponent < 1)))
      this.lifts.set(operand, true);
    if (kindOf(operand) !== Kind.node || tape.isShared(operand)) return;
    const isRamp =
      (survey.is(operand, Op.max) || survey.is(operand, Op.min)) &&
      [0, 1].some((k) => survey.fixed(tape.operand(operand, k)) === 0);
    const vanishesAtKink = isRamp || survey.is(operand, Op.abs) || this.facts.isNorm(operand);
    if (vanishesAtKink && (hasPole || exponent >= 2)) this.harmless.add(operand);
  }

  /** u·|u|ᵖ, the friction of a pipe, has a continuous slope. So has sign(u)·|u|ᵖ for p > 1. */
  private lookAtProduct(node: number): void {
    const { survey, facts } = this;
    const { tape } = survey;
    const factors = [tape.operand(node, 0), tape.operand(node, 1)];
    for (let k = 0; k < factors.length && k < factorLimit; k++) {
      const factor = factors[k];
      if (kindOf(factor) !== Kind.node || tape.isShared(factor)) continue;
      const op = tape.op(factor);
      if (op === Op.mul || op === Op.div || op === Op.neg) factors.push(tape.operand(factor, 0));
      if (op === Op.mul) factors.push(tape.operand(factor, 1));
    }
    for (const factor of factors) {
      const isPower = survey.is(factor, Op.pow) && !tape.isShared(factor);
      const kink = isPower ? tape.operand(factor, 0) : factor;
      if (!survey.is(kink, Op.abs) || tape.isShared(kink)) continue;
      const exponent = isPower ? survey.fixed(tape.operand(factor, 1)) : 1;
      const u = tape.operand(kink, 0);
      const smooths = (other: number): boolean =>
        facts.areSame(other, u) ||
        (exponent > 1 && survey.is(other, Op.sign) && facts.areSame(tape.operand(other, 0), u));
      if (exponent > 0 && factors.some(smooths)) this.harmless.add(kink);
    }
  }
}

/** Decides what becomes of each kink, and of the program's dense nodes, in a survey that has been evaluated. */
export function planChanges(survey: Survey, posed: Nlp, program: Program): Plan {
  const { forms, owners } = new Planner(survey, posed, program);
  return { forms, owners };
}
