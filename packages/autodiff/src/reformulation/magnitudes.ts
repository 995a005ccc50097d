import type { Nlp } from '@optigraph/core';
import { SumSplitter } from '../model/split-sum.js';
import { Kind, kindOf } from '../model/tape.js';
import { positionOfLeaf, type TapeProblem } from '../nlp/problem.js';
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

/**
 * A likely magnitude for each variable, in its own units. One that starts at 0 is taken to be as large as the terms
 * that it is added to, or failing those as its bounds. Only where the model says nothing at all is it 1.
 */
function guessMagnitudes(problem: TapeProblem, functions: Int32Array, posed: Nlp, x: Float64Array): Float64Array {
  const { tape, rows } = problem;
  const survey = new Survey(problem, functions);
  const magnitudes = x.map(Math.abs);
  const sum = new SumSplitter(tape);
  const [logarithms, counts] = [new Float64Array(x.length), new Float64Array(x.length)];
  const learn = (root: number, side: number): void => {
    if (kindOf(root) !== Kind.node) return;
    sum.clear();
    sum.add(root, 1, true);
    let known = side + Math.abs(sum.constant);
    for (let k = 0; k < sum.count; k++) known += Math.abs(sum.weights[k]) * survey.size(sum.addends[k]);
    for (let k = 0; k < sum.count && known > 0; k++) {
      const j = positionOfLeaf(problem, sum.addends[k]);
      if (j < 0) continue;
      logarithms[j] += Math.log(known / Math.abs(sum.weights[k]));
      counts[j]++;
    }
  };
  for (let pass = 0; pass < passes && (pass === 0 || magnitudes.includes(0)); pass++) {
    survey.evaluate(x, magnitudes);
    for (const i of functions.subarray(1))
      learn(rows[i], largestFinite(posed.constraintLower[i], posed.constraintUpper[i]));
    for (const node of survey.nodes) {
      if (tape.op(node) <= Op.neg || tape.op(node) === Op.sum) continue;
      for (let k = tape.operandCount(node) - 1; k >= 0; k--) {
        const operand = tape.operand(node, k);
        if (kindOf(operand) === Kind.node && !tape.isShared(operand)) learn(operand, 0);
      }
    }
    for (const node of survey.nodes) if (tape.isShared(node)) learn(node, 0);
    for (let j = 0; j < x.length; j++) {
      const guess = counts[j] > 0 ? Math.exp(logarithms[j] / counts[j]) : 0;
      if (magnitudes[j] < negligibleStart * guess) magnitudes[j] = guess;
      if (pass > 0) magnitudes[j] ||= largestFinite(posed.variableLower[j], posed.variableUpper[j]);
    }
  }
  return magnitudes.map((magnitude) => magnitude || 1);
}

/** The objective as −1, and the rows that share a variable with the nodes in some slots. */
function functionsNear(survey: Survey, slots: readonly number[], posed: Nlp): Int32Array {
  const { tape, nodes, problem } = survey;
  const isBeneath = new Uint8Array(nodes.length);
  const isUsed = new Uint8Array(posed.variableCount);
  for (const slot of slots) isBeneath[slot] = 1;
  for (let slot = nodes.length - 1; slot >= 0; slot--) {
    for (let k = tape.operandCount(nodes[slot]) - 1; k >= 0 && isBeneath[slot]; k--) {
      const ref = tape.operand(nodes[slot], k);
      if (kindOf(ref) === Kind.node) isBeneath[survey.slot(ref)] = 1;
      else if (survey.moves(ref)) isUsed[positionOfLeaf(problem, ref)] = 1;
    }
  }
  const { rows, columns } = posed.jacobianPattern;
  return Int32Array.from(new Set([-1, ...rows.filter((_, entry) => isUsed[columns[entry]])]));
}

/** The distance of a kink's argument from the tip, at the survey's point. */
export function distanceOf(survey: Survey, slot: number): number {
  const node = survey.nodes[slot];
  if (!survey.is(node, Op.min) && !survey.is(node, Op.max)) return survey.value(node);
  return Math.abs(survey.value(survey.tape.operand(node, 0)) - survey.value(survey.tape.operand(node, 1)));
}

/** For each kink, how far its argument is likely to move, in its own units. It leaves the survey at x. */
export function reachesOf(survey: Survey, slots: readonly number[], posed: Nlp, x: Float64Array): Float64Array {
  if (slots.length > 0)
    survey.evaluate(x, guessMagnitudes(survey.problem, functionsNear(survey, slots, posed), posed, x));
  return Float64Array.from(slots, (slot) => {
    const distance = distanceOf(survey, slot);
    return Math.max(distance < Infinity ? distance : 0, leastDistance * survey.size(survey.nodes[slot])) || 1;
  });
}
