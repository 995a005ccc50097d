/**
 * Gives each unknown with a zero diagonal a partner with which it can form a 2×2 pivot, such that the product of the
 * coupling entries is large (Duff and Pralet 2005). One that is left without costs only delays.
 */
import { borrowInts, type Doubles, type Ints } from '../arrays';
import type { Pattern } from '../pattern';
import { assign, FORBIDDEN, logarithm, NONE } from './assignment';
import { CROWDED, isSatellite } from './condense';
import type { Graph } from './graph';

/** An entry that is zero at the start rarely stays so, and counts as this small. */
const LEAST_ENTRY: f64 = 1e-6;
/** A diagonal that is at least this share of an entry in its column makes a good pivot for that entry. */
const GOOD_SHARE: f64 = 0.01;

function diagonalOf(pattern: Pattern, unknown: i32, values: Doubles): f64 {
  return pattern.hasDiagonal(unknown) ? abs(values[pattern.columnStarts[unknown]]) : 0;
}

function priceEdges(pattern: Pattern, graph: Graph, seeker: i32, seeks: Ints, values: Doubles, costs: Ints): void {
  for (let k = graph.starts[seeker], end = graph.starts[seeker + 1]; k < end; k++) {
    const vertex = graph.neighbors[k];
    const entry = abs(values[graph.entries[k]]);
    // A partner with many neighbours brings fill. One with no other, and a good pivot, brings nothing: it is eliminated
    // into the seeker's diagonal in any case. So it counts as somewhat more crowded than the seeker.
    const lone = graph.degree(vertex) === 1 && diagonalOf(pattern, vertex, values) > GOOD_SHARE * entry;
    const crowding = 3 * logarithm((lone ? 2 * graph.degree(seeker) : graph.degree(vertex)) as f64);
    const cost = crowding - logarithm(max(entry, LEAST_ENTRY));
    costs[k] = vertex >= graph.interiorSize || seeks[vertex] ? FORBIDDEN : cost;
  }
}

/** Serves matrices such as [0 B; Bᵀ 0], in which zero diagonals have only each other. */
function pairGreedily(graph: Graph, seeker: i32, values: Doubles, partners: Ints): void {
  let best = NONE;
  let largest: f64 = 0;
  for (let k = graph.starts[seeker], end = graph.starts[seeker + 1]; k < end; k++) {
    const vertex = graph.neighbors[k];
    const entry = abs(values[graph.entries[k]]);
    if (vertex >= graph.interiorSize || partners[vertex] !== NONE || entry <= largest) continue;
    best = vertex;
    largest = entry;
  }
  if (best === NONE) return;
  partners[seeker] = best;
  partners[best] = seeker;
}

/** Whether so many neighbours will be condensed into a zero diagonal that it needs no partner. */
function fillsByItself(pattern: Pattern, graph: Graph, seeker: i32, values: Doubles): bool {
  if (graph.degree(seeker) <= CROWDED) return false;
  let count = 0;
  for (let k = graph.starts[seeker], end = graph.starts[seeker + 1]; k < end && count <= CROWDED; k++) {
    const vertex = graph.neighbors[k];
    count += (isSatellite(graph, vertex) && diagonalOf(pattern, vertex, values) > 0) as i32;
  }
  return count > CROWDED;
}

/** Returns each unknown's partner, or −1. `seeks` marks the zero diagonals; `values` are finite and scaled. */
export function matchPartners(pattern: Pattern, graph: Graph, seeks: Ints, values: Doubles): Ints {
  const count = graph.interiorSize;
  for (let i = 0; i < count; i++) if (seeks[i] && fillsByItself(pattern, graph, i, values)) seeks[i] = 0;
  const costs = borrowInts(graph.starts[count]);
  for (let i = 0; i < count; i++) if (seeks[i]) priceEdges(pattern, graph, i, seeks, values, costs);
  const partners = assign(graph, costs, seeks, count).partners;
  for (let i = 0; i < count; i++) if (seeks[i] && partners[i] === NONE) pairGreedily(graph, i, values, partners);
  return partners;
}
