/** The steps of an analysis. The host calls them in turn, within one task, and may bring an order of its own. */
import { borrowDoubles, borrowInts, borrowRecord, type Doubles, type Ints, keepInts, keepRecord } from '../arrays';
import { closeScope, openScope } from '../host';
import { beginScaling } from '../numeric/scaling';
import type { Pattern } from '../pattern';
import { condense, restoreOrder } from './condense';
import { dissect, findWaist, WAIST_SIZE } from './dissection';
import { expandOrder, type Graph, graphOfPairs, graphOfPattern } from './graph';
import { matchPartners } from './matching';
import { minimumDegree, Ranking } from './minimum-degree';
import type { Plan } from './plan';
import { buildPlan } from './planning';
import { borrowTree, buildTree, type Tree } from './tree';

const NO_SEPARATORS = changetype<Ints>(0);
/** Dissection leaves pieces of this many vertices to minimum degree. */
const LEAF_SIZE = 400;
/** A chain with fewer vertices is too cheap to share among threads. */
const LEAST_FOR_WAIST = 5000;

let pattern = changetype<Pattern>(0);
let graph = changetype<Graph>(0);
let partners = changetype<Ints>(0);
let pairs = changetype<Graph>(0);
/** What is left of the pairs to be ordered. */
let core = changetype<Graph>(0);
/** A few vertices that cut the core in two, and are ordered last so that two threads can start from its ends. */
let waist = NO_SEPARATORS;
let waistCount = 0;
let best: Tree | null = null;

export function beginAnalysis(
  size: i32,
  borderSize: i32,
  primalCount: i32,
  columnStarts: Ints,
  rowIndices: Ints,
): void {
  pattern = keepRecord<Pattern>();
  pattern.size = size;
  pattern.borderSize = borderSize;
  pattern.firstMultiplier = min(primalCount, pattern.interiorSize);
  pattern.columnStarts = columnStarts;
  pattern.rowIndices = rowIndices;
  pattern.columnIndices = keepInts(pattern.entryCount);
  for (let j = 0; j < size; j++)
    pattern.columnIndices.from(columnStarts[j]).fill(j, columnStarts[j + 1] - columnStarts[j]);
  graph = graphOfPattern(pattern);
  partners = borrowInts(size).fill(-1, size);
  pairs = graph;
  core = graph;
  best = null;
}

/** Pairs the unknowns marked in `seeks`. */
export function pairUnknowns(seeks: Ints, values: Doubles): void {
  openScope();
  const scaling = beginScaling(pattern, values, borrowDoubles(pattern.size));
  if (scaling.equilibrate()) scaling.apply();
  else values.fill(1, pattern.entryCount);
  partners.copy(matchPartners(pattern, graph, seeks, values), pattern.size);
  closeScope();
  let paired = false;
  for (let i = 0; i < pattern.size && !paired; i++) paired = partners[i] >= 0;
  if (paired) pairs = graphOfPairs(graph, partners);
}

/** Returns the number of vertices that are left to order. */
export function findCore(): i32 {
  core = condense(pairs);
  waistCount = 0;
  if (pattern.borderSize === 0 && core.interiorSize > LEAST_FOR_WAIST) {
    waist = borrowInts(WAIST_SIZE);
    openScope();
    waistCount = findWaist(core, waist);
    closeScope();
  }
  return core.interiorSize;
}

export function coreStarts(): Ints {
  return core.starts;
}

export function coreNeighbors(): Ints {
  return core.neighbors;
}

export function coreWeights(): Ints {
  return core.weights;
}

export function orderCore(ranking: Ranking): Ints {
  return minimumDegree(core, ranking, waist, waistCount);
}

/** Divides the core into small pieces. Returns 0 if it cannot. */
export function dissectCore(): Ints {
  const separators = borrowInts(core.interiorSize);
  openScope();
  const count = dissect(core, LEAF_SIZE, separators);
  closeScope();
  return count === 0 ? changetype<Ints>(0) : minimumDegree(core, Ranking.Fill, separators, count);
}

/** Keeps this order of the core if it is the best so far, and returns its cost. */
export function proposeOrder(coreOrder: Ints): f64 {
  const tree = borrowTree(graph.size);
  openScope();
  const order = expandOrder(pairs, partners, restoreOrder(pairs, core, coreOrder), graph.size);
  buildTree(tree, pattern, graph, order, partners);
  closeScope();
  if (best === null || tree.cost < (best as Tree).cost) best = tree;
  return tree.cost;
}

export function finishAnalysis(): Plan {
  return buildPlan(pattern, graph, best as Tree, partners);
}

/** Minimum degree on any graph, apart from an analysis. */
export function orderGraph(size: i32, starts: Ints, neighbors: Ints, weights: Ints): Ints {
  const given = borrowRecord<Graph>();
  given.size = size;
  given.interiorSize = size;
  given.starts = starts;
  given.neighbors = neighbors;
  given.weights = weights;
  return minimumDegree(given, Ranking.Fill, NO_SEPARATORS, 0);
}
