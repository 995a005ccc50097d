import { addScaled, dot, stepToBoundary } from '../space/vectors.js';
import type { Barrier, StepFamily } from './barrier.js';

const GOLDEN = (3 - Math.sqrt(5)) / 2;
const SECTIONS = 8;

/** The minimizer of a function on an interval of positive numbers, roughly, by golden sections. */
async function minimize(quality: (mu: number) => Promise<number>, from: number, to: number): Promise<number> {
  const sample = async (mu: number): Promise<{ mu: number; value: number }> => ({ mu, value: await quality(mu) });
  let [low, high] = [from, to];
  let left = await sample(low + GOLDEN * (high - low));
  let right = await sample(high - GOLDEN * (high - low));
  for (let section = 0; section < SECTIONS && high - low > 0.01 * high; section++) {
    if (left.value > right.value) [low, left, right] = [left.mu, right, await sample(high - GOLDEN * (high - left.mu))];
    else [high, right, left] = [right.mu, left, await sample(low + GOLDEN * (right.mu - low))];
  }
  const best = left.value < right.value ? left : right;
  const end = low === from ? await sample(from) : high === to ? await sample(to) : best;
  return end.value < best.value ? end.mu : best.mu;
}

/**
 * The μ for which the step `affine + μ·centering` leaves the least error in the linearized optimality conditions:
 * the quality function of Nocedal, Wächter and Waltz 2009, eq. 4.2.
 */
export async function bestMu(
  { tau, least }: Barrier,
  { point, affine, centering }: StepFamily,
  greatestMu: number,
): Promise<number> {
  const { across } = point.problem.space;
  const gapChanges = point.problem.workArray('gap changes', point.z.length);
  const zChanges = point.problem.workArray('multiplier changes', point.z.length);
  const meanSquare = async (values: Float64Array): Promise<number> =>
    (await across.sum(dot(values, values))) / Math.max(1, await across.sum(values.length));
  const [dualError, primalError] = [await meanSquare(point.dualResiduals), await meanSquare(point.residuals)];
  const quality = async (mu: number): Promise<number> => {
    const { gaps, z } = point;
    addScaled(gapChanges, affine.gaps, mu, centering.gaps);
    addScaled(zChanges, affine.z, mu, centering.z);
    const primal = await across.min(stepToBoundary(gaps, gapChanges, tau));
    const dual = await across.min(stepToBoundary(z, zChanges, tau));
    let products = 0;
    for (let b = 0; b < z.length; b++) {
      const product = (gaps[b] + primal * gapChanges[b]) * (z[b] + dual * zChanges[b]);
      products += product * product;
    }
    return (
      (1 - dual) ** 2 * dualError + (1 - primal) ** 2 * primalError + (await across.sum(products)) / point.boundCount
    );
  };
  const mean = point.meanProduct;
  const clamp = (mu: number): number => Math.max(least, Math.min(greatestMu, mu));
  const rising = (await quality(0.99 * mean)) > (await quality(mean));
  const [from, to] = rising ? [clamp(mean), clamp(100 * mean)] : [clamp(1e-6 * mean), clamp(0.99 * mean)];
  return from < to ? minimize(quality, from, to) : from;
}
