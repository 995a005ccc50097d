import { IntegerList } from '../lists.js';
import type { Pairs } from './pairs.js';
import type { Adjacency, DenseProduct, Gradients } from './piece.js';

/** A multiplication of the sparse product takes about as long as this many of the dense one. */
const denseAdvantage = 6;
/** With fewer columns than this, packing them costs more than the dense kernel saves. */
const leastColumns = 4;

/** Marks which variables each variable is paired with, as a row of bits. */
function patternBits(
  product: Omit<DenseProduct, 'starts' | 'targets'>,
  gradients: Gradients,
  size: number,
): Int32Array {
  const { columns, partners, places } = product;
  const { variables, from, to } = gradients;
  const words = (size + 31) >> 5;
  const bits = new Int32Array(size * words);
  // A column with every variable, paired with itself, settles it.
  const isFull = (a: number): boolean =>
    to[a] - from[a] === size && partners.targets.subarray(partners.starts[a], partners.starts[a + 1]).includes(a);
  if (columns.some(isFull)) return bits.fill(-1);
  const reached = new Int32Array(words);
  for (const a of columns) {
    reached.fill(0);
    for (let edge = partners.starts[a]; edge < partners.starts[a + 1]; edge++) {
      const b = partners.targets[edge];
      for (let k = from[b]; k < to[b]; k++) reached[places[variables[k]] >> 5] |= 1 << places[variables[k]];
    }
    for (let k = from[a]; k < to[a]; k++) {
      const j = places[variables[k]];
      for (let word = j >> 5; word < words; word++) bits[j * words + word] |= reached[word];
    }
  }
  return bits;
}

/**
 * Plans Tᵀ·H·T as a product of dense matrices, where H is `partners`. Undefined unless that is faster than the
 * `multiplications` of the sparse product, and its result is sure to have at most `limit` entries.
 */
export function analyzeDense(
  partners: Adjacency,
  gradients: Gradients,
  multiplications: number,
  limit: number,
): { product: DenseProduct; result: Pairs } | undefined {
  const { variables, from, to } = gradients;
  const places = new Int32Array(from.length).fill(-1);
  const used = new IntegerList();
  for (let a = 0; a < from.length; a++) {
    if (partners.starts[a] === partners.starts[a + 1]) continue;
    used.push(a);
    for (let k = from[a]; k < to[a]; k++) places[variables[k]] = 0;
  }
  const present = new IntegerList();
  for (let column = 0; column < places.length; column++)
    if (places[column] === 0) places[column] = present.push(column);
  const size = present.length;
  const triangle = (size * (size + 1)) / 2;
  if (used.length < leastColumns || triangle > limit || used.length * triangle > denseAdvantage * multiplications) {
    return undefined;
  }

  const plan = { columns: used.toArray(), partners, places };
  const bits = patternBits(plan, gradients, size);
  const words = (size + 31) >> 5;
  const starts = new Int32Array(size + 1);
  const [targets, larger, smaller] = [0, 1, 2].map(() => new Int32Array(triangle));
  let count = 0;
  for (let j = 0; j < size; j++) {
    for (let i = j; i < size; i++) {
      if (!(bits[j * words + (i >> 5)] & (1 << i))) continue;
      larger[count] = present.values[i];
      smaller[count] = present.values[j];
      targets[count++] = i;
    }
    starts[j + 1] = count;
  }
  return {
    product: { ...plan, starts, targets: targets.slice(0, count) },
    result: { larger: larger.subarray(0, count), smaller: smaller.subarray(0, count) },
  };
}
