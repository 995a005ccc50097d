import type { WeightedGraph } from '../graph/weighted-graph.js';
import { GainQueue } from '../multilevel/gain-queue.js';
import { weighParts } from '../multilevel/level.js';
import type { Random } from '../multilevel/random.js';

/** The label of the vertices between sides 0 and 1. */
export const SEPARATOR = 2;
const MAX_PASSES = 10;
/** A pass ends after at most this many moves with no new best separator. */
const MAX_PATIENCE = 300;

/**
 * Thins a vertex separator by Fiduccia–Mattheyses passes (Ashcraft and Liu 1994). A move takes a vertex from the
 * separator to one side and pulls in its neighbours on the other. Within a pass all moves go the same way, so the
 * separator sweeps across the graph, and the pass is undone back to the best position.
 */
export class SeparatorRefiner {
  private readonly queue: GainQueue;
  private readonly random: Random;
  /** For each vertex of the separator: its weight less that of the neighbours that its move would pull in. */
  private readonly gains: Int32Array;
  /** The separator's vertices before the pass, followed by those pulled in since. */
  private readonly members: Int32Array;
  private memberCount = 0;
  /** The vertices that the pass has moved out of the separator. */
  private readonly released: Int32Array;

  constructor(capacity: number, random: Random) {
    this.queue = new GainQueue(capacity);
    this.random = random;
    this.gains = new Int32Array(capacity);
    this.members = new Int32Array(capacity);
    this.released = new Int32Array(capacity);
  }

  /** Improves `labels` in place, and returns the weights of the two sides and the separator. No side grows past `limit`. */
  refine(graph: WeightedGraph, labels: Int32Array, limit: number): Int32Array {
    const weights = weighParts(graph.vertexWeights, labels, 3);
    this.queue.scale((4 * graph.totalWeight) / graph.size);
    this.memberCount = 0;
    for (let v = labels.indexOf(SEPARATOR); v >= 0; v = labels.indexOf(SEPARATOR, v + 1))
      this.members[this.memberCount++] = v;
    let side = weights[0] < weights[1] ? 0 : 1;
    for (let pass = 0; pass < MAX_PASSES; pass++, side = 1 - side) {
      if (!this.sweep(graph, labels, weights, side, limit) && pass > 0) break;
    }
    return weights;
  }

  /** Returns whether the separator got lighter or the other side less overfull. */
  private sweep(graph: WeightedGraph, labels: Int32Array, weights: Int32Array, side: number, limit: number): boolean {
    const { queue, members, released } = this;
    const { vertexWeights } = graph;
    const other = 1 - side;
    const patience = Math.min(3 * this.memberCount, MAX_PATIENCE);
    this.random.shuffle(members, this.memberCount);
    for (let i = 0; i < this.memberCount; i++) this.enqueue(graph, labels, members[i], other);
    const startWeight = weights[SEPARATOR];
    const startExcess = Math.max(0, weights[other] - limit);
    let best = startWeight;
    let bestExcess = startExcess;
    let keptMembers = this.memberCount;
    let kept = 0;
    let count = 0;
    for (let v = queue.pop(); v >= 0 && count - kept < patience; v = queue.pop()) {
      if (weights[side] + vertexWeights[v] > limit) continue;
      released[count++] = v;
      this.release(graph, labels, weights, v, side);
      const excess = Math.max(0, weights[other] - limit);
      const weight = weights[SEPARATOR];
      if (excess < bestExcess || weight < best || (weight === best && weights[side] <= weights[other])) {
        best = weight;
        bestExcess = excess;
        kept = count;
        keptMembers = this.memberCount;
      } else if (weight > 2 * best) {
        break;
      }
    }
    queue.clear();
    while (count > kept) relabel(graph, labels, weights, released[--count], SEPARATOR);
    while (this.memberCount > keptMembers) relabel(graph, labels, weights, members[--this.memberCount], other);
    this.memberCount = 0;
    for (let i = 0; i < keptMembers; i++)
      if (labels[members[i]] === SEPARATOR) members[this.memberCount++] = members[i];
    return best < startWeight || bestExcess < startExcess;
  }

  private enqueue(
    { starts, neighbors, vertexWeights }: WeightedGraph,
    labels: Int32Array,
    v: number,
    other: number,
  ): void {
    let gain = vertexWeights[v];
    for (let e = starts[v], end = starts[v + 1]; e < end; e++) {
      if (labels[neighbors[e]] === other) gain -= vertexWeights[neighbors[e]];
    }
    this.gains[v] = gain;
    this.queue.set(v, gain);
  }

  private release(graph: WeightedGraph, labels: Int32Array, weights: Int32Array, v: number, side: number): void {
    const { queue, gains } = this;
    const { starts, neighbors, vertexWeights } = graph;
    const other = 1 - side;
    relabel(graph, labels, weights, v, side);
    for (let e = starts[v]; e < starts[v + 1]; e++) {
      const pulled = neighbors[e];
      if (labels[pulled] !== other) continue;
      relabel(graph, labels, weights, pulled, SEPARATOR);
      this.members[this.memberCount++] = pulled;
      let gain = vertexWeights[pulled];
      for (let f = starts[pulled], end = starts[pulled + 1]; f < end; f++) {
        const u = neighbors[f];
        if (labels[u] === other) {
          gain -= vertexWeights[u];
        } else if (queue.has(u)) {
          gains[u] += vertexWeights[pulled];
          queue.set(u, gains[u]);
        }
      }
      gains[pulled] = gain;
      queue.set(pulled, gain);
    }
  }
}

function relabel(
  { vertexWeights }: WeightedGraph,
  labels: Int32Array,
  weights: Int32Array,
  v: number,
  label: number,
): void {
  weights[labels[v]] -= vertexWeights[v];
  weights[label] += vertexWeights[v];
  labels[v] = label;
}
