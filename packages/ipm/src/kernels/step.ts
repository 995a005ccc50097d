import type { Bounds } from '../problem/problem.js';
import { largestIn, type Part, span, type Tally } from './part.js';
import { DAMPING } from './point.js';

type Pairs = Record<'z' | 'gaps', Float64Array>;
type Changes = Record<'zChanges' | 'gapChanges', Float64Array>;

/** Products gap·z within this factor of μ are central enough for a corrector. */
const SPREAD = 10;

/** Sets `diagonal` to Σ: z/gap, summed over each variable's bounds. */
export function setBarrierCurvature(
  { bounds, z, gaps, diagonal }: Pairs & { bounds: Bounds; diagonal: Float64Array },
  part: Part,
): undefined {
  const { variable, starts } = bounds;
  const [from, to] = span(diagonal.length, part);
  for (let j = from; j < to; j++) diagonal[j] = 0;
  for (let b = starts[from], end = starts[to]; b < end; b++) diagonal[variable[b]] += z[b] / gaps[b];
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
  for (let j = from; j < to; j++) rhs[j] = -dualResiduals[j];
  for (let b = starts[from], end = starts[to]; b < end; b++) {
    const change = (offsets === undefined ? mu : mu + offsets[b]) / gaps[b] - z[b];
    zChanges[b] = change;
    rhs[variable[b]] += sign[b] * (change - damping * oneSided[b]);
  }
  const [firstRow, endRow] = span(residuals.length, part);
  for (let i = firstRow; i < endRow; i++) rhs[size + i] = -residuals[i];
}

/** Greatest: the change of a variable, and the shares of itself that a gap and a multiplier lose. */
export function measureStep(task: Pairs & Changes & { wChanges: Float64Array }, part: Part): Tally {
  const { z, gaps, zChanges, gapChanges, wChanges } = task;
  let primal = 0;
  let dual = 0;
  const [from, to] = span(z.length, part);
  for (let b = from; b < to; b++) {
    if (-gapChanges[b] > primal * gaps[b]) primal = -gapChanges[b] / gaps[b];
    if (-zChanges[b] > dual * z[b]) dual = -zChanges[b] / z[b];
  }
  return { greatest: [largestIn(wChanges, ...span(wChanges.length, part)), primal, dual], sums: [] };
}

/** Derives the changes of gaps and z from that of the variables, and then does as `measureStep`. */
export function completeStep(task: Pairs & Changes & { bounds: Bounds; wChanges: Float64Array }, part: Part): Tally {
  const { z, gaps, zChanges, gapChanges, wChanges } = task;
  const { variable, sign } = task.bounds;
  const [from, to] = span(z.length, part);
  for (let b = from; b < to; b++) {
    const change = sign[b] * wChanges[variable[b]];
    gapChanges[b] = change;
    zChanges[b] -= (z[b] / gaps[b]) * change;
  }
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
