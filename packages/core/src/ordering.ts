/**
 * An undirected graph without loops. Vertex v's neighbours are `neighbors[starts[v] … starts[v + 1] − 1]`, and each
 * edge is listed at both ends. Weights are 1 where left out.
 */
export interface AdjacencyGraph {
  readonly starts: Int32Array;
  readonly neighbors: Int32Array;
  readonly vertexWeights?: Int32Array;
  /** One for each entry of `neighbors`. */
  readonly edgeWeights?: Int32Array;
}

/** A hypergraph. Edge e joins the distinct vertices `pins[starts[e] … starts[e + 1] − 1]`. */
export interface Hypergraph {
  readonly vertexCount: number;
  readonly starts: Int32Array;
  readonly pins: Int32Array;
  readonly vertexWeights?: Int32Array;
  readonly edgeWeights?: Int32Array;
}

/** A fill-reducing ordering: returns the vertices in the order in which to eliminate them. */
export type Ordering = (graph: AdjacencyGraph) => Int32Array;
