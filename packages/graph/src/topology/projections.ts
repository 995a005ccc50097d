import { type AdjacencyGraph, ModelError } from '@optigraph/core';
import type { Topology } from './topology.js';

const largestCliqueGraph = 2 ** 27;

/** Joins each pair of nodes that share an edge, with the number of links that they share as its weight. */
export function cliqueGraph(topology: Topology): Required<AdjacencyGraph> {
  const { vertexCount, starts: pinStarts, pins, vertexWeights, edgeWeights: linkCounts } = topology.hypergraph();
  const pairs = linkCounts.reduce((total, _, edge) => {
    const size = pinStarts[edge + 1] - pinStarts[edge];
    return total + size * (size - 1);
  }, 0);
  if (pairs > largestCliqueGraph) {
    throw new ModelError(
      `The edges of "${topology.name}" join ${pairs / 2} pairs of nodes, and a clique graph holds ${largestCliqueGraph / 2}. Use hypergraph() or bipartiteGraph().`,
    );
  }
  const { incidence } = topology;
  const starts = new Int32Array(vertexCount + 1);
  const [neighbors, edgeWeights] = [new Int32Array(pairs), new Int32Array(pairs)];
  // A slot from before the current vertex's first is left over from another vertex.
  const slots = new Int32Array(vertexCount).fill(-1);
  let used = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let i = incidence.starts[vertex]; i < incidence.starts[vertex + 1]; i++) {
      const edge = incidence.entries[i];
      for (let k = pinStarts[edge]; k < pinStarts[edge + 1]; k++) {
        const other = pins[k];
        if (other === vertex) continue;
        if (slots[other] < starts[vertex]) slots[other] = used++;
        neighbors[slots[other]] = other;
        edgeWeights[slots[other]] += linkCounts[edge];
      }
    }
    starts[vertex + 1] = used;
  }
  return { starts, neighbors: neighbors.slice(0, used), vertexWeights, edgeWeights: edgeWeights.slice(0, used) };
}

/** The nodes as vertices, then the edges, each joined to its nodes. An edge's vertex weighs its number of links. */
export function bipartiteGraph(topology: Topology): AdjacencyGraph {
  const { vertexCount, starts: pinStarts, pins, vertexWeights: nodeWeights, edgeWeights } = topology.hypergraph();
  const { incidence } = topology;
  const concatenate = (first: Int32Array, second: Int32Array): Int32Array => {
    const both = new Int32Array(first.length + second.length);
    both.set(first);
    both.set(second, first.length);
    return both;
  };
  const edgeStarts = pinStarts.subarray(1).map((start) => start + pins.length);
  const edgeVertices = incidence.entries.map((edge) => edge + vertexCount);
  return {
    starts: concatenate(incidence.starts, edgeStarts),
    neighbors: concatenate(edgeVertices, pins),
    vertexWeights: concatenate(nodeWeights, edgeWeights),
  };
}
