import type { AdjacencyGraph } from '@optigraph/core';
import type { Matching } from '../multilevel/matching.js';
import { type Level, total } from '../multilevel/scheme.js';

/** An `AdjacencyGraph` with all its weights present. */
export interface WeightedGraph extends Level {
  readonly starts: Int32Array;
  readonly neighbors: Int32Array;
  readonly edgeWeights: Int32Array;
}

function weightedGraph(
  starts: Int32Array,
  neighbors: Int32Array,
  edgeWeights: Int32Array,
  vertexWeights: Int32Array,
  degrees: Int32Array,
): WeightedGraph {
  const size = vertexWeights.length;
  const meanDegree = Math.ceil(total(degrees) / Math.max(1, size)) | 0;
  return {
    size,
    vertexWeights,
    totalWeight: total(vertexWeights),
    degrees,
    meanDegree,
    starts,
    neighbors,
    edgeWeights,
  };
}

function sumRows(starts: Int32Array, weights: Int32Array | undefined): Int32Array {
  const sums = new Int32Array(starts.length - 1);
  for (let v = 0; v < sums.length; v++) {
    if (weights) for (let e = starts[v]; e < starts[v + 1]; e++) sums[v] += weights[e];
    else sums[v] = starts[v + 1] - starts[v];
  }
  return sums;
}

/** Fills in the weights that a graph leaves out. */
export function weighGraph({ starts, neighbors, vertexWeights, edgeWeights }: AdjacencyGraph): WeightedGraph {
  return weightedGraph(
    starts,
    neighbors,
    edgeWeights ?? new Int32Array(neighbors.length).fill(1),
    vertexWeights ?? new Int32Array(starts.length - 1).fill(1),
    sumRows(starts, edgeWeights),
  );
}

/** Fills the arrays of `coarse`, which start as zeros. */
function mergeRows(fine: WeightedGraph, { count, map, leaders, mates }: Matching, coarse: Int32Array[]): void {
  const { starts, neighbors, edgeWeights, vertexWeights } = fine;
  const [coarseStarts, coarseNeighbors, coarseEdgeWeights, coarseVertexWeights, degrees] = coarse;
  // One past where each coarse vertex was last listed; stale if that is before the current row.
  const slots = new Int32Array(count);
  let end = 0;
  for (let c = 0; c < count; c++) {
    const rowStart = end;
    const mate = mates[leaders[c]];
    let degree = 0;
    for (let v = leaders[c]; ; v = mate) {
      coarseVertexWeights[c] += vertexWeights[v];
      for (let e = starts[v], last = starts[v + 1]; e < last; e++) {
        const u = map[neighbors[e]];
        if (u === c || u < 0) continue;
        const weight = edgeWeights[e];
        const slot = slots[u];
        degree += weight;
        if (slot > rowStart) {
          coarseEdgeWeights[slot - 1] += weight;
        } else {
          coarseNeighbors[end] = u;
          coarseEdgeWeights[end++] = weight;
          slots[u] = end;
        }
      }
      if (v === mate) break;
    }
    degrees[c] = degree;
    coarseStarts[c + 1] = end;
  }
}

/** Merges matched vertices, and the parallel edges that result. */
export function contractGraph(fine: WeightedGraph, matching: Matching): WeightedGraph {
  const { count } = matching;
  const room = fine.starts[fine.size];
  const arrays = [count + 1, room, room, count, count].map((length) => new Int32Array(length));
  mergeRows(fine, matching, arrays);
  return weightedGraph(arrays[0], arrays[1], arrays[2], arrays[3], arrays[4]);
}
