import type { AdjacencyGraph } from '@optigraph/core';
import { graphScheme } from '../graph/scheme.js';
import { type WeightedGraph, weighGraph } from '../graph/weighted-graph.js';
import { gather } from '../multilevel/level.js';
import { coarsen, type Hierarchy } from '../multilevel/matching.js';
import { GROWING_SIZE, Partitioner, partLimit } from '../multilevel/partitioner.js';
import type { Random } from '../multilevel/random.js';
import { SEPARATOR, SeparatorRefiner } from './separator-refiner.js';

/** Labels for a graph's vertices, with the weights of the two sides and the separator. */
interface Candidate {
  readonly labels: Int32Array;
  readonly weights: Int32Array;
}

/** The separator's weight for what it achieves: an uneven split leaves more to do. */
function cost({ weights }: Candidate): number {
  return (weights[SEPARATOR] + 0.1) / Math.sqrt((weights[0] + 1) * (weights[1] + 1));
}

function bestOf(attempts: number, attempt: (index: number) => Candidate): Candidate {
  return Array.from({ length: attempts }, (_, index) => attempt(index)).reduce((best, other) =>
    cost(other) < cost(best) ? other : best,
  );
}

/** Edge weights, from 1 to 16, that make edge cuts stand for separators: parting two vertices costs the lighter one. */
function separationCosts({ starts, neighbors, vertexWeights }: AdjacencyGraph): Int32Array | undefined {
  if (!vertexWeights) return undefined;
  const unit = Math.max(1, vertexWeights.reduce((a, b) => Math.max(a, b), 0) / 15);
  const costs = new Int32Array(neighbors.length);
  for (let v = 0; v < vertexWeights.length; v++) {
    for (let e = starts[v]; e < starts[v + 1]; e++) {
      costs[e] = Math.ceil(Math.max(1, Math.min(vertexWeights[v], vertexWeights[neighbors[e]])) / unit);
    }
  }
  return costs;
}

/** Finds vertex separators by the multilevel method, in graphs of up to `capacity` vertices. */
export class Separator {
  private readonly imbalance: number;
  private readonly random: Random;
  private readonly partitioner: Partitioner<WeightedGraph>;
  private readonly refiner: SeparatorRefiner;

  constructor(capacity: number, imbalance: number, random: Random) {
    this.imbalance = imbalance;
    this.random = random;
    this.partitioner = new Partitioner(graphScheme, capacity, random);
    this.refiner = new SeparatorRefiner(capacity, random);
  }

  /** Labels each vertex 0, 1 or `SEPARATOR`. The attempts share the finest levels, which cost the most. */
  find(adjacency: AdjacencyGraph, attempts: number): Int32Array {
    const { starts, neighbors, vertexWeights } = adjacency;
    const graph = weighGraph({ starts, neighbors, vertexWeights, edgeWeights: separationCosts(adjacency) });
    if (graph.size === 0) return new Int32Array(0);
    const limit = partLimit(graph.totalWeight / 2, this.imbalance) | 0;
    const shared = coarsen(graphScheme, graph, attempts > 1 ? Math.max(200, graph.size >> 4) : graph.size, this.random);
    const best = bestOf(attempts, () => {
      const hierarchy = coarsen(graphScheme, shared.levels[shared.maps.length], GROWING_SIZE, this.random);
      const initial = bestOf(3, (attempt) =>
        this.fromBisection(hierarchy.levels[hierarchy.maps.length], limit, attempt === 0),
      );
      return this.uncoarsen(hierarchy, initial, limit);
    });
    const { labels, weights } = this.uncoarsen(shared, best, limit);
    const heavier = weights[0] > weights[1] ? 0 : 1;
    if (weights[heavier] <= limit) return labels;
    // Sweeps cannot lighten a side that has no border with the separator.
    for (let v = 0; weights[heavier] > limit; v++) {
      if (labels[v] !== heavier) continue;
      labels[v] = SEPARATOR;
      weights[heavier] -= graph.vertexWeights[v];
    }
    this.refiner.refine(graph, labels, limit);
    return labels;
  }

  /** Both ends of every cut edge form a separator, which refinement then thins. */
  private fromBisection(graph: WeightedGraph, limit: number, fromRim: boolean): Candidate {
    const limits = Int32Array.of(limit, limit);
    const { membership: labels, tension } = this.partitioner.growBisection(
      graph,
      graph.totalWeight / 2,
      limits,
      fromRim,
    );
    for (let v = 0; v < graph.size; v++) if (tension[v] > 0) labels[v] = SEPARATOR;
    return { labels, weights: this.refiner.refine(graph, labels, limit) };
  }

  private uncoarsen({ levels, maps }: Hierarchy<WeightedGraph>, coarsest: Candidate, limit: number): Candidate {
    let { labels, weights } = coarsest;
    for (let i = maps.length - 1; i >= 0; i--) {
      labels = gather(labels, maps[i]);
      weights = this.refiner.refine(levels[i], labels, limit);
    }
    return { labels, weights };
  }
}
