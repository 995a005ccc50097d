import type { AnalysisHints, SymmetricPattern } from '@optigraph/core';
import type { Block, Shape } from '../blocks/protocol.js';
import { extract, ShapeTable } from '../blocks/shapes.js';
import { concatenate } from '../matrix/arrays.js';
import { placeOf } from '../matrix/pattern.js';
import { isHub, type MatrixGraph } from '../structure/matrix-graph.js';

/** How far a part grows: at least `distance` steps, and on while it stays within `ratio` times its own size. */
export interface Reach {
  readonly distance: number;
  readonly ratio: number;
}

/** A part with its overlap. */
export interface Subdomain {
  /** In increasing order. */
  readonly unknowns: Int32Array;
  readonly part: Int32Array;
  /** The steps that it grew by. */
  readonly distance: number;
}

/**
 * Grows each part by graph distance, and closes it: a multiplier comes with all the variables of its constraint, so
 * that the constraints keep their rank. Hubs join, but lead nowhere, as two steps through one would reach everything.
 */
export function growSubdomains(graph: MatrixGraph, parts: readonly Int32Array[], reach: Reach): Subdomain[] {
  const { size, starts, neighbors, primalCount } = graph;
  const queue = new Int32Array(size);
  const reached = new Uint8Array(size);
  let end = 0;

  function visit(v: number): void {
    if (isHub(graph, v)) return;
    for (let k = starts[v]; k < starts[v + 1]; k++) {
      if (reached[neighbors[k]]) continue;
      reached[neighbors[k]] = 1;
      queue[end++] = neighbors[k];
    }
  }

  return parts.map((part: Int32Array): Subdomain => {
    queue.set(part);
    for (let k = 0; k < part.length; k++) reached[part[k]] = 1;
    end = part.length;
    let unknowns = 0;
    let distance = -1;
    /** The queue holds the layers so far up to `layerEnd`, and then what their multipliers bring into the next. */
    let [layerStart, layerEnd] = [0, end];
    while (layerStart < layerEnd) {
      for (let k = layerStart; k < layerEnd; k++) if (queue[k] >= primalCount) visit(queue[k]);
      if (distance >= reach.distance && end > reach.ratio * part.length) break;
      [unknowns, distance] = [end, distance + 1];
      for (let k = layerStart; k < layerEnd; k++) if (queue[k] < primalCount) visit(queue[k]);
      [layerStart, layerEnd] = [layerEnd, end];
    }
    for (let k = 0; k < end; k++) reached[queue[k]] = 0;
    return { unknowns: queue.slice(0, unknowns).sort(), part, distance };
  });
}

/** The subdomains' matrices. Each reads all its unknowns and writes only its own part: the restricted method. */
export function blocksOf(
  pattern: SymmetricPattern,
  graph: MatrixGraph,
  hints: AnalysisHints,
  subdomains: readonly Subdomain[],
): Block[] {
  const { columnStarts, rowIndices } = pattern;
  const numbers = new Int32Array(pattern.size).fill(-1);
  const shapes = new ShapeTable(hints.values);
  return subdomains.map(({ unknowns, part }: Subdomain): Block => {
    let most = 0;
    for (let k = 0; k < unknowns.length; k++) {
      numbers[unknowns[k]] = k;
      most += columnStarts[unknowns[k] + 1] - columnStarts[unknowns[k]];
    }
    const [rows, columns, places] = [0, 1, 2].map((): Int32Array => new Int32Array(most));
    const cutRows: number[] = [];
    const cutPlaces: number[] = [];
    let count = 0;
    for (let local = 0; local < unknowns.length; local++) {
      const j = unknowns[local];
      for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
        if (numbers[rowIndices[k]] < 0) continue;
        rows[count] = numbers[rowIndices[k]];
        columns[count] = local;
        places[count++] = k;
      }
      for (let k = graph.starts[j]; k < graph.starts[j + 1]; k++) {
        const i = graph.neighbors[k];
        if (numbers[i] >= 0) continue;
        cutRows.push(local);
        cutPlaces.push(placeOf(pattern, i, j));
      }
    }
    const writes = new Int32Array(unknowns.length).fill(-1);
    for (let k = 0; k < part.length; k++) writes[numbers[part[k]]] = part[k];
    for (let k = 0; k < unknowns.length; k++) numbers[unknowns[k]] = -1;

    const kept = { rows: rows.subarray(0, count), columns: columns.subarray(0, count), places };
    const { entries, ...matrix } = extract(unknowns, kept, hints);
    const shape: Shape = { ...matrix, borderSize: 0, borderPrimalCount: 0, cutRows: Int32Array.from(cutRows) };
    return {
      shape: shapes.intern(shape, entries),
      entries: concatenate([entries, Int32Array.from(cutPlaces)]),
      reads: unknowns,
      writes,
    };
  });
}
