import { type AdjacencyGraph, ModelError } from '@optigraph/core';
import { threadKernel } from './kernel/kernel.js';
import { checkLength } from './matrix/check.js';
import { fromTriplets } from './matrix/symmetric-matrix.js';

/** The kernel checks no bounds, and relies on each edge being listed exactly once at each end. */
function checkGraph({ starts, neighbors, vertexWeights }: AdjacencyGraph): void {
  const size = starts.length - 1;
  if (starts[0] !== 0) throw new ModelError(`A graph's starts must begin with 0, not ${starts[0]}.`);
  checkLength('neighbors', neighbors, starts[size]);
  if (vertexWeights) checkLength('vertexWeights', vertexWeights, size);
  const vertices = new Int32Array(neighbors.length);
  const listedBy = new Int32Array(size).fill(-1);
  let totalWeight = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    if (starts[vertex + 1] < starts[vertex])
      throw new ModelError(`The list of vertex ${vertex} ends before it starts.`);
    const weight = vertexWeights?.[vertex] ?? 1;
    totalWeight += weight;
    if (!(weight >= 1 && totalWeight < 2 ** 28)) {
      throw new ModelError(
        `Vertex ${vertex} has the weight ${weight}; weights must be positive, with a sum below 2^28.`,
      );
    }
    listedBy[vertex] = vertex;
    for (let k = starts[vertex]; k < starts[vertex + 1]; k++) {
      const neighbor = neighbors[k];
      if (!(neighbor >= 0 && neighbor < size) || listedBy[neighbor] === vertex) {
        throw new ModelError(`Vertex ${vertex} lists ${neighbor}, which is itself, a repeat or no vertex.`);
      }
      listedBy[neighbor] = vertex;
      vertices[k] = vertex;
    }
  }
  const edges = fromTriplets(size, vertices, neighbors, new Int8Array(neighbors.length).fill(1));
  const lone = edges.values.indexOf(1);
  if (lone >= 0) {
    const other = edges.columnStarts.findLastIndex((start) => start <= lone);
    throw new ModelError(`The edge between ${other} and ${edges.rowIndices[lone]} is listed at only one end.`);
  }
}

/**
 * An `Ordering` by approximate minimum degree: returns the vertices in the order in which to eliminate them. A vertex
 * of weight w counts as w unknowns. Vertices with very many neighbours come last.
 */
export function minimumDegree(graph: AdjacencyGraph): Int32Array {
  checkGraph(graph);
  const size = graph.starts.length - 1;
  const { starts, neighbors, vertexWeights = new Int32Array(size).fill(1) } = graph;
  const kernel = threadKernel(true);
  return kernel.run(new Map(), () => {
    const [a, b, c] = [starts, neighbors, vertexWeights].map((array) => kernel.uploadInts(array));
    return kernel.ints(kernel.exports.orderGraph(size, a, b, c), size).slice();
  });
}
