/**
 * Gives each unknown with a zero diagonal a partner with which it can form a 2×2 pivot. This is an assignment problem:
 * the "seekers" choose distinct neighbours so that the product of the chosen entries is greatest (Duff and Pralet
 * 2005). It is solved by shortest augmenting paths, on costs that are rounded logarithms.
 */
import { borrowInts, borrowRecord, type Doubles, type Ints } from '../arrays';
import { enlarge } from '../host';
import { tuned } from '../tune';
import type { Graph } from './graph';

const NONE = -1;
const FORBIDDEN = 1 << 28;
/** An entry that is zero at the start rarely stays so, and counts as this small. */
const LEAST_ENTRY: f64 = 1e-6;
/** Edges that the searches may scan, for each edge of the graph. Seekers that are left out cost only delays. */
const EFFORT: f64 = 20;
const LEAST_SEARCH: f64 = 200;

/** About 4·log₂(x), read from the bits of a single-precision number. */
function logarithm(x: f64): i32 {
  return (reinterpret<i32>(x as f32) >> 21) - 4 * 127;
}

@unmanaged
class Assignment {
  graph: Graph;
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
      if (this.costs[k] === FORBIDDEN) continue;
      const vertex = graph.neighbors[k];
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
      if (this.heapSize === 0) for (let k = 0; k < settledCount; k++) this.prices[this.settled[k]] = -2 * FORBIDDEN;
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

  /** Prices a seeker's edges, and takes a cheapest one if that is free. */
  price(seeker: i32, seeks: Ints, values: Doubles): void {
    const graph = this.graph;
    const first = graph.starts[seeker];
    const end = graph.starts[seeker + 1];
    let least = FORBIDDEN;
    for (let k = first; k < end; k++) {
      const vertex = graph.neighbors[k];
      this.costs[k] = FORBIDDEN;
      if (vertex >= graph.interiorSize || seeks[vertex]) continue;
      // A partner with many neighbours brings fill.
      const crowd = (tuned(1, 1) * (logarithm(graph.degree(vertex) as f64) as f64)) as i32;
      this.costs[k] = crowd - logarithm(max(abs(values[graph.entries[k]]), LEAST_ENTRY));
      least = min(least, this.costs[k]);
    }
    if (least === FORBIDDEN) return;
    this.prices[seeker] = least;
    for (let k = first; k < end; k++) {
      if (this.costs[k] !== least || this.partners[graph.neighbors[k]] !== NONE) continue;
      this.pair(seeker, graph.neighbors[k]);
      return;
    }
  }

  /** Serves matrices such as [0 B; Bᵀ 0], in which seekers have only each other. */
  pairWithSeeker(seeker: i32, values: Doubles): void {
    const graph = this.graph;
    let best = NONE;
    let largest: f64 = 0;
    for (let k = graph.starts[seeker], end = graph.starts[seeker + 1]; k < end; k++) {
      const vertex = graph.neighbors[k];
      const entry = abs(values[graph.entries[k]]);
      if (vertex >= graph.interiorSize || this.partners[vertex] !== NONE || entry <= largest) continue;
      best = vertex;
      largest = entry;
    }
    if (best !== NONE) this.pair(seeker, best);
  }
}

/** Returns each unknown's partner, or −1. `seeks` marks the zero diagonals; `values` are finite and scaled. */
export function matchPartners(graph: Graph, seeks: Ints, values: Doubles): Ints {
  const size = graph.size;
  const assignment = borrowRecord<Assignment>();
  const partners = borrowInts(size).fill(NONE, size);
  assignment.graph = graph;
  assignment.costs = borrowInts(graph.starts[size]);
  assignment.partners = partners;
  assignment.prices = borrowInts(size);
  assignment.distances = borrowInts(size);
  assignment.sources = borrowInts(size);
  assignment.reachedBy = borrowInts(size).fill(NONE, size);
  assignment.settled = borrowInts(size);
  assignment.heapCapacity = 16;
  assignment.heap = borrowInts(2 * assignment.heapCapacity);
  assignment.budget = EFFORT * (graph.starts[size] as f64);
  const interiorSize = graph.interiorSize;
  for (let i = 0; i < interiorSize; i++) if (seeks[i]) assignment.price(i, seeks, values);
  for (let i = 0; i < interiorSize; i++) if (seeks[i] && partners[i] === NONE) assignment.augment(i);
  for (let i = 0; i < interiorSize; i++) if (seeks[i] && partners[i] === NONE) assignment.pairWithSeeker(i, values);
  return partners;
}
