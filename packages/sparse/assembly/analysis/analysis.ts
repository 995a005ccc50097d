/** The steps of an analysis. The host calls them in turn, within one task, and may bring an order of its own. */
import { borrowDoubles, borrowRecord, type Doubles, type Ints, keepInts, keepRecord } from '../arrays';
import { equilibrate } from '../numeric/scaling';
import type { Pattern } from '../pattern';
import { expandOrder, type Graph, graphOfPairs, graphOfPattern } from './graph';
import { matchPartners } from './matching';
import { minimumDegree, Ranking } from './minimum-degree';
import { buildPlan, type Plan } from './plan';
import { buildTree, type Tree } from './tree';

let pattern = changetype<Pattern>(0);
let graph = changetype<Graph>(0);
let partners = changetype<Ints>(0);
let pairs = changetype<Graph>(0);
let best: Tree | null = null;

export function beginAnalysis(size: i32, borderSize: i32, columnStarts: Ints, rowIndices: Ints): void {
  pattern = keepRecord<Pattern>();
  pattern.size = size;
  pattern.borderSize = borderSize;
  pattern.columnStarts = columnStarts;
  pattern.rowIndices = rowIndices;
  pattern.columnIndices = keepInts(pattern.entryCount);
  for (let j = 0; j < size; j++)
    pattern.columnIndices.from(columnStarts[j]).fill(j, columnStarts[j + 1] - columnStarts[j]);
  graph = graphOfPattern(pattern);
  best = null;
}

/** Pairs the unknowns marked in `seeks`, and returns the number of vertices that are left to order. */
export function pairUnknowns(seeks: Ints, values: Doubles): i32 {
  const scales = borrowDoubles(pattern.size).fill(1, pattern.size);
  const finite = equilibrate(pattern, values, scales, borrowDoubles(pattern.size));
  for (let k = 0, count = pattern.entryCount; k < count; k++) {
    values[k] = finite ? values[k] * (scales[pattern.rowIndices[k]] * scales[pattern.columnIndices[k]]) : 1;
  }
  partners = matchPartners(graph, seeks, values);
  pairs = graphOfPairs(graph, partners);
  return pairs.interiorSize;
}

export function pairStarts(): Ints {
  return pairs.starts;
}

export function pairNeighbors(): Ints {
  return pairs.neighbors;
}

export function pairWeights(): Ints {
  return pairs.weights;
}

export function orderPairs(ranking: Ranking): Ints {
  return minimumDegree(pairs, ranking);
}

/** Keeps this order of the pairs if it is the best so far, and returns its cost. */
export function proposeOrder(pairOrder: Ints): f64 {
  const tree = buildTree(graph, expandOrder(pairs, partners, pairOrder, graph.size), partners);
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
  return minimumDegree(given, Ranking.Fill);
}
