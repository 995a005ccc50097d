/**
 * Eliminates ahead of any ordering the vertices that have a few neighbours, all of them crowded: the variables of a
 * transport problem, say. Minimum degree would take them first too, but would read the crowded lists once for each.
 */
import { borrowInts, borrowRecord, type Ints } from '../arrays';
import type { Graph } from './graph';

const FEW = 8;
export const CROWDED = 40;
/** With a smaller share of such vertices, a new graph is not worth its making. */
const LEAST_SHARE: f64 = 0.1;
const GONE = -1;

export function isSatellite(graph: Graph, vertex: i32): bool {
  if (vertex >= graph.interiorSize || graph.degree(vertex) > FEW) return false;
  for (let k = graph.starts[vertex], end = graph.starts[vertex + 1]; k < end; k++) {
    if (graph.degree(graph.neighbors[k]) <= CROWDED) return false;
  }
  return true;
}

/** Appends to `list` what `vertex` reaches directly or by way of a satellite, and returns the list's new end. */
function appendReach(graph: Graph, vertex: i32, numbers: Ints, listedBy: Ints, list: Ints, end: i32): i32 {
  const neighbors = graph.neighbors;
  const own = numbers[vertex];
  listedBy[own] = own;
  for (let k = graph.starts[vertex], last = graph.starts[vertex + 1]; k < last; k++) {
    const gone = numbers[neighbors[k]] === GONE;
    const stop = gone ? graph.starts[neighbors[k] + 1] : k + 1;
    for (let at = gone ? graph.starts[neighbors[k]] : k; at < stop; at++) {
      const reached = numbers[neighbors[at]];
      if (listedBy[reached] === own) continue;
      listedBy[reached] = own;
      list[end++] = reached;
    }
  }
  return end;
}

/**
 * The graph that is left, or the same one. The `leaders` of a new graph are its vertices' numbers in the old one, and
 * after those come the eliminated vertices.
 */
export function condense(graph: Graph): Graph {
  let count = 0;
  let edgeEnds = graph.starts[graph.size] as f64;
  for (let vertex = 0; vertex < graph.size; vertex++) {
    if (!isSatellite(graph, vertex)) continue;
    count++;
    edgeEnds += (graph.degree(vertex) * (graph.degree(vertex) - 3)) as f64;
  }
  if ((count as f64) <= LEAST_SHARE * (graph.size as f64)) return graph;
  const size = graph.size - count;
  const rest = borrowRecord<Graph>();
  rest.size = size;
  rest.interiorSize = graph.interiorSize - count;
  rest.leaders = borrowInts(graph.size);
  rest.starts = borrowInts(size + 1);
  rest.weights = borrowInts(size);
  rest.neighbors = borrowInts(min(edgeEnds, (size as f64) * (size as f64)) as i32);
  const numbers = borrowInts(graph.size);
  for (let vertex = 0, kept = 0, gone = size; vertex < graph.size; vertex++) {
    numbers[vertex] = isSatellite(graph, vertex) ? GONE : kept;
    rest.leaders[numbers[vertex] === GONE ? gone++ : kept++] = vertex;
  }
  const listedBy = borrowInts(size).fill(GONE, size);
  for (let vertex = 0; vertex < size; vertex++) {
    const old = rest.leaders[vertex];
    rest.weights[vertex] = graph.weights[old];
    rest.starts[vertex + 1] = appendReach(graph, old, numbers, listedBy, rest.neighbors, rest.starts[vertex]);
  }
  return rest;
}

/** Turns an order of the interior of `rest` into one of the graph from which it was condensed. */
export function restoreOrder(graph: Graph, rest: Graph, restOrder: Ints): Ints {
  if (rest === graph) return restOrder;
  const count = graph.size - rest.size;
  const order = borrowInts(graph.interiorSize).copy(rest.leaders.from(rest.size), count);
  for (let k = 0; k < rest.interiorSize; k++) order[count + k] = rest.leaders[restOrder[k]];
  return order;
}
