import type { Search } from '../run/search.js';
import type { Approximation } from './approximation.js';
import type { Master } from './master.js';

/** Of the points that one linear search finds, the best few are tried as plans. */
const POINTS_TRIED = 3;
const PATIENCE = 50;
const TRIAL_NODES = 10;

/** Turns points into plans and tangents, and returns whether there was anything new. */
async function absorb(search: Search, approximation: Approximation, points: readonly Float64Array[]): Promise<boolean> {
  const before = search.plan;
  let [tangents, tried] = [0, 0];
  for (const x of points) {
    if (tried >= POINTS_TRIED || search.monitor.limit) break;
    const added = await approximation.tryChoices(x);
    if (added !== undefined) tried++;
    tangents += (added ?? 0) + (await approximation.touch(x, true));
  }
  // At a limit there is no time to solve for the rest, but a point may be a plan as it stands.
  if (points.length > 0) await search.offerRounded(points[0], 'linear model');
  return tangents > 0 || search.plan !== before;
}

/** Whether HiGHS's cutting planes give a better bound in a few nodes than the search has reached in all of its own. */
export async function cutsPay(search: Search, approximation: Approximation, master: Master): Promise<boolean> {
  const { bound, points } = await master.solve(search.settings.gap / 2, Infinity, TRIAL_NODES);
  const better = bound > search.bound;
  await absorb(search, approximation, points);
  if (better && !approximation.refuted) search.raiseBound(bound);
  return better;
}

/**
 * Lets HiGHS search the linear model again and again (Duran and Grossmann 1986). The nonlinear solver turns its choices
 * into plans, and tangents there keep them from coming up again. It ends early if it makes no progress.
 */
export async function searchManyTrees(search: Search, approximation: Approximation, master: Master): Promise<void> {
  let patience = approximation.pieces.length > 0 ? PATIENCE : Infinity;
  let gap = search.settings.gap / 2;
  while (!search.isOver && !approximation.refuted) {
    const { bound, points, complete } = await master.solve(gap, patience, Infinity);
    const progressed = await absorb(search, approximation, points);
    if (approximation.refuted) return;
    search.raiseBound(bound);
    if (progressed) continue;
    if (points.length === 0 || (complete && gap === 0)) return;
    [patience, gap] = [Infinity, complete ? 0 : gap];
  }
}
