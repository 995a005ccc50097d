import type { Assignment } from './assignment.js';
import type { Matching } from './matching.js';

/** What the multilevel method needs to know of a graph or a hypergraph. */
export interface Level {
  readonly size: number;
  /** The number of ends of edges. */
  readonly pinCount: number;
  readonly vertexWeights: Int32Array;
  readonly totalWeight: number;
  /** For each vertex, the weight of its edges. */
  readonly degrees: Int32Array;
  /** The mean of `degrees`, rounded up: the scale of gains. */
  readonly meanDegree: number;
}

/** The steps of the multilevel method in which graphs and hypergraphs differ. */
export interface Scheme<L extends Level> {
  /** The unmatched neighbour that v is best merged with, of weight at most `room`; or v if there is none. */
  findMate(level: L, mates: Int32Array, v: number, room: number): number;
  /** A number, below `level.size`, that vertices share if they hang on the same neighbour; or −1 if v has none. */
  anchor(level: L, v: number): number;
  /** Merges the matched vertices. Vertices that the matching maps to −1 are dropped. */
  contract(level: L, matching: Matching): L;
  /** Takes over `membership` and `tension`. The latter need only be nonzero wherever the vertex may be on the cut. */
  assign(level: L, membership: Int32Array, parts: number, tension: Int32Array): Assignment;
}

/** The sum of the entries. */
export function total(values: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** The weight of each part. */
export function weighParts(vertexWeights: Int32Array, membership: Int32Array, parts: number): Int32Array {
  const weights = new Int32Array(parts);
  for (let v = 0; v < membership.length; v++) weights[membership[v]] += vertexWeights[v];
  return weights;
}

/** `values[indices[i]]` for each i. */
export function gather(values: Int32Array, indices: Int32Array): Int32Array {
  const gathered = new Int32Array(indices.length);
  for (let i = 0; i < indices.length; i++) gathered[i] = values[indices[i]];
  return gathered;
}
