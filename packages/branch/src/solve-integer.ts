import {
  checkOptionNames,
  type Nlp,
  type Pool,
  resolveSearchSettings,
  type Solution,
  searchOptions,
} from '@optigraph/core';
import type { SearchOptions, SearchResources } from './contracts.js';
import { dive } from './heuristics/dive.js';
import { tryNeighbours } from './heuristics/neighbours.js';
import { pump } from './heuristics/pump.js';
import { stepsOverRange } from './model/divisibility.js';
import { Problem } from './model/problem.js';
import { restate } from './model/restate.js';
import { findShape, type Shape } from './model/shape.js';
import { validateIntegrality } from './model/validate.js';
import type { NodeOutcome } from './node/messages.js';
import { DEFAULT_TOLERANCE } from './node/node-solver.js';
import { approximateFromOutside, isMostlyLinear } from './outer/outer.js';
import { describeEnd } from './run/log.js';
import { Monitor } from './run/monitor.js';
import { type Lane, Search } from './run/search.js';
import { CAVEATS, reachVerdict } from './run/verdict.js';
import { Lanes } from './tree/lanes.js';
import { Tree } from './tree/tree.js';

const OPTION_NAMES: readonly string[] = [
  ...Object.keys(searchOptions),
  'maxSeconds',
  'constraintTolerance',
  'log',
  'signal',
];
/** With this few integers, the tree is often done before the linear solver would have loaded. It gets as many solves. */
const FEW_INTEGERS = 10;
const HEAD_START = 60;
const ROOT_RESTARTS = 8;

function suitsOuterApproximation(search: Search, shape: Shape): boolean {
  const { problem, settings } = search;
  if (!search.isConvex || problem.discrete.length === 0) return false;
  return settings.outerApproximation === 'auto' ? isMostlyLinear(search, shape) : settings.outerApproximation === 'yes';
}

/** Returns whether it has looked at every choice. */
async function approximate(
  search: Search,
  shape: Shape,
  root: NodeOutcome,
  pool: Pool,
  threads: number,
): Promise<boolean> {
  const urls = {
    module: new URL('./linear.worker.js', import.meta.url).href,
    binary: new URL('./highs.wasm', import.meta.url).href,
  };
  search.monitor.log('Approximating the model by linear ones.');
  try {
    const end = await approximateFromOutside(search, shape, root.x, { pool, threads, urls });
    if (end === 'exhausted') return true;
    if (end === 'refuted') {
      [search.shape, search.bound] = [{ ...shape, convexity: 'nonconvex' }, -Infinity];
      search.monitor.log(CAVEATS.nonconvex);
    }
  } finally {
    await pool.dispose();
  }
  return false;
}

/** Returns whether the whole tree has been looked at, and the root's point. */
async function run(
  search: Search,
  { hire, createPool, threads = 1 }: SearchResources,
): Promise<[boolean, Float64Array]> {
  const { problem, box, monitor, settings } = search;
  const { start } = problem.nlp;
  if (!search.propagator.tighten(box) || stepsOverRange(problem, search.tolerance)) {
    search.bound = Infinity;
    return [true, start];
  }
  let root = await search.relax(box, { x: start }, { persist: true });
  if (root.status === 'stopped') return [false, root.x];
  const shape = await findShape(problem, box, root.status === 'solved' ? root.x : start, settings.convex);
  search.shape = shape;
  monitor.log(CAVEATS[shape.convexity]);
  root = await search.restart(box, root, ROOT_RESTARTS);
  const tree = new Tree(search, root);
  const solved = root.status === 'solved';
  if (solved) search.raiseBound(root.bound);
  await search.offerRounded(start, 'start');
  // Tangents are valid wherever they are taken, so linear models need no solution of the root.
  const linear = createPool && (solved || root.status === 'failed') && suitsOuterApproximation(search, shape);
  const headStart = problem.discrete.length <= FEW_INTEGERS && settings.outerApproximation === 'auto';
  if (solved && (!linear || headStart)) await dive(search, box, root);
  const goesOn = (): boolean => !tree.isExhausted && !search.isOver;
  while (linear && headStart && search.solves < HEAD_START && goesOn()) await tree.plunge(search.local);
  if (linear && goesOn() && (await approximate(search, shape, root, createPool(), threads))) return [true, root.x];
  if (solved && goesOn()) await pump(search, root.x);
  const helpers = async (): Promise<Lane[]> =>
    ((await hire?.()) ?? []).map((helper) => (request) => helper.call('solve', request));
  await new Lanes(search, search.local, helpers).explore(tree);
  if (!search.isConvex && !search.unbounded) await tryNeighbours(search);
  return [tree.isExhausted, root.x];
}

/**
 * Finds the best plan of a model with integer variables or special ordered sets. Bad input is thrown; every other end
 * is a `Solution` with its status, and with the bound and the gap in its `search`. The model's callbacks must not
 * depend on `this`.
 */
export async function solveInteger(
  nlp: Nlp,
  resources: SearchResources,
  options: SearchOptions = {},
): Promise<Solution> {
  checkOptionNames('the search', options, OPTION_NAMES);
  const settings = resolveSearchSettings(options);
  validateIntegrality(nlp);
  const monitor = new Monitor(resources.solver, options, settings.maxNodes);
  const given = await Problem.read(nlp);
  const { n, m, integers, sets } = given;
  monitor.log(
    `Variables: ${n}, of which integer: ${integers.length}. Constraints: ${m}. Special ordered sets: ${sets.length}.`,
  );
  const { nlp: searched, description, dispose } = await restate(nlp);
  try {
    if (description) monitor.log(description);
    const search = new Search(
      await Problem.read(searched),
      settings,
      monitor,
      options.constraintTolerance ?? DEFAULT_TOLERANCE,
    );
    // Helpers hold the model as it was given.
    const [exhausted, fallback] = await run(search, description ? { ...resources, hire: undefined } : resources);
    const solution = await reachVerdict(search, given, exhausted, fallback);
    monitor.log(...describeEnd(solution));
    return solution;
  } finally {
    await dispose();
  }
}
