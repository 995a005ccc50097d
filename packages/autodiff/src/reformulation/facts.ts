import type { Nlp } from '@optigraph/core';
import { Kind, kindOf } from '../model/tape.js';
import { positionOfLeaf } from '../nlp/problem.js';
import { Op } from '../operators.js';
import type { Survey } from './survey.js';

/** A set of the two directions of the number line: the signs that a value may have, or the ways that it is pushed. */
export enum Way {
  none,
  down,
  up,
  both,
}

export function opposite(way: Way): Way {
  return way === Way.down ? Way.up : way === Way.up ? Way.down : way;
}

/** The ways of a product. */
export function times(a: Way, b: Way): Way {
  return (b & Way.up ? a : Way.none) | (b & Way.down ? opposite(a) : Way.none);
}

/** The signs of the numbers from `least` to `most`. */
export function signsOf(least: number, most: number = least): Way {
  return (least >= 0 ? Way.none : Way.down) | (most <= 0 ? Way.none : Way.up);
}

/** Under a root, a constant this far below the size of the squares leaves the tip too sharp for Newton steps. */
const negligibleConstant = 1e-4;
const comparedDepth = 6;

/** What is known about each node of an evaluated survey anywhere within the variables' bounds. */
export class Facts {
  private readonly survey: Survey;
  private readonly bounds: Pick<Nlp, 'variableLower' | 'variableUpper'>;
  private readonly signs: Uint8Array;
  /** For a constant plus a positive combination of squares, the constant. Otherwise NaN. */
  private readonly rests: Float64Array;

  constructor(survey: Survey, bounds: Pick<Nlp, 'variableLower' | 'variableUpper'>) {
    const { nodes } = survey;
    this.survey = survey;
    this.bounds = bounds;
    this.signs = new Uint8Array(nodes.length);
    this.rests = new Float64Array(nodes.length);
    for (let slot = 0; slot < nodes.length; slot++) {
      if (!survey.moves(nodes[slot])) continue;
      this.rests[slot] = this.restOfOperation(nodes[slot]);
      this.signs[slot] = this.rests[slot] >= 0 ? Way.up : this.signOfOperation(nodes[slot]);
    }
  }

  sign(ref: number): Way {
    const { survey, bounds } = this;
    if (!survey.moves(ref)) return signsOf(survey.value(ref));
    if (kindOf(ref) === Kind.node) return this.signs[survey.slot(ref)];
    const position = positionOfLeaf(survey.problem, ref);
    return signsOf(bounds.variableLower[position], bounds.variableUpper[position]);
  }

  /** Whether a node is the root of a sum of squares. */
  isNorm(node: number): boolean {
    const { survey } = this;
    const { tape } = survey;
    const isRoot = survey.is(node, Op.sqrt) || (survey.is(node, Op.pow) && survey.fixed(tape.operand(node, 1)) === 0.5);
    if (!isRoot || !survey.moves(node)) return false;
    const squares = tape.operand(node, 0);
    const rest = this.rest(squares);
    return rest >= 0 && rest <= negligibleConstant * survey.size(squares);
  }

  /** Whether a norm has a constant under its root, as in √(u² + ε²), and so no tip. */
  isBlunt(norm: number): boolean {
    return this.rest(this.survey.tape.operand(norm, 0)) > 0;
  }

  /** Whether two references are spelled alike. Files repeat an expression that a program would share. */
  areSame(a: number, b: number, depth: number = comparedDepth): boolean {
    const { tape } = this.survey;
    if (a === b) return true;
    if (kindOf(a) === Kind.constant && kindOf(b) === Kind.constant) return tape.value(a) === tape.value(b);
    if (depth === 0 || kindOf(a) !== Kind.node || !this.survey.is(b, tape.op(a)) || tape.op(a) === Op.call)
      return false;
    const count = tape.operandCount(a);
    if (count !== tape.operandCount(b)) return false;
    for (let k = 0; k < count; k++) if (!this.areSame(tape.operand(a, k), tape.operand(b, k), depth - 1)) return false;
    return true;
  }

  private rest(ref: number): number {
    const { survey } = this;
    return kindOf(ref) === Kind.node && survey.moves(ref) ? this.rests[survey.slot(ref)] : survey.fixed(ref);
  }

  /** Whether `scaled` is `ref` times a fixed factor that is not negative. */
  private isMultiple(scaled: number, ref: number): boolean {
    const { survey } = this;
    if (!survey.is(scaled, Op.mul)) return false;
    const [a, b] = [survey.tape.operand(scaled, 0), survey.tape.operand(scaled, 1)];
    return (survey.fixed(a) >= 0 && this.areSame(b, ref)) || (survey.fixed(b) >= 0 && this.areSame(a, ref));
  }

  private restOfOperation(node: number): number {
    const { survey } = this;
    const { tape } = survey;
    const op = tape.op(node);
    if (op === Op.add || op === Op.sum) {
      let total = 0;
      for (let k = tape.operandCount(node) - 1; k >= 0; k--) total += this.rest(tape.operand(node, k));
      return total;
    }
    if (op !== Op.mul && op !== Op.div && op !== Op.pow) return NaN;
    const [a, b] = [tape.operand(node, 0), tape.operand(node, 1)];
    const second = survey.fixed(b);
    if (op === Op.pow) return second > 0 && second % 2 === 0 ? 0 : NaN;
    if (op === Op.div) return second > 0 ? this.rest(a) / second : NaN;
    if (second >= 0 || survey.fixed(a) >= 0) return this.rest(a) * this.rest(b);
    return this.areSame(a, b) || this.isMultiple(a, b) || this.isMultiple(b, a) ? 0 : NaN;
  }

  private signOfOperation(node: number): Way {
    const { tape } = this.survey;
    const count = tape.operandCount(node);
    const a = count > 0 ? this.sign(tape.operand(node, 0)) : Way.both;
    const b = count > 1 ? this.sign(tape.operand(node, 1)) : Way.both;
    switch (tape.op(node)) {
      case Op.add:
      case Op.sum: {
        let signs = a;
        for (let k = 1; k < count; k++) signs |= this.sign(tape.operand(node, k));
        return signs;
      }
      case Op.sub:
        return a | opposite(b);
      case Op.neg:
        return opposite(a);
      case Op.mul:
      case Op.div:
        return times(a, b);
      case Op.max:
        return (a & b & Way.down) | ((a | b) & Way.up);
      case Op.min:
        return (a & b & Way.up) | ((a | b) & Way.down);
      case Op.pow:
        return a & Way.down ? Way.both : Way.up;
      case Op.abs:
      case Op.sqrt:
      case Op.exp:
        return Way.up;
      default:
        return Way.both;
    }
  }
}
