/**
 * The scaling that makes a transversal of greatest product all ones, and no entry larger (Duff and Koster 2001), made
 * symmetric. Equilibration can leave two rows nearly equal, when what tells them apart is entries that it has made tiny;
 * this cannot, but it costs about as much as a factorization.
 */
import { assign, FORBIDDEN, logarithm } from '../analysis/assignment';
import type { Graph } from '../analysis/graph';
import { borrowInts, borrowRecord, type Doubles, type Ints } from '../arrays';
import type { Pattern } from '../pattern';
import { clampExponent, type Scaling } from './scaling';

/** Lists each entry in its row and in its column. Rows are the first `size` vertices, and columns the others. */
function listEntries(pattern: Pattern, values: Doubles, scales: Doubles, graph: Graph, costs: Ints): void {
  const size = pattern.size;
  const next = borrowInts(size).copy(graph.starts, size);
  for (let k = 0, count = pattern.entryCount; k < count; k++) {
    const i = pattern.rowIndices[k];
    const j = pattern.columnIndices[k];
    const cost = values[k] === 0 ? FORBIDDEN : -logarithm(abs(values[k]) * (scales[i] * scales[j]));
    graph.neighbors[next[i]] = size + j;
    costs[next[i]] = cost;
    next[i]++;
    if (i === j) continue;
    graph.neighbors[next[j]] = size + i;
    costs[next[j]] = cost;
    next[j]++;
  }
}

/** Corrects the exponents, which must have come from equilibration. False if the zeros alone make the matrix singular. */
export function scaleByMatching(scaling: Scaling): bool {
  const pattern = scaling.pattern;
  const exponents = scaling.exponents;
  const size = pattern.size;
  const starts = borrowInts(size + 1);
  for (let k = 0, count = pattern.entryCount; k < count; k++) {
    starts[pattern.rowIndices[k] + 1]++;
    if (pattern.rowIndices[k] !== pattern.columnIndices[k]) starts[pattern.columnIndices[k] + 1]++;
  }
  starts.accumulate(size);
  const graph = borrowRecord<Graph>();
  graph.size = 2 * size;
  graph.starts = starts;
  graph.neighbors = borrowInts(starts[size]);
  const costs = borrowInts(starts[size]);
  scaling.writeScales();
  listEntries(pattern, scaling.values, scaling.scales, graph, costs);
  // The border's rows have entries that are not known here, so they seek nothing and keep their price of zero.
  const assignment = assign(graph, costs, borrowInts(size).fill(1, size), pattern.interiorSize);
  const prices = assignment.prices;
  // The geometric mean of the row's and the column's factor; prices count quarters of a binary digit.
  for (let i = 0; i < size; i++) exponents[i] = clampExponent(exponents[i] + ((prices[i] + prices[size + i]) >> 3));
  return assignment.firstHopeless >= size;
}
