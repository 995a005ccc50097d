import type { ElasticProblem } from '../problem/elastic-problem.js';
import type { Walk } from '../search/walk.js';
import { maxNorm } from '../space/vectors.js';

/** How often a restoration may weigh its rows anew. */
export const REWEIGHINGS = 3;
const DISCOUNT = 30;
/** High enough, beside the price, to lift the point off the bounds that it has settled on. */
const FRESH_MU = 30;

/**
 * The local minima of the violation depend on the weights of the rows, which are arbitrary. At one of them, this makes
 * the rows that hold cheaper to violate, so that they can give way to the others.
 */
export async function reweigh({ point, barrier }: Walk, problem: ElasticProblem): Promise<void> {
  const { shares, price, space } = problem;
  // A violated row's multiplier is at its price.
  for (let i = 0; i < shares.length; i++) if (Math.abs(point.y[i]) < 0.999 * price * shares[i]) shares[i] /= DISCOUNT;
  const largest = await space.across.max(maxNorm(shares));
  for (let i = 0; i < shares.length; i++) shares[i] /= largest;
  await problem.settle(point, FRESH_MU);
  await barrier.set(FRESH_MU, point);
}
