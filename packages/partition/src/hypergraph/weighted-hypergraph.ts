import type { Hypergraph } from '@optigraph/core';
import { type Level, type Matching, total } from '../multilevel/level.js';

/** A hypergraph whose edges are distinct, have weight and join two or more vertices, with each vertex's edges listed. */
export interface WeightedHypergraph extends Level {
  readonly starts: Int32Array;
  readonly pins: Int32Array;
  readonly edgeWeights: Int32Array;
  /** Vertex v's edges are `incidences[incidenceStarts[v] … incidenceStarts[v + 1] − 1]`. */
  readonly incidenceStarts: Int32Array;
  readonly incidences: Int32Array;
  /** Scratch for matching, one for each vertex. All zero between calls. */
  readonly ratings: Float32Array;
}

type Edges = Pick<WeightedHypergraph, 'starts' | 'pins' | 'edgeWeights'>;

/** Renames the pins by `map`, drops the edges that can no longer be cut, and merges those that become equal. */
function mapEdges(edges: Edges, map: Int32Array, size: number): Edges {
  const edgeCount = edges.starts.length - 1;
  const starts = new Int32Array(edgeCount + 1);
  const pins = new Int32Array(edges.starts[edgeCount]);
  const edgeWeights = new Int32Array(edgeCount);
  const lastEdge = new Int32Array(size).fill(-1);
  const table = new Int32Array(2 ** (33 - Math.clz32(edgeCount))).fill(-1);
  const mask = table.length - 1;
  let count = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    let end = starts[count];
    let hash = 0;
    for (let p = edges.starts[edge]; p < edges.starts[edge + 1]; p++) {
      const v = map[edges.pins[p]];
      if (v < 0 || lastEdge[v] === edge) continue;
      lastEdge[v] = edge;
      pins[end++] = v;
      const mixed = Math.imul(v + 1, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
    }
    const length = end - starts[count];
    if (length < 2 || edges.edgeWeights[edge] === 0) continue;
    let slot = (hash ^ (hash >>> 16)) & mask;
    for (; table[slot] >= 0; slot = (slot + 1) & mask) {
      const otherEnd = starts[table[slot] + 1];
      let p = starts[table[slot]];
      if (otherEnd - p !== length) continue;
      while (p < otherEnd && lastEdge[pins[p]] === edge) p++;
      if (p === otherEnd) break;
    }
    if (table[slot] < 0) {
      table[slot] = count;
      starts[++count] = end;
    }
    edgeWeights[table[slot]] += edges.edgeWeights[edge];
  }
  return { starts: starts.subarray(0, count + 1), pins: pins.subarray(0, starts[count]), edgeWeights };
}

function withIncidences({ starts, pins, edgeWeights }: Edges, vertexWeights: Int32Array): WeightedHypergraph {
  const size = vertexWeights.length;
  const incidenceStarts = new Int32Array(size + 1);
  const incidences = new Int32Array(pins.length);
  const degrees = new Int32Array(size);
  for (let p = 0; p < pins.length; p++) incidenceStarts[pins[p]]++;
  for (let v = 0; v < size; v++) incidenceStarts[v + 1] += incidenceStarts[v];
  for (let edge = starts.length - 2; edge >= 0; edge--) {
    for (let p = starts[edge]; p < starts[edge + 1]; p++) {
      incidences[--incidenceStarts[pins[p]]] = edge;
      degrees[pins[p]] += edgeWeights[edge];
    }
  }
  return {
    size,
    pinCount: pins.length,
    vertexWeights,
    totalWeight: total(vertexWeights),
    degrees,
    meanDegree: Math.ceil(total(degrees) / Math.max(1, size)) | 0,
    starts,
    pins,
    edgeWeights,
    incidenceStarts,
    incidences,
    ratings: new Float32Array(size),
  };
}

/** Fills in the weights that a hypergraph leaves out, and tidies its edges without changing the cut of any partition. */
export function weighHypergraph(hypergraph: Hypergraph): WeightedHypergraph {
  const { vertexCount, starts, pins } = hypergraph;
  const edgeWeights = hypergraph.edgeWeights ?? new Int32Array(starts.length - 1).fill(1);
  const identity = new Int32Array(vertexCount).map((_, v) => v);
  const edges = mapEdges({ starts, pins, edgeWeights }, identity, vertexCount);
  return withIncidences(edges, hypergraph.vertexWeights ?? new Int32Array(vertexCount).fill(1));
}

/** Merges matched vertices. An edge keeps the pins that are not dropped, as the connectivity objective requires. */
export function contractHypergraph(fine: WeightedHypergraph, { count, map }: Matching): WeightedHypergraph {
  const vertexWeights = new Int32Array(count);
  for (let v = 0; v < fine.size; v++) if (map[v] >= 0) vertexWeights[map[v]] += fine.vertexWeights[v];
  return withIncidences(mapEdges(fine, map, count), vertexWeights);
}
