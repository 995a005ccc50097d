import type { Pool } from '@optigraph/core';
import { dive } from '../heuristics/dive.js';
import type { Shape } from '../model/shape.js';
import type { Search } from '../run/search.js';
import { Lanes } from '../tree/lanes.js';
import { Tree } from '../tree/tree.js';
import { Approximation } from './approximation.js';
import { LinearLane } from './linear-lane.js';
import { cutsPay, searchManyTrees } from './many-trees.js';
import { Master } from './master.js';
import type { Urls } from './messages.js';
import { seed } from './seed.js';

/** Tangents stand in well for a term of up to this many variables. */
const SMALL_TERM = 8;
/** With more variables than this for each integer, the work is in the nodes, where an interior point is the faster. */
const VARIABLES_PER_INTEGER = 100;
/** Solves times the model's size, after which HiGHS's own search is considered. It costs about as much to start. */
const WORK_BEFORE_CUTS = 4e5;
/** A tree is doing badly if its open nodes are this share of those that it has solved, and the gap is this wide. */
const BARELY_PRUNED = 0.75;
const WIDE_GAP = 0.01;
/** The calling thread keeps the tree and the tangents, and cannot feed more linear solvers than this. */
const MOST_THREADS = 4;

/** Where the linear models are solved. */
export interface LinearResources {
  readonly pool: Pool;
  readonly threads: number;
  readonly urls: Urls;
}

/** Whether tangents are likely to describe a model well: its terms are small, or few of its variables are in any. */
export function isMostlyLinear({ problem }: Search, { terms }: Shape): boolean {
  const all = terms.byRow.flat();
  if (all.length > 0 && problem.n > VARIABLES_PER_INTEGER * problem.discrete.length) return false;
  const nonlinear = new Set(all.flatMap(({ entries }) => entries.map((k) => problem.columns[k])));
  return all.every(({ entries }) => entries.length <= SMALL_TERM) || nonlinear.size <= problem.n / 4;
}

/**
 * Searches a convex model through linear ones: in one tree of linear programs, or by HiGHS where its cutting planes do
 * better. It is `refuted` if the model turns out not to be convex.
 */
export async function approximateFromOutside(
  search: Search,
  shape: Shape,
  start: Float64Array,
  { pool, threads, urls }: LinearResources,
): Promise<'exhausted' | 'refuted' | 'left'> {
  const { problem, box, monitor } = search;
  const approximation = await Approximation.of(search, shape, start);
  const startLane = (worker: number): Promise<LinearLane> =>
    LinearLane.start(search, approximation, pool, worker, urls);
  const linear = await startLane(0);
  await seed(search, approximation, linear, start);
  const root = await search.relax(box, { x: start }, {}, linear.lane);
  if (root.status === 'solved') await dive(search, box, root, linear.lane);

  const tree = new Tree(search, root);
  const lanes = new Lanes(search, linear.lane, async () => {
    const helpers = Array.from({ length: Math.min(threads, pool.size, MOST_THREADS) - 1 }, (_, k) => startLane(k + 1));
    return (await Promise.all(helpers)).map(({ lane }) => lane);
  });
  const isLinear = approximation.pieces.length === 0;
  // HiGHS knows no ordered sets.
  const wantsCuts = (): boolean =>
    problem.sets.length === 0 &&
    search.solves * (problem.n + problem.m) > WORK_BEFORE_CUTS &&
    (isLinear || (monitor.open > BARELY_PRUNED * monitor.nodes && search.gap > WIDE_GAP));
  await lanes.explore(tree, () => approximation.refuted || wantsCuts());
  if (!tree.isExhausted && !search.isOver && !approximation.refuted) {
    const master = await Master.start(search, approximation, pool, urls);
    if (isLinear || (await cutsPay(search, approximation, master))) {
      monitor.log('Going on with the search of HiGHS, for its cutting planes.');
      await searchManyTrees(search, approximation, master);
    }
    await lanes.explore(tree, () => approximation.refuted);
  }
  return approximation.refuted ? 'refuted' : tree.isExhausted ? 'exhausted' : 'left';
}
