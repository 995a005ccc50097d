import type { Search } from '../run/search.js';
import { type Approximation, COARSE } from './approximation.js';
import type { LinearLane } from './linear-lane.js';

const RELAXED_ROUNDS = 15;
/** Shares of the way from the root's solution to a bound, at which the first tangents are taken. */
const SPREAD = [1, 0.5, 0.25, 0.75, 0.1];

/** Tangents cost little next to a search, so it gets them all over the box, and where its relaxation leads. */
export async function seed(
  search: Search,
  approximation: Approximation,
  linear: LinearLane,
  root: Float64Array,
): Promise<void> {
  const { box } = search;
  await approximation.touch(root);
  // Tangents that come after the first solve join the linear program only when they are violated.
  await linear.relax(box);
  if (search.plan) await approximation.touch(search.plan.x);
  for (const share of SPREAD) {
    for (const [ends, side] of [
      [box.lower, -1],
      [box.upper, 1],
    ] as const) {
      const reach = (value: number, j: number): number =>
        Math.min(Math.abs(ends[j] - value), 4 * (1 + Math.abs(value)));
      const x = root.map((value, j) => value + side * share * reach(value, j));
      if (!search.isOver) await approximation.touch(x, false, COARSE);
    }
  }
  for (let round = 0; round < RELAXED_ROUNDS && !search.isOver; round++) {
    const { status, x } = await linear.relax(box);
    if (status !== 'solved' || (await approximation.touch(x, true, COARSE)) === 0) break;
  }
}
