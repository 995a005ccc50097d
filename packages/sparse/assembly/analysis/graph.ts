import { borrowInts, borrowRecord, type Ints } from '../arrays';
import type { Pattern } from '../pattern';

/** An undirected graph with each edge listed at both ends. Vertices from `interiorSize` on are the border. */
@unmanaged
export class Graph {
  size: i32;
  interiorSize: i32;
  starts: Ints;
  neighbors: Ints;
  /** How many unknowns each vertex stands for. */
  weights: Ints;
  /** In a matrix's graph: the entry behind each element of `neighbors`. */
  entries: Ints;
  /** In a graph of pairs: the first unknown of each vertex. */
  leaders: Ints;

  @inline
  degree(vertex: i32): i32 {
    return this.starts[vertex + 1] - this.starts[vertex];
  }
}

export function graphOfPattern(pattern: Pattern): Graph {
  const size = pattern.size;
  const columnStarts = pattern.columnStarts;
  const rowIndices = pattern.rowIndices;
  const starts = borrowInts(size + 1);
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j], end = columnStarts[j + 1]; k < end; k++) {
      const i = rowIndices[k];
      if (i === j) continue;
      starts[i + 1]++;
      starts[j + 1]++;
    }
  }
  starts.accumulate(size);
  const next = borrowInts(size).copy(starts, size);
  const neighbors = borrowInts(starts[size]);
  const entries = borrowInts(starts[size]);
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j], end = columnStarts[j + 1]; k < end; k++) {
      const i = rowIndices[k];
      if (i === j) continue;
      const inRow = next[i];
      const inColumn = next[j];
      next[i] = inRow + 1;
      next[j] = inColumn + 1;
      neighbors[inRow] = j;
      neighbors[inColumn] = i;
      entries[inRow] = k;
      entries[inColumn] = k;
    }
  }
  const graph = borrowRecord<Graph>();
  graph.size = size;
  graph.interiorSize = pattern.interiorSize;
  graph.starts = starts;
  graph.neighbors = neighbors;
  graph.entries = entries;
  graph.weights = borrowInts(size).fill(1, size);
  return graph;
}

/** Appends to the list of `vertex` those neighbours of `unknown` that it lacks, and returns the list's new end. */
function appendNeighbors(graph: Graph, unknown: i32, vertexOf: Ints, listedBy: Ints, list: Ints, end: i32): i32 {
  const vertex = vertexOf[unknown];
  const neighbors = graph.neighbors;
  for (let k = graph.starts[unknown], last = graph.starts[unknown + 1]; k < last; k++) {
    const neighbor = vertexOf[neighbors[k]];
    if (listedBy[neighbor] === vertex) continue;
    listedBy[neighbor] = vertex;
    list[end++] = neighbor;
  }
  return end;
}

/** Makes one vertex of each unknown and its partner, which is −1 where there is none. */
export function graphOfPairs(graph: Graph, partners: Ints): Graph {
  const vertexOf = borrowInts(graph.size);
  const leaders = borrowInts(graph.size);
  let size = 0;
  for (let i = 0; i < graph.size; i++) {
    if (partners[i] >= 0 && partners[i] < i) vertexOf[i] = vertexOf[partners[i]];
    else {
      leaders[size] = i;
      vertexOf[i] = size++;
    }
  }
  const pairs = borrowRecord<Graph>();
  pairs.size = size;
  pairs.interiorSize = size - (graph.size - graph.interiorSize);
  pairs.starts = borrowInts(size + 1);
  pairs.neighbors = borrowInts(graph.starts[graph.size]);
  pairs.weights = borrowInts(size);
  pairs.leaders = leaders;
  const listedBy = borrowInts(size).fill(-1, size);
  for (let vertex = 0, end = 0; vertex < size; vertex++) {
    const partner = partners[leaders[vertex]];
    listedBy[vertex] = vertex;
    end = appendNeighbors(graph, leaders[vertex], vertexOf, listedBy, pairs.neighbors, end);
    if (partner >= 0) end = appendNeighbors(graph, partner, vertexOf, listedBy, pairs.neighbors, end);
    pairs.starts[vertex + 1] = end;
    pairs.weights[vertex] = partner >= 0 ? 2 : 1;
  }
  return pairs;
}

/** Turns an order of the interior's pairs into an order of all unknowns. */
export function expandOrder(pairs: Graph, partners: Ints, pairOrder: Ints, size: i32): Ints {
  const order = borrowInts(size);
  let count = 0;
  for (let k = 0; k < pairs.size; k++) {
    const vertex = k < pairs.interiorSize ? pairOrder[k] : k;
    const leader = pairs.size === size ? vertex : pairs.leaders[vertex];
    order[count++] = leader;
    if (partners[leader] >= 0) order[count++] = partners[leader];
  }
  return order;
}

/** A vertex with more neighbours than this would be scanned at nearly every step, and come last in any case. */
export function denseDegree(graph: Graph): i32 {
  const size = graph.size as f64;
  const mean = (graph.starts[graph.size] as f64) / max(size, 1);
  return max(40, max(10 * mean, min(5 * Math.sqrt(size), 100 * mean))) as i32;
}
