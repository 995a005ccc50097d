import { expandStarts, groupByKey, IntegerList } from '../lists.js';
import { analyzeDense } from './dense-analysis.js';
import { joinPairs, mergePairs, type Pairs } from './pairs.js';
import type { Adjacency, ColumnProduct, DenseProduct, Gradients, ListedProduct } from './piece.js';

/** How to compute Tᵀ·H·T, and the pattern that results. */
export interface Analysis {
  readonly product: ListedProduct | ColumnProduct;
  readonly denseProduct?: DenseProduct;
  readonly result: Pairs;
}

/** The least number of variables in a column that may be multiplied densely. */
const leastWidth = 8;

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

/** Both triangles of the `chosen` entries of H. */
function partnersOf({ larger, smaller }: Pairs, chosen: Int32Array, columnCount: number): Adjacency {
  const symmetric = new Edges();
  for (const slot of chosen) {
    symmetric.add(larger[slot], smaller[slot], slot);
    if (larger[slot] !== smaller[slot]) symmetric.add(smaller[slot], larger[slot], slot);
  }
  return symmetric.byOrigin(columnCount);
}

/** A column at a time (Gustavson 1978). */
function byColumns(partners: Adjacency, gradients: Gradients, limit: number): Analysis | undefined {
  const { variables, from, to } = gradients;
  const columnCount = from.length;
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
function listed(pairs: Pairs, chosen: Int32Array, { variables, from, to }: Gradients, bound: number): Analysis {
  const factors = new Int32Array(3 * bound);
  const larger = new Int32Array(bound);
  const smaller = new Int32Array(bound);
  let count = 0;
  for (const slot of chosen) {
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
  const { larger, smaller } = pairs;
  const { from, to } = gradients;
  const [wide, narrow] = [new IntegerList(), new IntegerList()];
  let [wideBound, narrowBound] = [0, 0];
  for (let slot = 0; slot < larger.length; slot++) {
    const a = to[larger[slot]] - from[larger[slot]];
    const b = to[smaller[slot]] - from[smaller[slot]];
    if (a * b > 2 * entryLimit) return undefined;
    const multiplications = larger[slot] === smaller[slot] ? (a * (a + 1)) / 2 : a * b + Math.min(a, b);
    const isWide = Math.min(a, b) >= leastWidth;
    (isWide ? wide : narrow).push(slot);
    if (isWide) wideBound += multiplications;
    else narrowBound += multiplications;
  }
  const sparse = (chosen: Int32Array, bound: number, limit: number): Analysis | undefined =>
    bound <= listLimit
      ? listed(pairs, chosen, gradients, bound)
      : byColumns(partnersOf(pairs, chosen, from.length), gradients, limit);
  const dense =
    wideBound > listLimit &&
    analyzeDense(partnersOf(pairs, wide.toArray(), from.length), gradients, wideBound, entryLimit);
  if (!dense)
    return sparse(
      larger.map((_, slot) => slot),
      wideBound + narrowBound,
      entryLimit,
    );
  const rest = sparse(narrow.toArray(), narrowBound, entryLimit - dense.result.larger.length);
  return rest && { product: rest.product, denseProduct: dense.product, result: joinPairs(dense.result, rest.result) };
}
