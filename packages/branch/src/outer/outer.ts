import type { Pool } from '@optigraph/core';
import type { Shape } from '../model/shape.js';
import type { Search } from '../run/search.js';
import { Approximation } from './approximation.js';
import { Master } from './master.js';

/** Tangents stand in well for a term of up to this many variables. */
const SMALL_TERM = 8;
const RELAXED_ROUNDS = 15;
/** Of the points that one linear solve finds, the best few are tried as plans. */
const POINTS_TRIED = 3;
const PATIENCE = 50;
/** Shares of the way from the root's solution to a bound, at which the first tangents are taken. */
const SPREAD = [1, 0.5, 0.25, 0.75, 0.1];
const COARSE = 1e-3;

/** Whether tangents are likely to describe a model well: its terms are small, or few of its variables are in any. */
export function isMostlyLinear({ problem }: Search, { terms }: Shape): boolean {
  const all = terms.byRow.flat();
  const nonlinear = new Set(all.flatMap(({ entries }) => entries.map((k) => problem.columns[k])));
  return all.every(({ entries }) => entries.length <= SMALL_TERM) || nonlinear.size <= problem.n / 4;
}

/** Tangents cost little next to a linear search, so the first one gets them all over the box, and where its relaxation leads. */
async function seed(search: Search, approximation: Approximation, master: Master, root: Float64Array): Promise<void> {
  const { box } = search;
  await approximation.touch(root);
  if (search.plan) await approximation.touch(search.plan.x);
  for (const share of SPREAD) {
    for (const [ends, side] of [
      [box.lower, -1],
      [box.upper, 1],
    ] as const) {
      const x = root.map((value, j) => {
        const reach = Math.min(Math.abs(ends[j] - value), 4 * (1 + Math.abs(value)));
        return value + side * share * reach;
      });
      await approximation.touch(x, false, COARSE);
    }
  }
  for (let round = 0; round < RELAXED_ROUNDS && !search.isOver; round++) {
    const [x] = (await master.solve()).points;
    if (!x || (await approximation.touch(x, true, COARSE)) === 0) break;
  }
}

/**
 * Outer approximation (Duran and Grossmann 1986). A linear model proposes choices and gives the bound. The nonlinear
 * solver turns the choices into plans, and tangents there keep them from coming up again. It returns when the search
 * is over, or when it has stopped making progress.
 */
export async function approximateFromOutside(
  search: Search,
  shape: Shape,
  root: Float64Array,
  pool: Pool,
  urls: { module: string; binary: string },
): Promise<'refuted' | undefined> {
  const approximation = await Approximation.of(search, shape, root);
  const master = await Master.start(search, approximation, pool, urls);
  await seed(search, approximation, master, root);
  let patience = approximation.pieces.length > 0 ? PATIENCE : Infinity;
  let gap = search.settings.gap / 2;
  while (!search.isOver && !approximation.refuted) {
    const { bound, points, complete } = await master.solve({ gap, patience });
    const before = search.plan;
    let tangents = 0;
    let tried = 0;
    for (const x of points) {
      if (tried >= POINTS_TRIED || search.monitor.limit) break;
      const outcome = await search.tryChoices({ x }, 'linear model', { cutoff: Infinity });
      if (outcome) tried++;
      if (outcome) tangents += await approximation.touch(outcome.x, outcome.status !== 'solved');
      tangents += await approximation.touch(x, true);
    }
    // At a limit there is no time to solve for the rest, but a point may be a plan as it stands.
    if (points.length > 0) await search.offerRounded(points[0], 'linear model');
    if (approximation.refuted) break;
    search.raiseBound(bound);
    if (tangents > 0 || search.plan !== before) continue;
    if (points.length === 0 || (complete && gap === 0)) return undefined;
    [patience, gap] = [Infinity, complete ? 0 : gap];
  }
  return approximation.refuted ? 'refuted' : undefined;
}
