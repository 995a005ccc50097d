/**
 * Nested dissection by the level sets of breadth-first searches (George and Liu 1978). It costs a few passes over the
 * graph for each level, and on meshes it finds the diagonal planes, which are thinner than straight cuts. On irregular
 * graphs it is poor. Only the separators are chosen here; minimum degree orders the pieces between them.
 */
import { borrowInts, borrowRecord, type Ints } from '../arrays';
import { denseDegree, type Graph } from './graph';

const BLOCKED = i32.MAX_VALUE;
/** Searches for each separator. Each starts where the one before has ended. */
const TRIES = 2;
/** The least share of a piece's weight on each side of its separator. */
const LEAST_SIDE: f64 = 0.1;
export const WAIST_SIZE = 64;

@unmanaged
class Dissection {
  graph: Graph;
  /** Pieces with no more vertices than this are left whole. */
  leafSize: i32;
  /** The vertices of the separators. A separator comes before those that divide its sides. */
  separators: Ints;
  separatorCount: i32;
  /** A number for the latest level to have held each vertex, or `BLOCKED`. Separators keep a search in its piece. */
  marks: Ints;
  latestMark: i32;
  /** Each piece is a range of this list, in the order of a search, so that it ends on the piece's rim. */
  vertices: Ints;
  /** The ends of the ranges that are still to be divided. */
  pending: Ints;
  pendingCount: i32;
  /** The latest search: its vertices, and for each level its end, its weight, and the weight of those that lead on. */
  queue: Ints;
  levelEnds: Ints;
  levelWeights: Ints;
  leadingWeights: Ints;
  levelCount: i32;
  /** Of any search so far. */
  mostLevels: i32;
  /** The best separator so far of the current piece lies behind the others in `separators`. */
  bestCount: i32;
  bestCost: f64;

  /** Lists in the queue the next level after `queue[head … end − 1]`, and returns where it ends. */
  expand(head: i32, end: i32, earlier: i32): i32 {
    const starts = this.graph.starts;
    const neighbors = this.graph.neighbors;
    const weights = this.graph.weights;
    const marks = this.marks;
    const queue = this.queue;
    const next = ++this.latestMark;
    let tail = end;
    let weight = 0;
    let leading = 0;
    for (; head < end; head++) {
      const vertex = queue[head];
      let leads = 0;
      for (let k = starts[vertex], last = starts[vertex + 1]; k < last; k++) {
        const neighbor = neighbors[k];
        if (marks[neighbor] <= earlier) {
          marks[neighbor] = next;
          queue[tail++] = neighbor;
        }
        leads |= (marks[neighbor] === next) as i32;
      }
      weight += weights[vertex];
      leading += leads * weights[vertex];
    }
    const level = this.levelCount++;
    this.levelEnds[level] = end;
    this.levelWeights[level] = weight;
    this.leadingWeights[level] = leading;
    return tail;
  }

  /** Lists the piece of `root` in the queue from `first` on, and returns where it ends. */
  explore(root: i32, first: i32): i32 {
    const earlier = this.latestMark++;
    this.queue[first] = root;
    this.marks[root] = earlier + 1;
    this.levelCount = 0;
    let end = first + 1;
    for (let head = first; head < end; ) {
      const tail = this.expand(head, end, earlier);
      head = end;
      end = tail;
    }
    this.mostLevels = max(this.mostLevels, this.levelCount);
    return end;
  }

  /** Puts off for later the connected pieces that are left of a range. */
  splitRange(first: i32, last: i32): void {
    const earlier = this.latestMark;
    let end = first;
    for (let k = first; k < last; k++) {
      if (this.marks[this.vertices[k]] > earlier) continue;
      const start = end;
      end = this.explore(this.vertices[k], start);
      if (end - start <= this.leafSize) continue;
      this.pending[this.pendingCount++] = start;
      this.pending[this.pendingCount++] = end;
    }
    this.vertices.from(first).copy(this.queue.from(first), end - first);
  }

  /** The level of the latest search that beats the best separator so far by the most, or −1. */
  chooseLevel(): i32 {
    let total: f64 = 0;
    for (let level = 0; level < this.levelCount; level++) total += this.levelWeights[level] as f64;
    let best = -1;
    let passed: f64 = 0;
    for (let level = 0; level < this.levelCount; level++) {
      const weight = this.leadingWeights[level] as f64;
      passed += this.levelWeights[level] as f64;
      const before = passed - weight;
      const after = total - passed;
      if (level === 0 || min(before, after) < LEAST_SIDE * total) continue;
      const cost = weight / (before * after);
      if (cost >= this.bestCost) continue;
      this.bestCost = cost;
      best = level;
    }
    return best;
  }

  /** Takes as the best separator those in a level that have a neighbour in the next. */
  propose(level: i32): void {
    const graph = this.graph;
    const marks = this.marks;
    this.bestCount = 0;
    for (let at = this.levelEnds[level - 1]; at < this.levelEnds[level]; at++) {
      const vertex = this.queue[at];
      let k = graph.starts[vertex];
      while (k < graph.starts[vertex + 1] && marks[graph.neighbors[k]] !== marks[vertex] + 1) k++;
      if (k < graph.starts[vertex + 1]) this.separators[this.separatorCount + this.bestCount++] = vertex;
    }
  }

  /** Divides the latest pending piece. */
  divide(): void {
    const last = this.pending[--this.pendingCount];
    const first = this.pending[--this.pendingCount];
    this.bestCost = f64.POSITIVE_INFINITY;
    this.bestCount = 0;
    for (let attempt = 0, root = this.vertices[last - 1]; attempt < TRIES; attempt++) {
      this.explore(root, first);
      root = this.queue[last - 1];
      const level = this.chooseLevel();
      if (level >= 0) this.propose(level);
    }
    if (this.bestCount === 0) return;
    for (let k = 0; k < this.bestCount; k++) this.marks[this.separators[this.separatorCount++]] = BLOCKED;
    this.splitRange(first, last);
  }
}

/** The connected pieces of the interior without its dense vertices, none of them divided yet. */
function borrowDissection(graph: Graph, leafSize: i32, separators: Ints): Dissection {
  const size = graph.interiorSize;
  const dissection = borrowRecord<Dissection>();
  dissection.graph = graph;
  dissection.leafSize = leafSize;
  dissection.separators = separators;
  dissection.marks = borrowInts(graph.size);
  dissection.vertices = borrowInts(size);
  dissection.pending = borrowInts(2 * (size / leafSize) + 2);
  dissection.queue = borrowInts(size);
  dissection.levelEnds = borrowInts(size);
  dissection.levelWeights = borrowInts(size);
  dissection.leadingWeights = borrowInts(size);
  const limit = denseDegree(graph);
  for (let vertex = 0; vertex < graph.size; vertex++) {
    if (vertex >= size || graph.degree(vertex) > limit) dissection.marks[vertex] = BLOCKED;
    if (vertex < size) dissection.vertices[vertex] = vertex;
  }
  dissection.splitRange(0, size);
  return dissection;
}

/** Lists the separators, each before those that divide its sides. Returns how many vertices they have. */
export function dissect(graph: Graph, leafSize: i32, separators: Ints): i32 {
  const dissection = borrowDissection(graph, leafSize, separators);
  while (dissection.pendingCount > 0) dissection.divide();
  return dissection.separatorCount;
}

/** Lists a separator of at most `WAIST_SIZE` vertices for a piece that is most of the graph, and returns its size or 0. */
export function findWaist(graph: Graph, waist: Ints): i32 {
  const dissection = borrowDissection(graph, graph.interiorSize >> 1, borrowInts(graph.interiorSize));
  // The search that found the piece has already shown whether it is long and thin.
  if (dissection.pendingCount === 0 || dissection.mostLevels < graph.interiorSize / (2 * WAIST_SIZE)) return 0;
  dissection.divide();
  if (dissection.separatorCount > WAIST_SIZE) return 0;
  waist.copy(dissection.separators, dissection.separatorCount);
  return dissection.separatorCount;
}
