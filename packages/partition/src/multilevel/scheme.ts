import type { Assignment } from './assignment.js';
import type { Level, Matching } from './level.js';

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
