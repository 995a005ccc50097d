import type { Nlp } from '@optigraph/core';
import { SumSplitter } from '../model/split-sum.js';
import { Kind, kindOf } from '../model/tape.js';
import { Op } from '../operators.js';
import { fixedValue, positionOfLeaf, type TapeProblem } from './problem.js';

/** Products nested more deeply are not looked into. */
const deepestProduct = 8;
const none = -1;

/** Reads a function as `±w·g + Σ ±squares`, where w is a variable, and g and any factors of the squares keep one sign. */
class SignReader {
  /** The position of w. */
  variable: number = none;
  private readonly problem: TapeProblem;
  private readonly posed: Nlp;
  private readonly sum: SumSplitter;
  /** Of the product that is being read: whether it has a square, and its factor of unknown sign. */
  private hasSquare = false;
  private unknown: number = none;

  constructor(problem: TapeProblem, posed: Nlp) {
    this.problem = problem;
    this.posed = posed;
    this.sum = new SumSplitter(problem.tape);
  }

  /** The sign of w's term, if the function has that form and all its squares have the other sign. Otherwise 0. */
  read(row: number): number {
    const { sum } = this;
    sum.splitFunction(this.problem, row);
    let ofVariable = 0;
    let ofSquares = 0;
    for (let k = 0; k < sum.count; k++) {
      if (this.splitFurther(sum.addends[k], sum.weights[k])) continue;
      this.hasSquare = false;
      this.unknown = none;
      const sign = Math.sign(sum.weights[k]) * this.signOfProduct(sum.addends[k], deepestProduct);
      if (sign === 0) continue;
      if (Number.isNaN(sign) || this.hasSquare === (this.unknown !== none)) return 0;
      if (this.hasSquare ? sign === -ofSquares : ofVariable !== 0) return 0;
      if (this.hasSquare) ofSquares = sign;
      else {
        ofVariable = sign;
        this.variable = this.unknown;
      }
    }
    return sum.constant === 0 && ofSquares === -ofVariable ? ofVariable : 0;
  }

  /** The splitter stops at a parameter's factor, whose value it may not rely on. This appends what that multiplies. */
  private splitFurther(ref: number, weight: number): boolean {
    const { tape } = this.problem;
    if (kindOf(ref) !== Kind.node || tape.isShared(ref)) return false;
    const op = tape.op(ref);
    if (op !== Op.mul && op !== Op.div) return false;
    const at = op === Op.mul && this.isFixed(tape.operand(ref, 0)) ? 0 : 1;
    const factor = this.isFixed(tape.operand(ref, at)) ? fixedValue(this.problem, tape.operand(ref, at)) : 0;
    if (factor !== 0) this.sum.add(tape.operand(ref, 1 - at), factor > 0 ? weight : -weight);
    return factor !== 0;
  }

  private isFixed(ref: number): boolean {
    return kindOf(ref) !== Kind.node && positionOfLeaf(this.problem, ref) < 0;
  }

  /** The sign of a product's factors but for squares and one `unknown` variable. NaN if it has other factors. */
  private signOfProduct(ref: number, depth: number): number {
    const { tape } = this.problem;
    if (kindOf(ref) !== Kind.node) {
      const sign = this.signOfLeaf(ref);
      if (!Number.isNaN(sign) || this.unknown !== none) return sign;
      this.unknown = positionOfLeaf(this.problem, ref);
      return 1;
    }
    const op = tape.op(ref);
    if (depth === 0 || (op !== Op.neg && op !== Op.mul && op !== Op.div && op !== Op.pow)) return Number.NaN;
    const first = tape.operand(ref, 0);
    if (op === Op.neg) return -this.signOfProduct(first, depth - 1);
    const second = tape.operand(ref, 1);
    const exponent = op === Op.pow && this.isFixed(second) ? fixedValue(this.problem, second) : Number.NaN;
    if ((exponent > 0 && exponent % 2 === 0) || (op === Op.mul && first === second)) {
      this.hasSquare = true;
      return 1;
    }
    if (op === Op.mul) return this.signOfProduct(first, depth - 1) * this.signOfProduct(second, depth - 1);
    if (op !== Op.div || kindOf(second) === Kind.node) return Number.NaN;
    return this.signOfProduct(first, depth - 1) / (this.signOfLeaf(second) || Number.NaN);
  }

  /** NaN for a variable whose bounds do not keep it from 0, so that no implied bound is used to imply another. */
  private signOfLeaf(ref: number): number {
    const position = positionOfLeaf(this.problem, ref);
    if (position < 0) return Math.sign(fixedValue(this.problem, ref));
    return this.posed.variableLower[position] > 0 ? 1 : this.posed.variableUpper[position] < 0 ? -1 : Number.NaN;
  }
}

/** Every function that is undefined somewhere is curved in the variable that takes it there. */
function unmarkCurved(marks: Uint8Array, { rows, columns }: NonNullable<Nlp['hessianPattern']>): void {
  for (let k = 0; k < rows.length; k++) if (rows[k] === columns[k]) marks[rows[k]] = 0;
}

/** `Nlp.impliedLowerBounds`, for the bounds of 0 that follow from a constraint such as `w·p = f²` with p ≥ 1, or `w ≥ x² + y²`. */
export function impliedLowerBounds(problem: TapeProblem, posed: Nlp): Uint8Array | undefined {
  const { variableLower, variableUpper, constraintLower, constraintUpper, linearConstraints, hessianPattern } = posed;
  if (!hessianPattern || !variableLower.includes(0)) return undefined;
  const reader = new SignReader(problem, posed);
  let marks: Uint8Array | undefined;
  for (let i = 0; i < problem.rows.length; i++) {
    if (linearConstraints?.[i] || (constraintLower[i] !== 0 && constraintUpper[i] !== 0)) continue;
    const sign = reader.read(i);
    // The squares can only press w's term away from 0 where the row's bound holds it against them.
    if (sign === 0 || (sign > 0 ? constraintLower : constraintUpper)[i] !== 0) continue;
    const j = reader.variable;
    if (variableLower[j] !== 0 || variableUpper[j] === 0) continue;
    marks ??= new Uint8Array(variableLower.length);
    marks[j] = 1;
  }
  if (marks) unmarkCurved(marks, hessianPattern);
  return marks;
}
