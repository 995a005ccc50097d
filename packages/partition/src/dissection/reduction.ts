import type { AdjacencyGraph } from '@optigraph/core';

/** Eliminating a vertex searches its neighbours' lists, so one next to a longer list than this is left alone. */
const MAX_SEARCHED = 100;

/** A graph that can lose vertices: v's neighbours are `neighbors[starts[v] … ends[v] − 1]`. */
export interface ShrinkingGraph {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly neighbors: Int32Array;
  /** All positive, so that a side within its limit of weight is never the whole graph. */
  readonly vertexWeights: Int32Array | undefined;
}

/** What is left to dissect, and an order whose entries outside `first … last − 1` are final. */
export interface Reduction {
  readonly graph: ShrinkingGraph;
  readonly order: Int32Array;
  readonly first: number;
  readonly last: number;
}

/** A copy without the `removed` vertices, and without parallel edges. */
function copyWithout(graph: AdjacencyGraph, removed: Uint8Array): ShrinkingGraph {
  const { starts } = graph;
  const ends = starts.slice(0, -1);
  const neighbors = new Int32Array(graph.neighbors.length);
  const listedBy = new Int32Array(ends.length).fill(-1);
  for (let v = 0; v < ends.length; v++) {
    for (let e = starts[v]; e < starts[v + 1]; e++) {
      const u = graph.neighbors[e];
      if (removed[u] === 0 && listedBy[u] !== v) neighbors[ends[v]++] = u;
      listedBy[u] = v;
    }
  }
  const vertexWeights = graph.vertexWeights?.map((weight) => Math.max(1, weight));
  return { starts, ends, neighbors, vertexWeights };
}

/** In u's list, replaces `old` by `fresh`, or just removes it if `fresh` is −1 or already there. */
function replaceNeighbor({ starts, ends, neighbors }: ShrinkingGraph, u: number, old: number, fresh: number): void {
  let slot = 0;
  let needed = fresh >= 0;
  for (let e = starts[u]; e < ends[u]; e++) {
    if (neighbors[e] === old) slot = e;
    if (neighbors[e] === fresh) needed = false;
  }
  neighbors[slot] = needed ? fresh : neighbors[--ends[u]];
}

/** Eliminates vertices of at most `degree` neighbours, one or two, for as long as there are any. Returns the new count. */
function peel(graph: ShrinkingGraph, degree: number, removed: Uint8Array, order: Int32Array, done: number): number {
  const { starts, ends, neighbors } = graph;
  const pending: number[] = [];
  let count = done;
  for (let next = 0; next < ends.length || pending.length > 0; ) {
    const v = pending.pop() ?? next++;
    const length = ends[v] - starts[v];
    if (removed[v] === 1 || length > degree) continue;
    const a = length > 0 ? neighbors[starts[v]] : -1;
    const b = length > 1 ? neighbors[starts[v] + 1] : -1;
    if ((a >= 0 && ends[a] - starts[a] > MAX_SEARCHED) || (b >= 0 && ends[b] - starts[b] > MAX_SEARCHED)) continue;
    removed[v] = 1;
    order[count++] = v;
    if (a >= 0) {
      replaceNeighbor(graph, a, v, b);
      pending.push(a);
    }
    if (b >= 0) {
      replaceNeighbor(graph, b, v, a);
      pending.push(b);
    }
  }
  return count;
}

/**
 * Orders the vertices that need no dissection. Dense rows go last, since they would be in every separator. Trees and
 * then chains go first: their elimination adds no edge, or one in place of two.
 */
export function reduce(original: AdjacencyGraph): Reduction {
  const { starts } = original;
  const size = starts.length - 1;
  const denseDegree = Math.max(40, Math.min(10 * Math.sqrt(size), (40 * starts[size]) / size));
  const order = new Int32Array(size);
  const removed = new Uint8Array(size);
  let last = size;
  for (let v = 0; v < size; v++) {
    if (starts[v + 1] - starts[v] <= denseDegree) continue;
    removed[v] = 1;
    order[--last] = v;
  }
  order.subarray(last).sort((u, v) => starts[u + 1] - starts[u] - (starts[v + 1] - starts[v]));
  const graph = copyWithout(original, removed);
  const first = peel(graph, 2, removed, order, peel(graph, 1, removed, order, 0));
  for (let v = 0, next = first; v < size; v++) if (removed[v] === 0) order[next++] = v;
  return { graph, order, first, last };
}
