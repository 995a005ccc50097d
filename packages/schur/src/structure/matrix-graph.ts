import type { AdjacencyGraph, AnalysisHints, SymmetricPattern } from '@optigraph/core';
import { partitionGraph } from '@optigraph/partition';
import { adjacencyOf } from '../matrix/pattern.js';

/** The label of an unknown that belongs to no block. */
export const BORDER: number = -1;

/** The graph of a matrix, with what is known of its unknowns. */
export interface MatrixGraph extends AdjacencyGraph {
  readonly size: number;
  /** Unknowns from here on are multipliers. */
  readonly primalCount: number;
  /** An unknown with more neighbours than this is a hub: nothing is far from it. */
  readonly hubDegree: number;
}

/** Builds the graph of a pattern. */
export function matrixGraph(pattern: SymmetricPattern, hints: AnalysisHints): MatrixGraph {
  const { size } = pattern;
  const graph = adjacencyOf(pattern);
  const meanDegree = graph.neighbors.length / Math.max(size, 1);
  const hubDegree = Math.max(10 * meanDegree, Math.sqrt(size), 16);
  return { ...graph, size, primalCount: hints.primalCount ?? size, hubDegree };
}

/** Whether an unknown has too many neighbours to lie in any one place. */
export function isHub({ starts, hubDegree }: MatrixGraph, unknown: number): boolean {
  return starts[unknown + 1] - starts[unknown] > hubDegree;
}

/** The size of each block. */
export function blockSizes(labels: Int32Array): number[] {
  let count = 0;
  for (let k = 0; k < labels.length; k++) count = Math.max(count, labels[k] + 1);
  const sizes: number[] = new Array(count).fill(0);
  for (let k = 0; k < labels.length; k++) if (labels[k] !== BORDER) sizes[labels[k]]++;
  return sizes;
}

/** Labels the hubs `BORDER` and all other unknowns 0. */
export function labelHubs(graph: MatrixGraph): Int32Array {
  const labels = new Int32Array(graph.size);
  for (let v = 0; v < graph.size; v++) if (isHub(graph, v)) labels[v] = BORDER;
  return labels;
}

/** Relabels the unknowns outside the border by `parts` parts of equal size with few edges between them. */
export function partitionInterior(graph: MatrixGraph, labels: Int32Array, parts: number): void {
  const numbers = new Int32Array(graph.size);
  let count = 0;
  for (let v = 0; v < graph.size; v++) numbers[v] = labels[v] === BORDER ? -1 : count++;
  if (count === 0) return;
  const starts = new Int32Array(count + 1);
  const neighbors = new Int32Array(graph.neighbors.length);
  let end = 0;
  for (let v = 0; v < graph.size; v++) {
    if (numbers[v] < 0) continue;
    for (let k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
      if (numbers[graph.neighbors[k]] >= 0) neighbors[end++] = numbers[graph.neighbors[k]];
    }
    starts[numbers[v] + 1] = end;
  }
  const interior: AdjacencyGraph = { starts, neighbors: neighbors.subarray(0, end) };
  const { membership } = partitionGraph(interior, { parts: Math.min(parts, count) });
  for (let v = 0; v < graph.size; v++) if (numbers[v] >= 0) labels[v] = membership[numbers[v]];
}
