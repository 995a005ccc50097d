/**
 * Finds the few unknowns that alone hold a matrix together, such as the first stage of a stochastic program.
 *
 * Neither degrees nor edge cuts reveal them: with five scenarios a first-stage variable has five neighbours, like many
 * others, and a cut across all scenarios can have fewer edges. What sets them apart is that their neighbours lie in
 * many different pieces. So pieces are grown from seeds: an unknown joins, and fuses the pieces that it touches, if
 * there are at most `limit` of them. As the limit rises, each scenario fuses into one piece before the first stage
 * fuses them all.
 */
import { sum } from '../matrix/arrays.js';
import { BORDER, blockSizes, isHub, type MatrixGraph } from './matrix-graph.js';

/** A sweep that admits less than this share of the waiting unknowns counts as idle. */
const PROGRESS = 0.02;
/** Idle sweeps allowed for each limit, as a multiple of the work of one sweep over the whole graph. */
const IDLE_WORK = 2;
/** No piece may hold more than this share of the unknowns. */
const LARGEST_SHARE = 0.6;
/** Pieces below this share of the largest are crumbs. */
export const CRUMB_SHARE: number = 0.1;

class Pieces {
  /** A forest with a tree for each piece. Roots point to themselves, and waiting unknowns hold `BORDER`. */
  private readonly parents: Int32Array;
  private readonly sizes: Int32Array;
  private readonly stamps: Int32Array;
  private readonly touched: Int32Array;
  private stamp: number = 0;
  private waiting: Int32Array;
  private hubs: number[] = [];
  private readonly graph: MatrixGraph;
  private largest: number = 0;

  constructor(graph: MatrixGraph, isSeed: (unknown: number) => boolean) {
    this.graph = graph;
    this.parents = new Int32Array(graph.size).fill(BORDER);
    this.sizes = new Int32Array(graph.size);
    this.stamps = new Int32Array(graph.size);
    this.touched = new Int32Array(graph.size);
    const waiting = new Int32Array(graph.size);
    let count = 0;
    for (let v = 0; v < graph.size; v++) {
      if (isHub(graph, v)) this.hubs.push(v);
      else if (isSeed(v)) this.admit(v, Infinity);
      else waiting[count++] = v;
    }
    this.waiting = waiting.subarray(0, count);
  }

  get collapsed(): boolean {
    return this.largest > LARGEST_SHARE * this.graph.size;
  }

  get waitingCount(): number {
    return this.waiting.length;
  }

  /** Admits unknowns that touch at most `limit` pieces, in sweeps of alternating direction. */
  grow(limit: number): void {
    let idleWork = 0;
    while (idleWork < IDLE_WORK * this.graph.size && !this.collapsed) {
      const { waiting } = this;
      let kept = 0;
      for (let k = 0; k < waiting.length; k++) if (!this.admit(waiting[k], limit)) waiting[kept++] = waiting[k];
      if (kept === waiting.length) return;
      if (kept > (1 - PROGRESS) * waiting.length) idleWork += kept;
      this.waiting = waiting.subarray(0, kept).reverse();
    }
  }

  /** Admits the hubs that lie within one piece, crumbs aside. */
  admitLocalHubs(): void {
    this.hubs = this.hubs.filter((hub: number): boolean => !this.admit(hub, Infinity, 1 + CRUMB_SHARE));
  }

  /** Numbers the pieces in the order of their first unknowns. */
  labels(): Int32Array {
    const labels = new Int32Array(this.graph.size).fill(BORDER);
    let count = 0;
    for (let v = 0; v < labels.length; v++) {
      if (this.parents[v] === BORDER) continue;
      const root = this.find(v);
      if (labels[root] === BORDER) labels[root] = count++;
      labels[v] = labels[root];
    }
    return labels;
  }

  private find(unknown: number): number {
    const { parents } = this;
    let v = unknown;
    while (parents[v] !== v) {
      parents[v] = parents[parents[v]];
      v = parents[v];
    }
    return v;
  }

  /** Fuses an unknown with the pieces that it touches, unless there are too many or the largest would grow too much. */
  private admit(unknown: number, limit: number, growth: number = Infinity): boolean {
    const { parents, sizes, stamps, touched } = this;
    const { starts, neighbors } = this.graph;
    const stamp = ++this.stamp;
    let count = 0;
    let root = unknown;
    for (let k = starts[unknown]; k < starts[unknown + 1]; k++) {
      if (parents[neighbors[k]] === BORDER) continue;
      const piece = this.find(neighbors[k]);
      if (stamps[piece] === stamp) continue;
      if (count === limit) return false;
      stamps[piece] = stamp;
      touched[count++] = piece;
      if (sizes[piece] > sizes[root]) root = piece;
    }
    let size = 1;
    for (let k = 0; k < count; k++) size += sizes[touched[k]];
    if (count > 0 && size > growth * sizes[root]) return false;
    for (let k = 0; k < count; k++) parents[touched[k]] = root;
    parents[unknown] = root;
    sizes[root] = size;
    this.largest = Math.max(this.largest, size);
    return true;
  }
}

/** The labels at the last limit before the pieces collapse into one, if few unknowns were left by then. */
function growFrom(graph: MatrixGraph, isSeed: (unknown: number) => boolean): Int32Array | undefined {
  const pieces = new Pieces(graph, isSeed);
  const few = Math.min(0.02 * graph.size, 8 * Math.sqrt(graph.size));
  let labels: Int32Array | undefined;
  for (let limit = 2; ; limit = Math.max(limit + 1, Math.floor(1.25 * limit))) {
    const before = pieces.waitingCount;
    pieces.grow(limit);
    if (pieces.collapsed) return labels;
    if (pieces.waitingCount > few || (labels && pieces.waitingCount === before)) continue;
    pieces.admitLocalHubs();
    labels = pieces.labels();
    if (pieces.waitingCount === 0) return labels;
  }
}

/**
 * 1 for each multiplier. Where they are not known, the last unknowns that are not adjacent to each other stand in for
 * them, which in a KKT matrix are the multipliers again.
 */
function markMultipliers({ size, starts, neighbors, primalCount }: MatrixGraph): Uint8Array {
  if (primalCount < size) return new Uint8Array(size).fill(1, primalCount);
  const marks = new Uint8Array(size).fill(1);
  for (let v = size - 1; v >= 0; v--) {
    if (marks[v]) for (let k = starts[v]; k < starts[v + 1]; k++) marks[neighbors[k]] = 0;
  }
  return marks;
}

/** Pieces are counted by their sizes, as (Σ size)²/Σ size², so that a crumb is not worth a coupler. */
function couplersPerPiece(labels: Int32Array): number {
  const sizes = blockSizes(labels);
  const interior = sum(sizes, Number);
  return ((labels.length - interior) * sum(sizes, (size: number): number => size ** 2)) / interior ** 2;
}

/**
 * Labels each unknown with its piece, or with `BORDER` if it couples pieces; undefined if the matrix has no such form.
 * It looks for coupling variables and for coupling constraints. The work is nearly linear in the entries.
 */
export function findCouplers(graph: MatrixGraph): Int32Array | undefined {
  const multipliers = markMultipliers(graph);
  const byVariables = growFrom(graph, (v: number): boolean => multipliers[v] === 1);
  const byConstraints = growFrom(graph, (v: number): boolean => multipliers[v] === 0);
  if (!byVariables || !byConstraints) return byVariables ?? byConstraints;
  return couplersPerPiece(byVariables) <= couplersPerPiece(byConstraints) ? byVariables : byConstraints;
}
