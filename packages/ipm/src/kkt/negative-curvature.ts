import type { Problem } from '../problem/problem.js';
import { addScaled, dot, maxNorm } from '../space/vectors.js';
import type { KktSystem } from './system.js';

const CONJUGATE_STEPS = 30;
const INVERSE_STEPS = 3;
/** The share of the first residual, squared, at which no direction is left to search. */
const EXHAUSTED = 1e-16;

/** A change of the variables that keeps the linearized constraints, and dᵀ(H + Σ)d < 0 along it. Its largest entry is ±1. */
export interface Descent {
  readonly direction: Float64Array;
  readonly curvature: number;
}

/**
 * Searches for negative curvature of W = H + Σ on the constraints' null space, given the factors for W + shift·I,
 * which is definite there. Conjugate gradients on W, with those factors as the preconditioner, meet such a direction
 * unless W is definite too (Gould, Hribar and Nocedal 2001). Inverse iteration then turns it towards the steepest one.
 */
export async function findNegativeCurvature(
  system: KktSystem,
  problem: Problem,
  shift: number,
): Promise<Descent | undefined> {
  const { space, size, constraintCount } = problem;
  const [rhs, solution] = [space.reals(size + constraintCount), space.reals(size + constraintCount)];
  const [residual, solved] = [rhs.subarray(0, size), solution.subarray(0, size)];
  // `image` is (W + shift·I)·direction, up to a combination of the constraints' gradients.
  const [direction, image] = [space.reals(size), space.reals(size)];
  const { across } = space;
  let curvature = 0;
  for (let j = 0; j < size; j++) residual[j] = Math.sin(1 + j * j);
  let [first, last] = [0, Infinity];
  for (let step = 0; !(curvature < 0); step++) {
    if (step > 0) {
      const length = last / curvature;
      for (let j = 0; j < size; j++) residual[j] -= length * (image[j] - shift * direction[j]);
    }
    await system.solve(rhs, solution);
    const product = await across.sum(dot(residual, solved));
    first ||= product;
    if (step === CONJUGATE_STEPS || !(product > EXHAUSTED * first)) return undefined;
    addScaled(direction, solved, product / last, direction);
    addScaled(image, residual, product / last, image);
    last = product;
    curvature = await across.sum(dot(direction, image) - shift * dot(direction, direction));
  }
  for (let step = 0; step < INVERSE_STEPS; step++) {
    const length = await across.max(maxNorm(direction));
    for (let j = 0; j < size; j++) residual[j] = direction[j] / length;
    await system.solve(rhs, solution);
    direction.set(solved);
  }
  const length = await across.max(maxNorm(direction));
  for (let j = 0; j < size; j++) direction[j] /= length;
  const found = (await system.curvature(direction)) - shift * (await across.sum(dot(direction, direction)));
  return found < 0 ? { direction, curvature: found } : undefined;
}
