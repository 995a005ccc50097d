import type { AdjacencyGraph, Hypergraph } from '@optigraph/core';
import fc from 'fast-check';

export type Edge = [from: number, to: number, weight?: number];

function offsets(lists: unknown[][]) {
  const starts = new Int32Array(lists.length + 1);
  for (const [i, list] of lists.entries()) starts[i + 1] = starts[i] + list.length;
  return starts;
}

export function graphOf(size: number, edges: Edge[], vertexWeights?: number[]): AdjacencyGraph {
  const rows = Array.from({ length: size }, (): number[][] => []);
  for (const [u, v, weight = 1] of edges) {
    rows[u].push([v, weight]);
    rows[v].push([u, weight]);
  }
  return {
    starts: offsets(rows),
    neighbors: Int32Array.from(rows.flat(), ([v]) => v),
    edgeWeights: Int32Array.from(rows.flat(), ([, weight]) => weight),
    vertexWeights: vertexWeights && Int32Array.from(vertexWeights),
  };
}

export function hypergraphOf(vertexCount: number, edges: number[][]): Hypergraph {
  return { vertexCount, starts: offsets(edges), pins: Int32Array.from(edges.flat()) };
}

export const range = (length: number) => Array.from({ length }, (_, i) => i);

export function gridEdges(side: number): Edge[] {
  const right = range(side * side).filter((v) => v % side < side - 1);
  return [...right.map((v): Edge => [v, v + 1]), ...range(side * (side - 1)).map((v): Edge => [v, v + side])];
}

export const starEdges = (size: number) => range(size - 1).map((v): Edge => [0, v + 1]);

/** Graphs with parallel edges, isolated vertices, and weights that are zero or far apart. */
export const anyGraph = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 200, max: 600 })).chain((size) => {
  const weight = fc.constantFrom(0, 1, 1, 1, 2, 7, 5000);
  const edge = fc.tuple(fc.nat(size - 1), fc.nat(size - 1), weight);
  return fc.record({
    size: fc.constant(size),
    edges: fc.array(edge, { maxLength: 4 * size, size: 'max' }).map((edges) => edges.filter(([u, v]) => u !== v)),
    weights: fc.option(fc.array(weight, { minLength: size, maxLength: size }), { nil: undefined, freq: 2 }),
  });
});
