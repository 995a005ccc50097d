import type { Scheme } from '../multilevel/scheme.js';
import { HypergraphAssignment } from './assignment.js';
import { contractHypergraph, type WeightedHypergraph } from './weighted-hypergraph.js';

/** Larger edges say little about which vertices belong together, and rating their pins takes quadratic time. */
const MAX_RATED_PINS = 64;

/** Rates a neighbour by the edges shared with it, each of which spreads its weight over its other pins. */
function findMate(hypergraph: WeightedHypergraph, mates: Int32Array, v: number, room: number): number {
  const { starts, pins, edgeWeights, vertexWeights, incidenceStarts, incidences, ratings } = hypergraph;
  let best = v;
  let bestRating = 0;
  for (let i = incidenceStarts[v]; i < incidenceStarts[v + 1]; i++) {
    const edge = incidences[i];
    const length = starts[edge + 1] - starts[edge];
    if (length > MAX_RATED_PINS) continue;
    for (let p = starts[edge]; p < starts[edge + 1]; p++) {
      const u = pins[p];
      if (u === v || mates[u] >= 0 || vertexWeights[u] > room) continue;
      ratings[u] += edgeWeights[edge] / (length - 1);
      const rating = (ratings[u] * ratings[u]) / (vertexWeights[u] + 0.5);
      if (rating > bestRating) {
        best = u;
        bestRating = rating;
      }
    }
  }
  for (let i = incidenceStarts[v]; i < incidenceStarts[v + 1]; i++) {
    const edge = incidences[i];
    if (starts[edge + 1] - starts[edge] > MAX_RATED_PINS) continue;
    for (let p = starts[edge]; p < starts[edge + 1]; p++) ratings[pins[p]] = 0;
  }
  return best;
}

/** A pin, other than v, of the edge that binds v most tightly. */
function anchor({ starts, pins, edgeWeights, incidenceStarts, incidences }: WeightedHypergraph, v: number): number {
  let best = -1;
  let bestShare = 0;
  for (let i = incidenceStarts[v]; i < incidenceStarts[v + 1]; i++) {
    const edge = incidences[i];
    const share = edgeWeights[edge] / (starts[edge + 1] - starts[edge] - 1);
    if (share <= bestShare) continue;
    bestShare = share;
    best = pins[starts[edge]] === v ? pins[starts[edge] + 1] : pins[starts[edge]];
  }
  return best;
}

/** The multilevel steps for hypergraphs. */
export const hypergraphScheme: Scheme<WeightedHypergraph> = {
  findMate,
  anchor,
  contract: contractHypergraph,
  assign: (hypergraph, membership, parts, tension) => new HypergraphAssignment(hypergraph, membership, parts, tension),
};
