import type { AdjacencyGraph } from '@optigraph/core';
import { checkGraph } from '../input/check.js';
import { gather } from '../multilevel/level.js';
import { Random } from '../multilevel/random.js';
import { LeafOrdering } from './leaf-ordering.js';
import { reduce, type ShrinkingGraph } from './reduction.js';
import { Separator } from './separator.js';
import { SEPARATOR } from './separator-refiner.js';

/** Pieces up to this size are ordered by minimum degree. */
const LEAF_SIZE = 250;
/** A lighter separator is worth more than even sides. */
const IMBALANCE = 0.25;
const OUTSIDE = -1;
const UNSEEN = -2;

/** Orders pieces of one graph. A piece is a view of the whole order, and is rearranged in place. */
class Dissection {
  private readonly graph: ShrinkingGraph;
  private readonly separator: Separator;
  private readonly leaves: LeafOrdering;
  /** Each vertex's index in the current piece, or `OUTSIDE`. */
  private readonly indices: Int32Array;
  /** The current piece's own graph. */
  private readonly starts: Int32Array;
  private readonly neighbors: Int32Array;

  constructor(graph: ShrinkingGraph) {
    const size = graph.ends.length;
    this.graph = graph;
    this.separator = new Separator(size, IMBALANCE, new Random(0));
    this.leaves = new LeafOrdering(graph, LEAF_SIZE);
    this.indices = new Int32Array(size).fill(OUTSIDE);
    this.starts = new Int32Array(size + 1);
    this.neighbors = new Int32Array(graph.neighbors.length);
  }

  order(whole: Int32Array): void {
    const pieces = [whole];
    for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
      if (piece.length <= LEAF_SIZE) {
        this.leaves.order(piece);
        continue;
      }
      const components = this.traverse(piece);
      // The largest separators decide most of the work of a factorization, so they get more attempts.
      const attempts = piece.length > Math.max(2000, whole.length / 10) ? 3 : 1;
      const ends = components.length > 1 ? components : this.dissect(piece, attempts);
      for (let i = 0; i < ends.length; i++) pieces.push(piece.subarray(i > 0 ? ends[i - 1] : 0, ends[i]));
    }
  }

  /** Puts a piece in breadth-first order, builds its graph, and returns where each connected component ends. */
  private traverse(piece: Int32Array): number[] {
    const { indices } = this;
    const { starts, ends, neighbors } = this.graph;
    const roots = piece.slice();
    const components: number[] = [];
    for (let i = 0; i < roots.length; i++) indices[roots[i]] = UNSEEN;
    for (let i = 0, head = 0, tail = 0, edges = 0; tail < roots.length; i++) {
      if (indices[roots[i]] !== UNSEEN) continue;
      indices[roots[i]] = tail;
      piece[tail++] = roots[i];
      while (head < tail) {
        const v = piece[head];
        for (let e = starts[v]; e < ends[v]; e++) {
          const u = neighbors[e];
          if (indices[u] === OUTSIDE) continue;
          if (indices[u] === UNSEEN) {
            indices[u] = tail;
            piece[tail++] = u;
          }
          this.neighbors[edges++] = indices[u];
        }
        this.starts[++head] = edges;
      }
      components.push(tail);
    }
    for (let i = 0; i < roots.length; i++) indices[roots[i]] = OUTSIDE;
    return components;
  }

  /** Rearranges the piece just traversed as one side, the other, and the separator. Returns where the sides end. */
  private dissect(piece: Int32Array, attempts: number): number[] {
    const graph: AdjacencyGraph = {
      starts: this.starts.subarray(0, piece.length + 1),
      neighbors: this.neighbors.subarray(0, this.starts[piece.length]),
      vertexWeights: this.graph.vertexWeights && gather(this.graph.vertexWeights, piece),
    };
    const labels = this.separator.find(graph, attempts);
    const vertices = piece.slice();
    const ends: number[] = [];
    for (let label = 0, next = 0; label <= SEPARATOR; label++) {
      for (let i = 0; i < labels.length; i++) if (labels[i] === label) piece[next++] = vertices[i];
      if (label < SEPARATOR) ends.push(next);
    }
    return ends;
  }
}

/**
 * A fill-reducing `Ordering` for sparse factorization (George 1973): returns the vertices in the order in which to
 * eliminate them, each separator after the two sides that it parts. A vertex of weight w stands for w unknowns.
 */
export function nestedDissection(graph: AdjacencyGraph): Int32Array {
  checkGraph(graph);
  const { graph: rest, order, first, last } = reduce(graph);
  new Dissection(rest).order(order.subarray(first, last));
  return order;
}
