import type { AnalysisHints } from '@optigraph/core';
import { groupBy, membersOf, range } from '../matrix/arrays.js';
import { type DissectionOptions, defaultParts, limitBlockCount } from '../structure/dissection.js';
import { Hierarchy } from '../structure/hierarchy.js';
import { BORDER, isHub, labelHubs, type MatrixGraph, partitionInterior } from '../structure/matrix-graph.js';

/** Gives each unknown of no part to the nearest part, or to the first if it reaches none. */
function adoptBorder(graph: MatrixGraph, labels: Int32Array): void {
  const { size, starts, neighbors } = graph;
  const queue = new Int32Array(size);
  let end = 0;
  for (let v = 0; v < size; v++) if (labels[v] !== BORDER) queue[end++] = v;
  const fallback = end > 0 ? labels[queue[0]] : 0;
  for (let head = 0; head < end; head++) {
    const v = queue[head];
    if (isHub(graph, v)) continue;
    for (let k = starts[v]; k < starts[v + 1]; k++) {
      if (labels[neighbors[k]] !== BORDER) continue;
      labels[neighbors[k]] = labels[v];
      queue[end++] = neighbors[k];
    }
  }
  for (let v = 0; v < size; v++) if (labels[v] === BORDER) labels[v] = fallback;
}

function label(graph: MatrixGraph, hints: AnalysisHints, { blocks, parts }: DissectionOptions): Int32Array {
  if (blocks) return blocks.slice();
  const labels = labelHubs(graph);
  const hierarchy = parts === undefined && hints.blocks ? new Hierarchy(hints.blocks, graph.size) : undefined;
  const branches = hierarchy?.branches(0);
  if (hierarchy && branches && branches.length > 1) {
    hierarchy.label(branches, range(graph.size), labels);
    limitBlockCount(labels);
  } else partitionInterior(graph, labels, parts ?? defaultParts(graph.size));
  return labels;
}

/** Shares out all unknowns among parts: the user's, else the model's top subgraphs, else the partitioner's. */
export function chooseParts(graph: MatrixGraph, hints: AnalysisHints, options: DissectionOptions): Int32Array[] {
  const labels = label(graph, hints, options);
  adoptBorder(graph, labels);
  const count = labels.reduce((most: number, part: number): number => Math.max(most, part + 1), 0);
  const groups = groupBy(labels, count);
  return Array.from(range(count), (part: number): Int32Array => membersOf(groups, part)).filter(
    (part: Int32Array): boolean => part.length > 0,
  );
}
