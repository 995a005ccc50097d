import { groupByKey } from '../lists.js';

/** Pairs of columns: the entries of a Hessian. */
export interface Pairs {
  readonly larger: Int32Array;
  readonly smaller: Int32Array;
}

/** Writes the distinct pairs to `merged` and the place of each given one to `slots`, and returns their number. */
function merge(partners: Int32Array, starts: Int32Array, order: Int32Array, merged: Pairs, slots: Int32Array): number {
  const { larger, smaller } = merged;
  const latest = new Int32Array(starts.length).fill(-1);
  let count = 0;
  for (let column = 0; column + 1 < starts.length; column++) {
    const first = count;
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      const partner = partners[order[at]];
      if (latest[partner] < first) {
        latest[partner] = count;
        larger[count] = partner;
        smaller[count++] = column;
      }
      slots[order[at]] = latest[partner];
    }
  }
  return count;
}

/** Merges repeated pairs, and returns the slot of each given pair among the distinct ones. */
export function mergePairs(given: Pairs, columnCount: number): { pairs: Pairs; slots: Int32Array } {
  const { starts, order } = groupByKey(given.smaller, columnCount);
  const [slots, larger, smaller] = [0, 1, 2].map(() => new Int32Array(order.length));
  const count = merge(given.larger, starts, order, { larger, smaller }, slots);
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
