import { graphScheme } from '../graph/scheme.js';
import type { WeightedGraph } from '../graph/weighted-graph.js';
import { coarsen, type Hierarchy } from '../multilevel/matching.js';
import { Partitioner, partLimit } from '../multilevel/partitioner.js';
import type { Random } from '../multilevel/random.js';
import { gather } from '../multilevel/scheme.js';
import { SEPARATOR, SeparatorRefiner } from './separator-refiner.js';

const T = (globalThis as any).T ?? {};

/** Labels for a graph's vertices, with the weights of the two sides and the separator. */
interface Candidate {
  readonly labels: Int32Array;
  readonly weights: Int32Array;
}

/** The separator's weight for what it achieves: an uneven split leaves more to do. */
function cost({ weights }: Candidate): number {
  return (weights[SEPARATOR] + 0.1) / ((weights[0] + 1) * (weights[1] + 1)) ** (T.pw ?? 0.5);
}

function bestOf(attempts: number, attempt: () => Candidate): Candidate {
  return Array.from({ length: attempts }, attempt).reduce((best, other) => (cost(other) < cost(best) ? other : best));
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
  find(graph: WeightedGraph, attempts: number): Int32Array {
    if (graph.size === 0) return new Int32Array(0);
    const limit = partLimit(graph.totalWeight / 2, this.imbalance) | 0;
    const shared = coarsen(
      graphScheme,
      graph,
      attempts > 1 ? Math.max(200, graph.size / (T.sh ?? 16)) : graph.size,
      this.random,
    );
    const best = bestOf(attempts, () => {
      const hierarchy = coarsen(graphScheme, shared.levels[shared.maps.length], T.ss ?? 60, this.random);
      const initial = bestOf(T.sg ?? 3, () => this.fromBisection(hierarchy.levels[hierarchy.maps.length], limit));
      return this.uncoarsen(hierarchy, initial, limit);
    });
    return this.uncoarsen(shared, best, limit).labels;
  }

  /** Both ends of every cut edge form a separator, which refinement then thins. */
  private fromBisection(graph: WeightedGraph, limit: number): Candidate {
    const limits = Int32Array.of(limit, limit);
    const { membership: labels, tension } = this.partitioner.growBisection(graph, graph.totalWeight / 2, limits);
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
