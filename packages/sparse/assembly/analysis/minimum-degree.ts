/**
 * Approximate minimum degree (Amestoy, Davis and Duff 1996) on a quotient graph: an eliminated vertex lives on as a
 * clique of its neighbours, so fill is never stored edge by edge. Vertices are ranked by the approximate fill of
 * Rothberg and Eisenstat (1998), which discounts the edges that the newest clique already has.
 *
 * The border and any given separators count in every degree but are never chosen. Dense vertices are left out and ordered last.
 */
import { borrowInts, borrowRecord, type Ints } from '../arrays';
import { closeScope, enlarge, openScope } from '../host';
import { type Buckets, borrowBuckets } from './buckets';
import { denseDegree, type Graph } from './graph';

const NONE = -1;
const GREATEST_KEY = 1 << 16;

/** What is minimized. `Fill` is the best on average, but each wins on some graphs, by as much as a third. */
export enum Ranking {
  Fill,
  MeanFill,
  Degree,
}

@unmanaged
class QuotientGraph {
  size: i32;
  /** 1 for each vertex that is never chosen. */
  held: Ints;
  /** A vertex's list holds its cliques, and then the neighbours that no clique covers. It never grows. */
  lists: Ints;
  listStarts: Ints;
  listLengths: Ints;
  cliqueCounts: Ints;
  /** 0 for a vertex that is eliminated, dense, or merged into a twin. */
  weights: Ints;
  /** Upper bounds on the weight of each vertex's neighbours. */
  degrees: Ints;
  /** Circular lists of twins. */
  twins: Ints;

  /** Cliques are numbered as they arise, and their members lie end to end. */
  members: Ints;
  memberCapacity: i32;
  memberStarts: Ints;
  /** 0 for a clique that a later one has absorbed. */
  cliqueWeights: Ints;
  /** The weight of each clique outside the newest one, valid where `measuredFor` names the newest. */
  outsideWeights: Ints;
  measuredFor: Ints;
  /** The latest clique that each vertex joined. */
  joined: Ints;
  newest: i32;

  hashes: Ints;
  hashHeads: Ints;
  hashNext: Ints;
  /** Marks for comparing two lists: of vertices, and from `size` on of cliques. */
  marks: Ints;
  mark: i32;

  ranking: Ranking;
  queue: Buckets;
  order: Ints;
  ordered: i32;
  remainingWeight: i32;

  eliminate(pivot: i32): void {
    this.newest++;
    this.emit(pivot);
    const first = this.memberStarts[this.newest];
    const end = this.formClique(pivot, first);
    this.measureCliques(first, end);
    for (let k = first; k < end; k++) this.prune(this.members[k]);
    for (let k = first; k < end; k++) this.mergeTwins(this.members[k]);
    this.rankMembers(first, end);
  }

  /** Orders a vertex and its twins next. */
  emit(vertex: i32): void {
    this.remainingWeight -= this.weights[vertex];
    this.weights[vertex] = 0;
    let twin = vertex;
    do {
      this.order[this.ordered++] = twin;
      twin = this.twins[twin];
    } while (twin !== vertex);
  }

  /** Joins the pivot's cliques and neighbours into the newest clique, and returns where its members end. */
  formClique(pivot: i32, first: i32): i32 {
    if (first + this.size > this.memberCapacity) {
      const capacity = 2 * (this.memberCapacity as f64);
      this.members = changetype<Ints>(enlarge(this.members.at(0), 4 * capacity, 4 * (first as f64)));
      this.memberCapacity = capacity as i32;
    }
    const list = this.lists.from(this.listStarts[pivot]);
    const cliqueCount = this.cliqueCounts[pivot];
    let end = first;
    for (let k = 0; k < cliqueCount; k++) {
      const clique = list[k];
      const start = this.memberStarts[clique];
      end = this.admit(this.members.from(start), this.memberStarts[clique + 1] - start, end);
      this.cliqueWeights[clique] = 0;
    }
    return this.admit(list.from(cliqueCount), this.listLengths[pivot] - cliqueCount, end);
  }

  @inline
  admit(vertices: Ints, count: i32, end: i32): i32 {
    const weights = this.weights;
    const joined = this.joined;
    const newest = this.newest;
    for (let k = 0; k < count; k++) {
      const vertex = vertices[k];
      if (weights[vertex] === 0 || joined[vertex] === newest) continue;
      joined[vertex] = newest;
      this.members[end++] = vertex;
      if (!this.held[vertex]) this.queue.remove(vertex);
    }
    return end;
  }

  measureCliques(first: i32, end: i32): void {
    const outsideWeights = this.outsideWeights;
    const measuredFor = this.measuredFor;
    const cliqueWeights = this.cliqueWeights;
    const newest = this.newest;
    for (let k = first; k < end; k++) {
      const vertex = this.members[k];
      const weight = this.weights[vertex];
      const list = this.lists.from(this.listStarts[vertex]);
      for (let c = 0, count = this.cliqueCounts[vertex]; c < count; c++) {
        const clique = list[c];
        const before = select<i32>(outsideWeights[clique], cliqueWeights[clique], measuredFor[clique] === newest);
        outsideWeights[clique] = before - weight;
        measuredFor[clique] = newest;
      }
    }
  }

  /** Drops from a member's list what the newest clique covers, and leaves in `degrees` its degree outside it. */
  prune(vertex: i32): void {
    const list = this.lists.from(this.listStarts[vertex]);
    const outsideWeights = this.outsideWeights;
    const weights = this.weights;
    const joined = this.joined;
    const newest = this.newest;
    const cliqueCount = this.cliqueCounts[vertex];
    let length = 0;
    let degree = 0;
    let hash: u32 = 0;
    for (let k = 0; k < cliqueCount; k++) {
      const clique = list[k];
      if (outsideWeights[clique] <= 0) continue;
      degree = min(degree + outsideWeights[clique], this.remainingWeight);
      hash += 31 * clique;
      list[length++] = clique;
    }
    const keptCliques = length;
    for (let k = cliqueCount, end = this.listLengths[vertex]; k < end; k++) {
      const neighbor = list[k];
      if (weights[neighbor] === 0 || joined[neighbor] === newest) continue;
      degree += weights[neighbor];
      hash += neighbor;
      list[length++] = neighbor;
    }
    if (length === 0 && !this.held[vertex]) {
      this.emit(vertex);
      return;
    }
    // There is room: the list has lost either the pivot or one of the pivot's cliques.
    list[length] = list[keptCliques];
    list[keptCliques] = newest;
    this.listLengths[vertex] = length + 1;
    this.cliqueCounts[vertex] = keptCliques + 1;
    this.degrees[vertex] = min(this.degrees[vertex], degree);
    const slot = (hash % (this.size as u32)) as i32;
    this.hashes[vertex] = slot;
    this.hashNext[vertex] = this.hashHeads[slot];
    this.hashHeads[slot] = vertex;
  }

  /** Merges the members with equal lists among those that share this one's hash. */
  mergeTwins(member: i32): void {
    if (this.weights[member] === 0) return;
    const head = this.hashHeads[this.hashes[member]];
    this.hashHeads[this.hashes[member]] = NONE;
    for (let vertex = head; vertex !== NONE && this.hashNext[vertex] !== NONE; vertex = this.hashNext[vertex]) {
      if (this.weights[vertex] === 0) continue;
      this.markList(vertex);
      for (let other = this.hashNext[vertex]; other !== NONE; other = this.hashNext[other]) {
        if (this.weights[other] === 0 || !this.matchesMarked(vertex, other)) continue;
        this.weights[vertex] += this.weights[other];
        this.weights[other] = 0;
        const following = this.twins[vertex];
        this.twins[vertex] = this.twins[other];
        this.twins[other] = following;
      }
    }
  }

  markList(vertex: i32): void {
    const list = this.lists.from(this.listStarts[vertex]);
    const cliqueCount = this.cliqueCounts[vertex];
    const mark = ++this.mark;
    for (let k = 0, end = this.listLengths[vertex]; k < end; k++) {
      this.marks[list[k] + (k < cliqueCount ? this.size : 0)] = mark;
    }
  }

  matchesMarked(marked: i32, vertex: i32): bool {
    const length = this.listLengths[vertex];
    const cliqueCount = this.cliqueCounts[vertex];
    if (length !== this.listLengths[marked] || cliqueCount !== this.cliqueCounts[marked]) return false;
    if (this.held[vertex] !== this.held[marked]) return false;
    const list = this.lists.from(this.listStarts[vertex]);
    for (let k = 0; k < length; k++) {
      if (this.marks[list[k] + (k < cliqueCount ? this.size : 0)] !== this.mark) return false;
    }
    return true;
  }

  /** Closes the newest clique and puts its members back in the queue. */
  rankMembers(first: i32, end: i32): void {
    const members = this.members;
    const weights = this.weights;
    let cliqueWeight = 0;
    let kept = first;
    for (let k = first; k < end; k++) {
      const vertex = members[k];
      if (weights[vertex] === 0) continue;
      cliqueWeight += weights[vertex];
      members[kept++] = vertex;
    }
    this.memberStarts[this.newest + 1] = kept;
    this.cliqueWeights[this.newest] = cliqueWeight;
    for (let k = first; k < kept; k++) {
      const vertex = members[k];
      const weight = weights[vertex];
      const degree = min(this.degrees[vertex] + cliqueWeight, this.remainingWeight) - weight;
      this.degrees[vertex] = degree;
      if (!this.held[vertex]) this.enqueue(vertex, degree, cliqueWeight - weight);
    }
  }

  /** `covered` is the weight of the neighbours that are known to form a clique already. */
  @inline
  enqueue(vertex: i32, degree: i32, covered: i32): void {
    let fill = ((degree - covered) as f64) * ((degree + covered) as f64);
    if (this.ranking === Ranking.Degree) fill = (degree as f64) * (degree as f64);
    if (this.ranking === Ranking.MeanFill) fill /= this.weights[vertex] as f64;
    this.queue.insert(vertex, min((4 * Math.sqrt(fill)) as i32, GREATEST_KEY));
  }
}

function borrowQuotientGraph(graph: Graph): QuotientGraph {
  const size = graph.size;
  const edgeEnds = graph.starts[size];
  const quotient = borrowRecord<QuotientGraph>();
  quotient.size = size;
  quotient.held = borrowInts(size);
  quotient.held.from(graph.interiorSize).fill(1, size - graph.interiorSize);
  quotient.lists = borrowInts(edgeEnds).copy(graph.neighbors, edgeEnds);
  quotient.listStarts = graph.starts;
  quotient.listLengths = borrowInts(size);
  quotient.cliqueCounts = borrowInts(size);
  quotient.weights = borrowInts(size).copy(graph.weights, size);
  quotient.degrees = borrowInts(size);
  quotient.twins = borrowInts(size);
  quotient.memberCapacity = 4 * size;
  quotient.members = borrowInts(quotient.memberCapacity);
  quotient.memberStarts = borrowInts(size + 2);
  quotient.cliqueWeights = borrowInts(size + 1);
  quotient.outsideWeights = borrowInts(size + 1);
  quotient.measuredFor = borrowInts(size + 1);
  quotient.joined = borrowInts(size);
  quotient.hashes = borrowInts(size);
  quotient.hashHeads = borrowInts(size).fill(NONE, size);
  quotient.hashNext = borrowInts(size);
  quotient.marks = borrowInts(2 * size + 1);
  return quotient;
}

/** Returns the interior's vertices in the order in which to eliminate them. `separators` go last, in reverse. */
export function minimumDegree(graph: Graph, ranking: Ranking, separators: Ints, separatorCount: i32): Ints {
  const order = borrowInts(graph.size);
  openScope();
  const quotient = borrowQuotientGraph(graph);
  quotient.order = order;
  quotient.ranking = ranking;
  const weights = quotient.weights;
  const limit = denseDegree(graph);
  let sparseCount = graph.interiorSize;
  for (let vertex = graph.size - 1; vertex >= 0; vertex--) {
    if (graph.degree(vertex) > limit) {
      weights[vertex] = 0;
      if (vertex < graph.interiorSize) quotient.order[--sparseCount] = vertex;
    }
    quotient.remainingWeight += weights[vertex];
  }
  for (let k = 0; k < separatorCount; k++) {
    quotient.held[separators[k]] = 1;
    quotient.order[--sparseCount] = separators[k];
  }
  quotient.queue = borrowBuckets(graph.size, 4 * min(quotient.remainingWeight, GREATEST_KEY / 4));
  for (let vertex = graph.size - 1; vertex >= 0; vertex--) {
    if (weights[vertex] === 0) continue;
    let degree = 0;
    for (let k = graph.starts[vertex], end = graph.starts[vertex + 1]; k < end; k++) {
      degree += weights[graph.neighbors[k]];
    }
    quotient.degrees[vertex] = degree;
    quotient.listLengths[vertex] = graph.degree(vertex);
    quotient.twins[vertex] = vertex;
    if (!quotient.held[vertex]) quotient.enqueue(vertex, degree, 0);
  }
  while (quotient.ordered < sparseCount) quotient.eliminate(quotient.queue.pop());
  closeScope();
  return order;
}
