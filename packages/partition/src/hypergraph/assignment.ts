import { Assignment, HUB_EDGES } from '../multilevel/assignment.js';
import type { GainQueue } from '../multilevel/gain-queue.js';
import type { WeightedHypergraph } from './weighted-hypergraph.js';

/** Larger edges count in cuts and gains but not in tensions, whose upkeep visits every pin. */
const MAX_TENSE_PINS = 500;

/**
 * A hypergraph's parts, under the connectivity objective. Edge e touches `spans[e]` parts. They and their numbers of
 * pins are listed in `spanParts` and `spanCounts` from `starts[e]`, so memory does not grow with the number of parts.
 */
export class HypergraphAssignment extends Assignment {
  private readonly hypergraph: WeightedHypergraph;
  private readonly spans: Int32Array;
  private readonly spanParts: Int32Array;
  private readonly spanCounts: Int32Array;

  constructor(hypergraph: WeightedHypergraph, membership: Int32Array, parts: number, tension: Int32Array) {
    super(hypergraph, membership, parts, tension.fill(0));
    const { starts, pins, edgeWeights } = hypergraph;
    this.hypergraph = hypergraph;
    this.spans = new Int32Array(starts.length - 1);
    this.spanParts = new Int32Array(pins.length);
    this.spanCounts = new Int32Array(pins.length);
    for (let edge = 0; edge < this.spans.length; edge++) {
      for (let p = starts[edge]; p < starts[edge + 1]; p++) this.count(edge, membership[pins[p]], 1);
      this.cut += (this.spans[edge] - 1) * edgeWeights[edge];
      if (this.spans[edge] === 1 || starts[edge + 1] - starts[edge] > MAX_TENSE_PINS) continue;
      for (let p = starts[edge]; p < starts[edge + 1]; p++) {
        tension[pins[p]] += (this.count(edge, membership[pins[p]], 0) === 1 ? 2 : 1) * edgeWeights[edge];
      }
    }
  }

  override isHub(v: number): boolean {
    return this.hypergraph.incidenceStarts[v + 1] - this.hypergraph.incidenceStarts[v] > HUB_EDGES;
  }

  override evaluate(v: number, limits: Int32Array): number {
    const { links, linked, spans, spanParts, spanCounts } = this;
    const { starts, edgeWeights, incidenceStarts, incidences, degrees } = this.hypergraph;
    const from = this.membership[v];
    let freed = 0;
    let count = 0;
    for (let i = incidenceStarts[v]; i < incidenceStarts[v + 1]; i++) {
      const edge = incidences[i];
      this.budget -= spans[edge];
      for (let s = starts[edge], end = s + spans[edge]; s < end; s++) {
        const part = spanParts[s];
        if (part !== from) {
          if (links[part] === 0) linked[count++] = part;
          links[part] += edgeWeights[edge];
        } else if (spanCounts[s] === 1) {
          freed += edgeWeights[edge];
        }
      }
    }
    return freed + this.chooseTarget(v, count, limits) - degrees[v];
  }

  override move(v: number, to: number, queue: GainQueue | undefined, locks: Int32Array, lock: number): void {
    const { membership, tension, spans } = this;
    const { starts, pins, edgeWeights, incidenceStarts, incidences, degrees } = this.hypergraph;
    const from = membership[v];
    this.relabel(v, to);
    for (let i = incidenceStarts[v]; i < incidenceStarts[v + 1]; i++) {
      const edge = incidences[i];
      const weight = edgeWeights[edge];
      const spanBefore = spans[edge];
      const left = this.count(edge, from, -1);
      const joined = this.count(edge, to, 1);
      this.cut += (spans[edge] - spanBefore) * weight;
      if ((left > 1 && joined > 2) || starts[edge + 1] - starts[edge] > MAX_TENSE_PINS) continue;
      this.budget -= starts[edge + 1] - starts[edge];
      const shared = (spans[edge] > 1 ? weight : 0) - (spanBefore > 1 ? weight : 0);
      for (let p = starts[edge]; p < starts[edge + 1]; p++) {
        const u = pins[p];
        let change = shared;
        if (u === v) change += (joined === 1 ? weight : 0) - (left === 0 ? weight : 0);
        else if (left === 1 && membership[u] === from) change += weight;
        else if (joined === 2 && membership[u] === to) change -= weight;
        tension[u] += change;
        if (queue !== undefined && locks[u] < lock && membership[u] !== to && (change > 0 || joined === 1)) {
          queue.offer(u, tension[u] - degrees[u]);
        }
      }
    }
  }

  /** Adds `change` to the number of an edge's pins in a part, and returns the new number. */
  private count(edge: number, part: number, change: number): number {
    const { spans, spanParts, spanCounts } = this;
    let s = this.hypergraph.starts[edge];
    const end = s + spans[edge];
    while (s < end && spanParts[s] !== part) s++;
    if (s === end) {
      spans[edge]++;
      spanParts[s] = part;
      spanCounts[s] = 0;
    }
    spanCounts[s] += change;
    const count = spanCounts[s];
    if (count === 0) {
      spans[edge]--;
      spanParts[s] = spanParts[end - 1];
      spanCounts[s] = spanCounts[end - 1];
    }
    return count;
  }
}
