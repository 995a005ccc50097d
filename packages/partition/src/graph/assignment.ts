import { Assignment, HUB_EDGES } from '../multilevel/assignment.js';
import type { GainQueue } from '../multilevel/gain-queue.js';
import type { WeightedGraph } from './weighted-graph.js';

/** A graph's parts. Here a vertex's tension is twice the weight of its cut edges. */
export class GraphAssignment extends Assignment {
  private readonly graph: WeightedGraph;

  constructor(graph: WeightedGraph, membership: Int32Array, parts: number, tension: Int32Array) {
    super(graph, membership, parts, tension);
    this.graph = graph;
    this.cut = this.measure() >> 1;
  }

  override isHub(v: number): boolean {
    return this.graph.starts[v + 1] - this.graph.starts[v] > HUB_EDGES;
  }

  override evaluate(v: number, limits: Int32Array): number {
    const { membership, links, linked } = this;
    const { starts, neighbors, edgeWeights, degrees } = this.graph;
    const from = membership[v];
    let count = 0;
    if (links.length === 2) {
      linked[0] = 1 - from;
      links[1 - from] = this.tension[v] >> 1;
      count = this.tension[v] > 0 ? 1 : 0;
    } else {
      this.budget -= starts[v + 1] - starts[v];
      for (let e = starts[v], end = starts[v + 1]; e < end; e++) {
        const part = membership[neighbors[e]];
        if (part === from || edgeWeights[e] === 0) continue;
        if (links[part] === 0) linked[count++] = part;
        links[part] += edgeWeights[e];
      }
    }
    return this.chooseTarget(v, count, limits) - degrees[v] + (this.tension[v] >> 1);
  }

  override move(v: number, to: number, queue: GainQueue | undefined, locks: Int32Array, lock: number): void {
    const { membership, tension } = this;
    const { starts, neighbors, edgeWeights, degrees } = this.graph;
    const from = membership[v];
    let change = 0;
    for (let e = starts[v], end = starts[v + 1]; e < end; e++) {
      const u = neighbors[e];
      const part = membership[u];
      // Masks in place of two unpredictable branches: the edge is now cut if u is in `from`, and uncut if it is in `to`.
      const difference = (edgeWeights[e] & (((part ^ from) - 1) >> 31)) - (edgeWeights[e] & (((part ^ to) - 1) >> 31));
      tension[u] += 2 * difference;
      change += difference;
      if (queue !== undefined && part !== to && locks[u] < lock) queue.offer(u, tension[u] - degrees[u]);
    }
    tension[v] += 2 * change;
    this.cut += change;
    this.budget -= starts[v + 1] - starts[v];
    this.relabel(v, to);
  }

  /** Computes the tensions, and returns twice the cut. */
  private measure(): number {
    const { membership, tension } = this;
    const { size, starts, neighbors, edgeWeights } = this.graph;
    let sum = 0;
    for (let v = 0; v < size; v++) {
      if (tension[v] === 0) continue;
      const part = membership[v];
      let external = 0;
      for (let e = starts[v], end = starts[v + 1]; e < end; e++) {
        if (membership[neighbors[e]] !== part) external += edgeWeights[e];
      }
      tension[v] = 2 * external;
      sum += external;
    }
    return sum;
  }
}
