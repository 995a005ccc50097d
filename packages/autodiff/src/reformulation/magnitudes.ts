import type { Nlp } from '@optigraph/core';
import { SumSplitter } from '../model/split-sum.js';
import { Kind, kindOf } from '../model/tape.js';
import { positionOfLeaf } from '../nlp/problem.js';
import { Op } from '../operators.js';
import { Survey } from './survey.js';

const passes = 3;
/** A start this far below the terms beside it stands for 0, as in the result of an earlier solve. */
const negligibleStart = 1e-6;
/** A start counts as no nearer to a kink than this share of the terms that meet there. */
const leastDistance = 1e-2;

function largestFinite(a: number, b: number): number {
  return Math.max(...[a, b].map((bound) => (Number.isFinite(bound) ? Math.abs(bound) : 0)));
}

/** The mean of the guesses at each of some magnitudes, taken over their logarithms. */
class Guesses {
  private readonly totals: Map<number, [logarithms: number, count: number]> = new Map();

  add(ref: number, magnitude: number): void {
    const [logarithms, count] = this.totals.get(ref) ?? [0, 0];
    this.totals.set(ref, [logarithms + Math.log(magnitude), count + 1]);
  }

  /** 0 where there is none. */
  of(ref: number): number {
    const total = this.totals.get(ref);
    return total ? Math.exp(total[0] / total[1]) : 0;
  }

  refs(): Iterable<number> {
    return this.totals.keys();
  }
}

/** Takes each variable, and each node of unknown size, to be as large as the terms that it is added to. */
function guessFromSums(survey: Survey, posed: Nlp, guesses: Guesses): void {
  const { tape, problem, functions, nodes } = survey;
  const sum = new SumSplitter(tape);
  const learn = (root: number, side: number): void => {
    sum.clear();
    sum.add(root, 1, true);
    let known = side + Math.abs(sum.constant);
    for (let k = 0; k < sum.count; k++) known += Math.abs(sum.weights[k]) * survey.size(sum.addends[k]);
    for (let k = 0; k < sum.count && known > 0; k++) {
      const ref = sum.addends[k];
      if (kindOf(ref) === Kind.variable || survey.size(ref) === 0) guesses.add(ref, known / Math.abs(sum.weights[k]));
    }
  };
  for (const i of functions) {
    if (i >= 0) learn(problem.rows[i], largestFinite(posed.constraintLower[i], posed.constraintUpper[i]));
  }
  for (const node of nodes) {
    if (tape.isShared(node)) learn(node, 0);
    if (tape.op(node) <= Op.neg || tape.op(node) === Op.sum) continue;
    for (let k = tape.operandCount(node) - 1; k >= 0; k--) {
      const operand = tape.operand(node, k);
      if (kindOf(operand) === Kind.node && !tape.isShared(operand)) learn(operand, 0);
    }
  }
}

/** The objective as −1, and the rows that share a variable with the nodes in some slots. */
function functionsNear(survey: Survey, slots: readonly number[], posed: Nlp): Int32Array {
  const isUsed = survey.variablesBeneath(slots);
  const { rows, columns } = posed.jacobianPattern;
  return Int32Array.from(new Set([-1, ...rows.filter((_, entry) => isUsed[columns[entry]])]));
}

/** The distance of a kink's argument from the tip, at the survey's point. */
function distanceOf(survey: Survey, slot: number): number {
  const node = survey.nodes[slot];
  if (!survey.is(node, Op.min) && !survey.is(node, Op.max)) return survey.value(node);
  return Math.abs(survey.value(survey.tape.operand(node, 0)) - survey.value(survey.tape.operand(node, 1)));
}

/**
 * For each kink, how far its argument is likely to move, in its own units. Where the start x says nothing, that comes
 * from the terms beside its variables, from their bounds, or from the terms beside the kink. Only where the model is
 * silent on all of these does a variable count as 1. Leaves the survey at x.
 */
export function reachesOf(survey: Survey, slots: readonly number[], posed: Nlp, x: Float64Array): Float64Array {
  if (slots.length === 0) return new Float64Array(0);
  const near = new Survey(survey.problem, functionsNear(survey, slots, posed));
  const magnitudes = x.map(Math.abs);
  const guesses = new Guesses();
  const sizeOf = (slot: number): number => survey.size(survey.nodes[slot]);
  for (let pass = 0; pass < passes && (pass === 0 || slots.some((slot) => sizeOf(slot) === 0)); pass++) {
    near.evaluate(x, magnitudes);
    guessFromSums(near, posed, guesses);
    for (const ref of guesses.refs()) {
      const j = positionOfLeaf(survey.problem, ref);
      if (j >= 0 && magnitudes[j] < negligibleStart * guesses.of(ref)) magnitudes[j] = guesses.of(ref);
    }
    for (let j = 0; j < x.length && pass > 0; j++)
      magnitudes[j] ||= largestFinite(posed.variableLower[j], posed.variableUpper[j]);
    survey.evaluate(x, magnitudes);
  }
  const sizes = slots.map((slot) => sizeOf(slot) || guesses.of(survey.nodes[slot]));
  if (sizes.includes(0))
    survey.evaluate(
      x,
      magnitudes.map((magnitude) => magnitude || 1),
    );
  return Float64Array.from(slots, (slot, k) => {
    const distance = distanceOf(survey, slot);
    return Math.max(distance < Infinity ? distance : 0, leastDistance * (sizes[k] || sizeOf(slot))) || 1;
  });
}
