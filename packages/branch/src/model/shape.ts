import type { SearchReport, SearchSettings } from '@optigraph/core';
import { DOWN, measureBends, UP } from './curvature.js';
import { stepOf } from './divisibility.js';
import type { Box, Point, Problem } from './problem.js';
import { samplePoints } from './samples.js';
import { findTerms, groupVariables, type Terms } from './terms.js';

/** What samples of a model's functions tell about it. */
export interface Shape {
  readonly samples: readonly Point[];
  readonly terms: Terms;
  readonly convexity: SearchReport['convexity'];
  /** For each row: 1 if it is convex, −1 if concave, and 0 if linear. Meaningless in a nonconvex model. */
  readonly signs: Int8Array;
  /** How much the objective differs between typical points. */
  readonly objectiveSpread: number;
  /** Any two plans' objectives differ by a multiple of this. 0 if there is no such number. */
  readonly objectiveStep: number;
}

const SAMPLES = 18;
const FEWEST_SAMPLES = 4;

/**
 * Whether an equality only defines a variable that the objective presses against the equality's convex side, as in
 * "minimize t subject to t = f(x)". Its other side then never binds.
 */
function definesCost(
  problem: Problem,
  terms: Terms,
  point: Point,
  uses: Int32Array,
  row: number,
  sign: number,
): boolean {
  const { starts, columns, m, box, isInteger } = problem;
  for (let k = starts[row]; k < starts[row + 1]; k++) {
    const j = columns[k];
    const cost = point.slopes[starts[m] + j];
    if (uses[j] > 1 || isInteger[j] || terms.varies[k] || terms.varies[starts[m] + j]) continue;
    if (sign * point.slopes[k] * cost < 0 && !Number.isFinite(cost > 0 ? box.lower[j] : box.upper[j])) return true;
  }
  return false;
}

export async function findShape(
  problem: Problem,
  box: Box,
  centre: Float64Array,
  convex: SearchSettings['convex'],
): Promise<Shape> {
  const { n, m, nlp, rowBounds, isLinear, columns, starts } = problem;
  const samples = await samplePoints(problem, box, centre, SAMPLES);
  const terms = findTerms(problem, samples, groupVariables(problem));
  const { bends, objectiveFactorized } = await measureBends(problem, terms, samples);
  const uses = new Int32Array(n);
  for (const j of columns.subarray(0, starts[m])) uses[j]++;

  const signs = new Int8Array(m + 1);
  let seemsConvex = samples.length >= FEWEST_SAMPLES;
  for (let row = 0; row <= m; row++) {
    const capped = row === m || rowBounds.upper[row] < Infinity;
    const floored = row < m && rowBounds.lower[row] > -Infinity;
    if (!(capped || floored) || (bends[row] === 0 && terms.byRow[row].length === 0)) continue;
    signs[row] = floored && (!capped || bends[row] === DOWN) ? -1 : 1;
    if (bends[row] & (signs[row] > 0 ? DOWN : UP)) seemsConvex = false;
    else if (capped && floored) seemsConvex &&= definesCost(problem, terms, samples[0], uses, row, signs[row]);
  }
  const proven = seemsConvex && !isLinear.includes(0) && nlp.quadraticObjective && objectiveFactorized;
  const assumed = convex === 'yes' ? samples.length > 0 : seemsConvex;
  const isFlat = samples.every(({ slopes }) =>
    slopes
      .subarray(starts[m])
      .every((slope, j) => box.lower[j] === box.upper[j] || slope === problem.origin.slopes[starts[m] + j]),
  );
  const changes = samples.slice(1).map(({ values }, s) => Math.abs(values[m] - samples[s].values[m]));
  return {
    samples,
    terms,
    convexity: convex === 'no' || !assumed ? 'nonconvex' : proven ? 'proven' : 'assumed',
    signs,
    objectiveSpread: changes.sort((a, b) => a - b)[changes.length >> 1] || 1,
    objectiveStep: nlp.quadraticObjective && samples.length >= FEWEST_SAMPLES && isFlat ? stepOf(problem, m) : 0,
  };
}
