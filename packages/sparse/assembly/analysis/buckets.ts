import { borrowInts, borrowRecord, type Ints } from '../arrays';

/** A priority queue of vertices with small whole keys. Among equals, the latest comes out first. */
@unmanaged
export class Buckets {
  /** Circular lists. Vertices come first; node `size + key` heads the list of that key. */
  next: Ints;
  previous: Ints;
  size: i32;
  lowest: i32;

  @inline
  insert(vertex: i32, key: i32): void {
    const head = this.size + key;
    const first = this.next[head];
    this.next[vertex] = first;
    this.previous[vertex] = head;
    this.previous[first] = vertex;
    this.next[head] = vertex;
    this.lowest = min(this.lowest, head);
  }

  @inline
  remove(vertex: i32): void {
    const before = this.previous[vertex];
    const after = this.next[vertex];
    this.next[before] = after;
    this.previous[after] = before;
  }

  /** The queue must not be empty. */
  pop(): i32 {
    let head = this.lowest;
    while (this.next[head] === head) head++;
    this.lowest = head;
    const vertex = this.next[head];
    this.remove(vertex);
    return vertex;
  }
}

export function borrowBuckets(size: i32, greatestKey: i32): Buckets {
  const nodes = size + greatestKey + 1;
  const buckets = borrowRecord<Buckets>();
  buckets.next = borrowInts(nodes);
  buckets.previous = borrowInts(nodes);
  buckets.size = size;
  buckets.lowest = nodes - 1;
  for (let head = size; head < nodes; head++) buckets.next[head] = head;
  return buckets;
}
