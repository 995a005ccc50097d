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

/** Small groups of vertices, mostly pairs, each of which becomes one vertex of a smaller graph. */
export interface Matching {
  readonly count: number;
  /** For each vertex, the one that it becomes, or −1 if it is dropped. */
  readonly map: Int32Array;
  /** One member of each of the `count` groups. */
  readonly leaders: Int32Array;
  /** For each vertex, the next member of its group, in a circle. */
  readonly mates: Int32Array;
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
