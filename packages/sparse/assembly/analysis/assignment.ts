/** The assignment problem, by shortest augmenting paths: "seekers" choose distinct neighbours at the least total cost. */
import { borrowInts, borrowRecord, type Ints } from '../arrays';
import { enlarge } from '../host';
import type { Graph } from './graph';

export const NONE = -1;
export const FORBIDDEN = 1 << 28;
const DEAD_END = -2;
/** Edges that the searches may scan, for each edge of the graph. After that the result is only approximate. */
const EFFORT: f64 = 20;
const LEAST_SEARCH: f64 = 200;

/** About 4·log₂(x), read from the bits of a single-precision number. */
export function logarithm(x: f64): i32 {
  return (reinterpret<i32>(x as f32) >> 21) - 4 * 127;
}

@unmanaged
export class Assignment {
  graph: Graph;
  /** For each edge out of a seeker. Edges between seekers must be `FORBIDDEN`. */
  costs: Ints;
  partners: Ints;
  /** Dual variables: `costs − prices[seeker] − prices[neighbor]` is never negative, and zero between partners. */
  prices: Ints;
  distances: Ints;
  /** The seeker from which the search came to each vertex. */
  sources: Ints;
  /** The seeker whose search last reached each vertex. */
  reachedBy: Ints;
  settled: Ints;
  /** A binary heap of (distance, vertex), from index 1. Outdated items stay in it. */
  heap: Ints;
  heapSize: i32;
  heapCapacity: i32;
  /** The nearest vertex without a partner that the search has seen. */
  target: i32;
  targetDistance: i32;
  budget: f64;
  /** The first seeker for which there is no partner, however the others choose; or the number of vertices. */
  firstHopeless: i32;

  push(distance: i32, vertex: i32): void {
    if (++this.heapSize === this.heapCapacity) {
      const bytes = 8 * (this.heapCapacity as f64);
      this.heap = changetype<Ints>(enlarge(this.heap.at(0), 2 * bytes, bytes));
      this.heapCapacity *= 2;
    }
    const heap = this.heap;
    let slot = this.heapSize;
    for (; slot > 1 && heap[slot & ~1] > distance; slot >>= 1) {
      heap[2 * slot] = heap[slot & ~1];
      heap[2 * slot + 1] = heap[slot | 1];
    }
    heap[2 * slot] = distance;
    heap[2 * slot + 1] = vertex;
  }

  dropNearest(): void {
    const heap = this.heap;
    const last = this.heapSize--;
    let slot = 1;
    for (let child = 2; child < last; child = 2 * slot) {
      if (child + 1 < last && heap[2 * child + 2] < heap[2 * child]) child++;
      if (heap[2 * child] >= heap[2 * last]) break;
      heap[2 * slot] = heap[2 * child];
      heap[2 * slot + 1] = heap[2 * child + 1];
      slot = child;
    }
    heap[2 * slot] = heap[2 * last];
    heap[2 * slot + 1] = heap[2 * last + 1];
  }

  scan(root: i32, seeker: i32, distance: i32): void {
    const graph = this.graph;
    const base = distance - this.prices[seeker];
    this.budget -= graph.degree(seeker) as f64;
    for (let k = graph.starts[seeker], end = graph.starts[seeker + 1]; k < end; k++) {
      const vertex = graph.neighbors[k];
      if (this.costs[k] === FORBIDDEN || this.reachedBy[vertex] === DEAD_END) continue;
      const through = base + this.costs[k] - this.prices[vertex];
      if (through >= this.targetDistance) continue;
      if (this.reachedBy[vertex] === root && through >= this.distances[vertex]) continue;
      this.reachedBy[vertex] = root;
      this.distances[vertex] = through;
      this.sources[vertex] = seeker;
      if (this.partners[vertex] !== NONE) this.push(through, vertex);
      else {
        this.target = vertex;
        this.targetDistance = through;
      }
    }
  }

  /** Dijkstra's search from a seeker without a partner. Once the budget is spent it takes any path that it has. */
  augment(root: i32): void {
    this.heapSize = 0;
    this.target = NONE;
    this.targetDistance = FORBIDDEN;
    this.budget = max(this.budget, LEAST_SEARCH);
    let settledCount = 0;
    this.scan(root, root, 0);
    while (this.heapSize > 0 && this.heap[2] < this.targetDistance && this.budget > 0) {
      const distance = this.heap[2];
      const vertex = this.heap[3];
      this.dropNearest();
      if (distance > this.distances[vertex]) continue;
      this.settled[settledCount++] = vertex;
      this.scan(root, this.partners[vertex], distance);
    }
    if (this.target === NONE) {
      // No path can ever lead through what an exhaustive search has seen.
      if (this.budget <= 0) return;
      for (let k = 0; k < settledCount; k++) this.reachedBy[this.settled[k]] = DEAD_END;
      this.firstHopeless = min(this.firstHopeless, root);
      return;
    }
    // After a search that was cut short, only this much of the distance is certain.
    const reach = this.heapSize > 0 ? min(this.heap[2], this.targetDistance) : this.targetDistance;
    this.prices[root] += reach;
    for (let k = 0; k < settledCount; k++) {
      const vertex = this.settled[k];
      const gain = reach - this.distances[vertex];
      this.prices[vertex] -= gain;
      this.prices[this.partners[vertex]] += gain;
    }
    for (let vertex = this.target; vertex !== NONE; ) {
      const seeker = this.sources[vertex];
      const released = this.partners[seeker];
      this.pair(seeker, vertex);
      vertex = released;
    }
  }

  pair(seeker: i32, vertex: i32): void {
    this.partners[seeker] = vertex;
    this.partners[vertex] = seeker;
  }

  /** Prices a seeker at its cheapest edge, and takes such an edge if one is free. */
  takeCheapest(seeker: i32): void {
    const graph = this.graph;
    const first = graph.starts[seeker];
    const end = graph.starts[seeker + 1];
    let least = FORBIDDEN;
    for (let k = first; k < end; k++) least = min(least, this.costs[k]);
    if (least === FORBIDDEN) return;
    this.prices[seeker] = least;
    for (let k = first; k < end; k++) {
      if (this.costs[k] !== least || this.partners[graph.neighbors[k]] !== NONE) continue;
      this.pair(seeker, graph.neighbors[k]);
      return;
    }
  }
}

/** `seeks` marks the seekers among the first `count` vertices. */
export function assign(graph: Graph, costs: Ints, seeks: Ints, count: i32): Assignment {
  const size = graph.size;
  const assignment = borrowRecord<Assignment>();
  const partners = borrowInts(size).fill(NONE, size);
  assignment.graph = graph;
  assignment.costs = costs;
  assignment.partners = partners;
  assignment.prices = borrowInts(size);
  assignment.distances = borrowInts(size);
  assignment.sources = borrowInts(size);
  assignment.reachedBy = borrowInts(size).fill(NONE, size);
  assignment.settled = borrowInts(size);
  assignment.firstHopeless = size;
  assignment.heapCapacity = 16;
  assignment.heap = borrowInts(2 * assignment.heapCapacity);
  assignment.budget = EFFORT * (graph.starts[count] as f64);
  for (let i = 0; i < count; i++) if (seeks[i]) assignment.takeCheapest(i);
  for (let i = 0; i < count; i++) if (seeks[i] && partners[i] === NONE) assignment.augment(i);
  return assignment;
}
