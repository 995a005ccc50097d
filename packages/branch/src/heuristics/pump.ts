import { clamp } from '../model/problem.js';
import { largestFraction } from '../model/rounding.js';
import type { Search } from '../run/search.js';

const ROUNDS = 15;
const NEARLY_WHOLE = 0.01;

/**
 * The feasibility pump (Fischetti, Glover and Lodi 2005): rounds a point, finds the feasible point nearest to that,
 * and repeats. When a rounding comes up a second time, the thresholds for rounding are drawn at random.
 */
export async function pump(search: Search, from: Float64Array): Promise<void> {
  const { problem, box } = search;
  const seen = new Set<string>();
  let x = from;
  for (let round = 0; round < ROUNDS && !search.plan && !search.isOver; round++) {
    const target = x.slice();
    const roundWith = (shift: () => number): string =>
      Array.from(problem.integers, (j) => {
        target[j] = clamp(Math.floor(x[j] + shift()), box.lower[j], box.upper[j]);
        return target[j];
      }).join();
    if (seen.size === seen.add(roundWith(() => 0.5)).size) roundWith(() => 1.2 * search.random() - 0.1);
    const nearest = await search.relax(box, { x }, { target, cutoff: Infinity });
    if (nearest.status !== 'solved') return;
    x = nearest.x;
    if (largestFraction(problem, x) < NEARLY_WHOLE) await search.tryChoices({ x }, 'pump');
  }
}
