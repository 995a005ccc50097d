import type { Phase } from '../phase.js';

/**
 * Lengthens a step that a few bounds cut short (Gondzio 1996). Each corrector looks at the products gap·z some way
 * beyond the present limit, and aims those that stray from μ back towards it, for the price of one substitution.
 */
export async function correctCentrality(phase: Phase): Promise<void> {
  const { point, mu, newton } = phase;
  const { maxCorrectors } = phase.attempt.settings;
  if (maxCorrectors === 0) return;
  let primal = phase.primalLimit();
  let dual = phase.dualLimit();
  let offsets: Float64Array | undefined;
  for (let round = 0; round < maxCorrectors && Math.min(primal, dual) < 0.9; round++) {
    offsets ??= new Float64Array(point.z.length);
    const [farPrimal, farDual] = [primal, dual].map((length) => Math.min(1, 1.5 * length + 0.1));
    const { gaps, z } = phase.step;
    for (let b = 0; b < z.length; b++) {
      const product = (point.gaps[b] + farPrimal * gaps[b]) * (point.z[b] + farDual * z[b]);
      if (product < 0.1 * mu) offsets[b] += 0.1 * mu - product;
    }
    await newton.solve(point, { mu, offsets }, phase.spareStep);
    const [newPrimal, newDual] = [phase.primalLimit(phase.spareStep), phase.dualLimit(phase.spareStep)];
    if (newPrimal + newDual < 1.01 * (primal + dual)) return;
    phase.swapSteps();
    [primal, dual] = [newPrimal, newDual];
  }
}
