import type { AdjacencyGraph } from '@optigraph/core';
import { type Level, type Matching, total } from '../multilevel/level.js';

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
    pinCount: starts[size],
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

/**
 * Fills the arrays of the coarse graph, which start as zeros. Whether an edge is new to its row cannot be predicted, so
 * the inner loop has no branch: a mask picks the slot, and edges that vanish add up in a spare slot at the very end.
 */
function mergeRows(fine: WeightedGraph, { count, map, leaders, mates }: Matching, coarse: Int32Array[]): void {
  const { starts, neighbors, edgeWeights, vertexWeights, degrees } = fine;
  const coarseStarts = coarse[0];
  const coarseNeighbors = coarse[1];
  const coarseEdgeWeights = coarse[2];
  const coarseVertexWeights = coarse[3];
  const coarseDegrees = coarse[4];
  const spare = coarseNeighbors.length - 1;
  // Entry u + 1 is where coarse vertex u was last listed, which is stale if that is before the current row.
  const slots = coarse[5].fill(-1);
  slots[0] = spare;
  let end = 0;
  for (let c = 0; c < count; c++) {
    const rowStart = end;
    const leader = leaders[c];
    slots[c + 1] = spare;
    let v = leader;
    do {
      coarseVertexWeights[c] += vertexWeights[v];
      coarseDegrees[c] += degrees[v];
      for (let e = starts[v], last = starts[v + 1]; e < last; e++) {
        const u = map[neighbors[e]];
        const known = slots[u + 1];
        const isNew = (known - rowStart) >> 31;
        const slot = known ^ ((known ^ end) & isNew);
        slots[u + 1] = slot;
        coarseNeighbors[slot] = u;
        coarseEdgeWeights[slot] += edgeWeights[e];
        end = (end - isNew) | 0;
      }
      v = mates[v];
    } while (v !== leader);
    slots[c + 1] = -1;
    coarseDegrees[c] -= coarseEdgeWeights[spare];
    coarseEdgeWeights[spare] = 0;
    coarseStarts[c + 1] = end;
  }
}

/** Merges matched vertices, and the parallel edges that result. */
export function contractGraph(fine: WeightedGraph, matching: Matching): WeightedGraph {
  const { count } = matching;
  const room = fine.starts[fine.size] + 1;
  const arrays = [count + 1, room, room, count, count, count + 1].map((length) => new Int32Array(length));
  mergeRows(fine, matching, arrays);
  return weightedGraph(arrays[0], arrays[1], arrays[2], arrays[3], arrays[4]);
}
