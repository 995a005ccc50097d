import type { Scheme } from '../multilevel/scheme.js';
import { GraphAssignment } from './assignment.js';
import { contractGraph, type WeightedGraph } from './weighted-graph.js';

/** Rates a neighbour by the edge's weight squared over its own weight (Holtgrewe, Sanders and Schulz 2010). */
function findMate(graph: WeightedGraph, mates: Int32Array, v: number, room: number): number {
  const { starts, neighbors, edgeWeights, vertexWeights } = graph;
  let best = v;
  let bestRating = -1;
  for (let e = starts[v], end = starts[v + 1]; e < end; e++) {
    const u = neighbors[e];
    if (mates[u] >= 0 || vertexWeights[u] > room) continue;
    const weight = edgeWeights[e] + 0.01;
    const rating = (weight * weight) / (vertexWeights[u] + 0.5);
    if (rating > bestRating) {
      best = u;
      bestRating = rating;
    }
  }
  return best;
}

function heaviestNeighbor({ starts, neighbors, edgeWeights }: WeightedGraph, v: number): number {
  if (starts[v] === starts[v + 1]) return -1;
  let best = starts[v];
  for (let e = best + 1; e < starts[v + 1]; e++) if (edgeWeights[e] > edgeWeights[best]) best = e;
  return neighbors[best];
}

/** The multilevel steps for graphs. */
export const graphScheme: Scheme<WeightedGraph> = {
  findMate,
  anchor: heaviestNeighbor,
  contract: contractGraph,
  assign: (graph, membership, parts, tension) => new GraphAssignment(graph, membership, parts, tension),
};
