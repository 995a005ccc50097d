import type { Bounds } from '../layout.js';
import { largestIn, type Part, span, type Tally } from '../part.js';
import { DAMPING } from './point.js';

type Pairs = Record<'z' | 'gaps', Float64Array>;
type Changes = Record<'zChanges' | 'gapChanges', Float64Array>;

/** Products gap·z within this factor of μ are central enough for a corrector. */
const SPREAD = 10;
/** A pair whose gap and z both vanish needs twice the predictor's length. Other pairs would not bear that much. */
const LONGEST = 1.2;

/** Sets `diagonal` to Σ: z/gap, summed over each variable's bounds. */
export function setBarrierCurvature(
  { bounds, z, gaps, diagonal }: Pairs & { bounds: Bounds; diagonal: Float64Array },
  part: Part,
): undefined {
  const { variable, starts } = bounds;
  const [from, to] = span(diagonal.length, part);
  diagonal.fill(0, from, to);
  for (let b = starts[from], end = starts[to]; b < end; b++) diagonal[variable[b]] += z[b] / gaps[b];
}

function negate(target: Float64Array, offset: number, source: Float64Array, from: number, to: number): void {
  for (let i = from; i < to; i++) target[offset + i] = -source[i];
}

/** Sets the Newton system's right-hand side, and `zChanges` to the change of z that would do if the gaps stayed. */
export function setRightHandSide(
  task: Pairs &
    Record<'dualResiduals' | 'residuals' | 'rhs' | 'zChanges', Float64Array> & {
      bounds: Bounds;
      mu: number;
      offsets?: Float64Array;
    },
  part: Part,
): undefined {
  const { z, gaps, dualResiduals, residuals, rhs, zChanges, mu, offsets } = task;
  const { variable, sign, oneSided, starts } = task.bounds;
  const size = dualResiduals.length;
  const damping = DAMPING * mu;
  const [from, to] = span(size, part);
  negate(rhs, 0, dualResiduals, from, to);
  negate(rhs, size, residuals, ...span(residuals.length, part));
  for (let b = starts[from], end = starts[to]; b < end; b++) {
    const change = (offsets === undefined ? mu : mu + offsets[b]) / gaps[b] - z[b];
    zChanges[b] = change;
    rhs[variable[b]] += sign[b] * (change - damping * oneSided[b]);
  }
}

/** The largest share of itself that a positive value loses. */
function greatestLoss(values: Float64Array, changes: Float64Array, from: number, to: number): number {
  let loss = 0;
  for (let b = from; b < to; b++) if (-changes[b] > loss * values[b]) loss = -changes[b] / values[b];
  return loss;
}

/** Greatest: the change of a variable, and the shares of itself that a gap and a multiplier lose. */
export function measureStep(task: Pairs & Changes & { wChanges: Float64Array }, part: Part): Tally {
  const { z, gaps, zChanges, gapChanges, wChanges } = task;
  const [from, to] = span(z.length, part);
  const norm = largestIn(wChanges, ...span(wChanges.length, part));
  return { greatest: [norm, greatestLoss(gaps, gapChanges, from, to), greatestLoss(z, zChanges, from, to)], sums: [] };
}

type Completion = Pairs & Changes & { bounds: Bounds; wChanges: Float64Array };

function deriveChanges(
  { z, gaps, zChanges, gapChanges, wChanges, bounds }: Completion,
  from: number,
  to: number,
): void {
  const { variable, sign } = bounds;
  for (let b = from; b < to; b++) {
    const change = sign[b] * wChanges[variable[b]];
    gapChanges[b] = change;
    zChanges[b] -= (z[b] / gaps[b]) * change;
  }
}

/** Derives the changes of gaps and z from that of the variables, and then does as `measureStep`. */
export function completeStep(task: Completion, part: Part): Tally {
  deriveChanges(task, ...span(task.z.length, part));
  return measureStep(task, part);
}

/** Adds to each bound's offset, or to 0 if `fresh`, what would bring its product back towards μ after the given steps. */
export function aimAtCentre(
  task: Pairs & Changes & { offsets: Float64Array; fresh: boolean; primal: number; dual: number; mu: number },
  part: Part,
): undefined {
  const { z, gaps, zChanges, gapChanges, offsets, fresh, primal, dual, mu } = task;
  const least = mu / SPREAD;
  const greatest = mu * SPREAD;
  const [from, to] = span(z.length, part);
  for (let b = from; b < to; b++) {
    const product = (gaps[b] + primal * gapChanges[b]) * (z[b] + dual * zChanges[b]);
    if (fresh) offsets[b] = 0;
    if (product < least) offsets[b] += least - product;
    else if (product > greatest) offsets[b] += Math.max(-greatest, greatest - product);
  }
}

type Prediction = Pairs & Changes & { offsets: Float64Array; primal: number; dual: number; mu: number };

function setOffsets(
  { z, gaps, zChanges, gapChanges, offsets, primal, dual, mu }: Prediction,
  from: number,
  to: number,
): number {
  let sum = 0;
  for (let b = from; b < to; b++) {
    sum += (gaps[b] + primal * gapChanges[b]) * (z[b] + dual * zChanges[b]);
    const product = gaps[b] * z[b];
    const missed = gapChanges[b] * zChanges[b];
    const fall = Math.max(0, 1 - mu / product);
    const length = Math.min(LONGEST, (2 * fall) / (1 + Math.sqrt(Math.max(0, 1 - (4 * missed * fall) / product))));
    offsets[b] = -missed * length * length;
  }
  return sum;
}

/**
 * Sets each offset to cancel the product of a predictor's two changes, at the length t at which that pair alone would
 * come to `mu`: the lesser root of gap·z·(1 − t) + Δgap·Δz·t² = mu. Mehrotra takes t = 1, which overshoots wildly for
 * a pair that blocks the predictor. Sums: the products gap·z after the given steps.
 */
export function predictProducts(task: Prediction, part: Part): Tally {
  return { greatest: [], sums: [setOffsets(task, ...span(task.z.length, part))] };
}
