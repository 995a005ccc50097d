import { type AdjacencyGraph, type Hypergraph, ModelError } from '@optigraph/core';

/** Sums of weights up to this, and their doubles, fit 32-bit integers. */
export const MAX_TOTAL_WEIGHT: number = 2 ** 30 - 1;

function checkArray(name: string, array: unknown, length?: number): void {
  // Unlike `instanceof`, the tag also holds for an array made in another realm, such as a frame.
  if (Object.prototype.toString.call(array) !== '[object Int32Array]') {
    throw new ModelError(`"${name}" must be an Int32Array.`);
  }
  const actual = (array as Int32Array).length;
  if (length !== undefined && actual !== length) {
    throw new ModelError(`"${name}" has ${actual} entries, but needs ${length}.`);
  }
}

function checkStarts(starts: Int32Array, name: string, entries: Int32Array): void {
  checkArray('starts', starts);
  checkArray(name, entries);
  if (starts[0] !== 0) throw new ModelError('"starts" must begin with 0.');
  const last = starts[starts.length - 1];
  if (last > entries.length) throw new ModelError(`"starts" ends at ${last}, past the end of "${name}".`);
  for (let i = 1; i < starts.length; i++) {
    if (starts[i] < starts[i - 1]) throw new ModelError(`"starts" decreases at index ${i}.`);
  }
}

function checkTotal(name: string, total: number): void {
  if (total > MAX_TOTAL_WEIGHT) {
    throw new ModelError(`The ${name} add up to ${total}, above the limit of ${MAX_TOTAL_WEIGHT}. Scale them down.`);
  }
}

function checkWeights(name: string, weights: Int32Array | undefined, length: number): void {
  if (weights === undefined) return;
  checkArray(name, weights, length);
  let total = 0;
  for (let i = 0; i < length; i++) {
    if (weights[i] < 0) throw new ModelError(`${name}[${i}] is ${weights[i]}, but a weight cannot be negative.`);
    total += weights[i];
  }
  checkTotal(name, total);
}

/** An edge's share of a checksum in which its two directions cancel. */
export function edgeChecksum(from: number, to: number, weight: number): number {
  const hash = Math.imul(
    Math.imul(from + 1, to + 1) ^ Math.imul(from + to, 0x9e3779b1) ^ Math.imul(weight, 0x27d4eb2f),
    0x85ebca6b,
  );
  return Math.imul((hash ^ (hash >> 15)) | 1, from - to);
}

/** An edge that its other end lists less often, or with another weight. Call it once the checksum shows that one exists. */
export function oneWayEdge({ starts, neighbors, edgeWeights }: AdjacencyGraph): [number, number] {
  const size = starts.length - 1;
  const sums = new Int32Array(size);
  for (let v = 0; v < size; v++) {
    for (let e = starts[v]; e < starts[v + 1]; e++) {
      sums[Math.min(v, neighbors[e])] += edgeChecksum(v, neighbors[e], edgeWeights?.[e] ?? 1);
    }
  }
  const low = sums.findIndex((sum) => sum !== 0);
  sums.fill(0);
  const listed = new Int32Array(size);
  for (let v = low; v < size; v++) {
    for (let e = starts[v]; e < starts[v + 1]; e++) {
      if (Math.min(v, neighbors[e]) !== low) continue;
      const high = Math.max(v, neighbors[e]);
      sums[high] += edgeChecksum(v, neighbors[e], edgeWeights?.[e] ?? 1);
      listed[high] += v === low ? 1 : -1;
    }
  }
  const high = sums.findIndex((sum) => sum !== 0);
  return listed[high] >= 0 ? [low, high] : [high, low];
}

function checkNeighbors(starts: Int32Array, neighbors: Int32Array, weights: Int32Array | undefined, v: number): number {
  let checksum = 0;
  for (let e = starts[v]; e < starts[v + 1]; e++) {
    const u = neighbors[e];
    if (u < 0 || u >= starts.length - 1) {
      throw new ModelError(`Vertex ${v} has the neighbour ${u}, but the vertices are 0 to ${starts.length - 2}.`);
    }
    if (u === v) throw new ModelError(`Vertex ${v} is its own neighbour.`);
    checksum = (checksum + edgeChecksum(v, u, weights ? weights[e] : 1)) | 0;
  }
  return checksum;
}

/** Throws a `ModelError` unless the graph is undirected and free of loops. Parallel edges pass, and their weights add up. */
export function checkGraph(graph: AdjacencyGraph): void {
  const { starts, neighbors, vertexWeights, edgeWeights } = graph ?? {};
  checkStarts(starts, 'neighbors', neighbors);
  checkWeights('vertexWeights', vertexWeights, starts.length - 1);
  checkWeights('edgeWeights', edgeWeights, neighbors.length);
  let checksum = 0;
  for (let v = 0; v < starts.length - 1; v++)
    checksum = (checksum + checkNeighbors(starts, neighbors, edgeWeights, v)) | 0;
  if (checksum !== 0) {
    const [from, to] = oneWayEdge(graph);
    throw new ModelError(`The edge from vertex ${from} to ${to} is not listed, with the same weight, at vertex ${to}.`);
  }
}

/** Throws a `ModelError` unless every edge joins distinct vertices, and any cut into `parts` can be counted. */
export function checkHypergraph(hypergraph: Hypergraph, parts: number): void {
  const { vertexCount, starts, pins, vertexWeights, edgeWeights } = hypergraph ?? {};
  if (!Number.isInteger(vertexCount) || vertexCount < 0 || vertexCount > 2 ** 27) {
    throw new ModelError(`"vertexCount" must be an integer from 0 to ${2 ** 27}, not ${String(vertexCount)}.`);
  }
  checkStarts(starts, 'pins', pins);
  checkWeights('vertexWeights', vertexWeights, vertexCount);
  checkWeights('edgeWeights', edgeWeights, starts.length - 1);
  const lastEdge = new Int32Array(vertexCount).fill(-1);
  let worstCut = 0;
  for (let edge = 0; edge < starts.length - 1; edge++) {
    for (let p = starts[edge]; p < starts[edge + 1]; p++) {
      const v = pins[p];
      if (v < 0 || v >= vertexCount) {
        throw new ModelError(`Edge ${edge} has the vertex ${v}, but the vertices are 0 to ${vertexCount - 1}.`);
      }
      if (lastEdge[v] === edge) throw new ModelError(`Edge ${edge} lists vertex ${v} twice.`);
      lastEdge[v] = edge;
    }
    worstCut += (edgeWeights?.[edge] ?? 1) * Math.min(parts, starts[edge + 1] - starts[edge]);
  }
  checkTotal('edge weights, counted once for each part that an edge can touch,', worstCut);
}
