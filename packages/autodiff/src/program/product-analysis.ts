import { expandStarts, groupByKey, IntegerList } from '../lists.js';
import { mergePairs, type Pairs } from './pairs.js';
import type { Adjacency, ColumnProduct, Gradients, ListedProduct } from './piece.js';

/** How to compute Tᵀ·H·T, and the pattern that results. */
export interface Analysis {
  readonly product: ListedProduct | ColumnProduct;
  readonly result: Pairs;
}

class Edges {
  private readonly origins: IntegerList = new IntegerList();
  private readonly targets: IntegerList = new IntegerList();
  private readonly slots: IntegerList = new IntegerList();

  add(origin: number, target: number, slot: number): void {
    this.origins.push(origin);
    this.targets.push(target);
    this.slots.push(slot);
  }

  byOrigin(originCount: number): Adjacency {
    const { starts, order } = groupByKey(this.origins.toArray(), originCount);
    const targets = new Int32Array(order.length);
    const slots = new Int32Array(order.length);
    for (let at = 0; at < order.length; at++) {
      targets[at] = this.targets.values[order[at]];
      slots[at] = this.slots.values[order[at]];
    }
    return { starts, targets, slots };
  }
}

/** A column at a time (Gustavson 1978). */
function byColumns(pairs: Pairs, gradients: Gradients, limit: number): Analysis | undefined {
  const { variables, from, to } = gradients;
  const columnCount = from.length;
  const symmetric = new Edges();
  for (let slot = 0; slot < pairs.larger.length; slot++) {
    const a = pairs.larger[slot];
    const b = pairs.smaller[slot];
    if ((to[a] - from[a]) * (to[b] - from[b]) > 2 * limit) return undefined;
    symmetric.add(a, b, slot);
    if (a !== b) symmetric.add(b, a, slot);
  }
  const partners = symmetric.byOrigin(columnCount);
  const transposed = new Edges();
  for (let a = 0; a < columnCount; a++) {
    if (partners.starts[a] === partners.starts[a + 1]) continue;
    for (let k = from[a]; k < to[a]; k++) transposed.add(variables[k], a, k);
  }
  const users = transposed.byOrigin(columnCount);

  const starts = new Int32Array(columnCount + 1);
  const targets = new IntegerList();
  const partnerSeenBy = new Int32Array(columnCount).fill(-1);
  const targetSeenBy = new Int32Array(columnCount).fill(-1);
  for (let j = 0; j < columnCount; j++) {
    for (let use = users.starts[j]; use < users.starts[j + 1]; use++) {
      const a = users.targets[use];
      for (let edge = partners.starts[a]; edge < partners.starts[a + 1]; edge++) {
        const b = partners.targets[edge];
        if (partnerSeenBy[b] === j) continue;
        partnerSeenBy[b] = j;
        for (let k = to[b] - 1; k >= from[b] && variables[k] >= j; k--) {
          if (targetSeenBy[variables[k]] !== j) targets.push(variables[k]);
          targetSeenBy[variables[k]] = j;
        }
      }
    }
    starts[j + 1] = targets.length;
    if (targets.length > limit) return undefined;
  }
  const larger = targets.toArray();
  return { product: { partners, users, starts, targets: larger }, result: { larger, smaller: expandStarts(starts) } };
}

/** Lists each multiplication. `bound` is at least their number. */
function listed(pairs: Pairs, { variables, from, to }: Gradients, bound: number): Analysis {
  const factors = new Int32Array(3 * bound);
  const larger = new Int32Array(bound);
  const smaller = new Int32Array(bound);
  let count = 0;
  for (let slot = 0; slot < pairs.larger.length; slot++) {
    // H has the entry on both sides of its diagonal, and each side gives what falls in the result's lower triangle.
    for (let side = pairs.larger[slot] === pairs.smaller[slot] ? 1 : 0; side < 2; side++) {
      const a = side ? pairs.larger[slot] : pairs.smaller[slot];
      const b = side ? pairs.smaller[slot] : pairs.larger[slot];
      for (let k = from[a]; k < to[a]; k++) {
        for (let l = from[b]; l < to[b] && variables[l] <= variables[k]; l++, count++) {
          factors[3 * count] = slot;
          factors[3 * count + 1] = k;
          factors[3 * count + 2] = l;
          larger[count] = variables[k];
          smaller[count] = variables[l];
        }
      }
    }
  }
  const merged = mergePairs({ larger: larger.subarray(0, count), smaller: smaller.subarray(0, count) }, from.length);
  return { product: { factors: factors.slice(0, 3 * count), slots: merged.slots }, result: merged.pairs };
}

/**
 * Plans Tᵀ·H·T, where H has the entries `pairs`. A list of its multiplications is several times faster to run through,
 * and is used if it is no longer than `listLimit`. Undefined if the result has more than `entryLimit` entries.
 */
export function analyzeProduct(
  pairs: Pairs,
  gradients: Gradients,
  listLimit: number,
  entryLimit: number,
): Analysis | undefined {
  const { from, to } = gradients;
  let bound = 0;
  for (let slot = 0; slot < pairs.larger.length; slot++) {
    const a = to[pairs.larger[slot]] - from[pairs.larger[slot]];
    const b = to[pairs.smaller[slot]] - from[pairs.smaller[slot]];
    bound += pairs.larger[slot] === pairs.smaller[slot] ? (a * (a + 1)) / 2 : a * b + Math.min(a, b);
  }
  return bound <= listLimit ? listed(pairs, gradients, bound) : byColumns(pairs, gradients, entryLimit);
}
