import { groupByKey } from '../lists.js';

/** Pairs of columns: the entries of a Hessian. */
export interface Pairs {
  readonly larger: Int32Array;
  readonly smaller: Int32Array;
}

/** Merges repeated pairs, and returns the slot of each given pair among the distinct ones. */
export function mergePairs(given: Pairs, columnCount: number): { pairs: Pairs; slots: Int32Array } {
  const { starts, order } = groupByKey(given.smaller, columnCount);
  const slots = new Int32Array(order.length);
  const larger = new Int32Array(order.length);
  const smaller = new Int32Array(order.length);
  const latest = new Int32Array(columnCount).fill(-1);
  let count = 0;
  for (let column = 0; column < columnCount; column++) {
    const first = count;
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      const partner = given.larger[order[at]];
      if (latest[partner] < first) {
        latest[partner] = count;
        larger[count] = partner;
        smaller[count++] = column;
      }
      slots[order[at]] = latest[partner];
    }
  }
  return { pairs: { larger: larger.subarray(0, count), smaller: smaller.subarray(0, count) }, slots };
}

/** The pairs of `first`, and then those of `second`. */
export function joinPairs(first: Pairs, second: Pairs): Pairs {
  const join = (head: Int32Array, tail: Int32Array): Int32Array => {
    const joined = new Int32Array(head.length + tail.length);
    joined.set(head);
    joined.set(tail, head.length);
    return joined;
  };
  return { larger: join(first.larger, second.larger), smaller: join(first.smaller, second.smaller) };
}
