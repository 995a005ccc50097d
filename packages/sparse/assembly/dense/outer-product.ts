/**
 * The update of a symmetric matrix by a block of pivots. A large one is cut into chunks that fit the cache, which
 * threads share. Each entry takes its terms in the order of the pivots however the work is cut, so the bits are the same.
 */
import type { Doubles, Ints } from '../arrays';
import { share } from '../threads/crew';
import { ownLane } from '../workspace';
import { copyColumn } from './columns';
import { MASK_WIDTH, maskOf, subtractMaskedProduct } from './masked-strips';
import { packStrip, subtractProduct } from './strips';

/** Rows times columns times pivots from which on a product is cut up. */
const LARGE: f64 = 1.5e6;
const PACKED_ROWS = 128;
/** A chunk takes this many pivots at a time, and this many entries of L, for the first and second level of the cache. */
const DEPTH = 256;
const BLOCK_ENTRIES = 16_384;

/** The arguments of `subtractOuterProduct`. */
@unmanaged
class Product {
  target: Doubles;
  targetStride: i32;
  rows: i32;
  first: i32;
  last: i32;
  source: Doubles;
  stride: i32;
  count: i32;
  inverse: Doubles;
  strips: Doubles;
  magnitudes: Doubles;
  fresh: bool;
  masked: bool;
  masks: Ints;
  chunkWidth: i32;
}

function addSums(magnitudes: Doubles, sums: Doubles, count: i32): void {
  if (count < 4) {
    for (let i = 0; i < count; i++) magnitudes[i] += sums[i];
    return;
  }
  magnitudes[0] += sums[0];
  magnitudes[1] += sums[1];
  magnitudes[2] += sums[2];
  magnitudes[3] += sums[3];
}

function packChunk(context: usize, chunk: i32): void {
  const product = changetype<Product>(context);
  const count = product.count;
  const sums = ownLane().tiles.reserve((4 * count + 8) as f64);
  for (let row = chunk * PACKED_ROWS, end = min(row + PACKED_ROWS, product.rows); row < end; row += 4) {
    const l = product.strips.from(row * count);
    packStrip(product.source.from(row), product.stride, count, product.inverse, l, sums.from(4), sums);
    addSums(product.magnitudes.from(row), sums, product.last - row);
    if (product.masked) product.masks[row >> 2] = maskOf(l, count);
  }
}

/** Subtracts the terms of `depth` pivots from `pivot` on, in columns `first` to `last` − 1. */
function multiplySlice(product: Product, first: i32, last: i32, pivot: i32, depth: i32): void {
  const count = product.count;
  const stride = product.targetStride;
  const tiles = ownLane().tiles.reserve((product.chunkWidth * depth) as f64);
  for (let t = 0; t < depth; t++) {
    const source = product.source.from((pivot + t) * product.stride);
    for (let column = first; column < last; column += 4) {
      copyColumn(tiles.from((column - first) * depth + 4 * t), source.from(column), 4);
    }
  }
  const height = (BLOCK_ENTRIES / depth) & ~3;
  for (let top = first; top < product.rows; top += height) {
    const bottom = min(top + height, product.rows);
    for (let column = first; column < last; column += 4) {
      const row = max(top, column);
      const target = product.target.from(column * stride + row);
      const l = product.strips.from(row * count + 4 * pivot);
      const w = tiles.from((column - first) * depth);
      const strips = (bottom - row) >> 2;
      if (product.masked) {
        subtractMaskedProduct(target, stride, l, product.masks.from(row >> 2), strips, w, maskOf(w, depth), depth);
      } else subtractProduct(target, stride, l, count, strips, w, depth, product.fresh && pivot === 0);
    }
  }
}

function multiplyChunk(context: usize, chunk: i32): void {
  const product = changetype<Product>(context);
  const first = product.first + chunk * product.chunkWidth;
  const last = min(first + product.chunkWidth, product.last);
  const depth = chunksOf(product.count, chunksOf(product.count, DEPTH));
  for (let pivot = 0; pivot < product.count; pivot += depth) {
    multiplySlice(product, first, last, pivot, min(depth, product.count - pivot));
  }
}

export function chunksOf(length: i32, chunkLength: i32): i32 {
  return (length + chunkLength - 1) / chunkLength;
}

/**
 * Subtracts L·Wᵀ from the lower triangle of `target`, or from zero if `fresh`, in the columns from `first` to `last` − 1
 * and up to three more. `rows` and `first` are multiples of four. `source` holds the `count` ≥ 1 columns of W = L·D, and
 * `inverse` is as for `packStrip`. L is left in `strips`, and Σ|l·w| is added to the first `last` of `magnitudes`.
 */
export function subtractOuterProduct(
  target: Doubles,
  targetStride: i32,
  rows: i32,
  first: i32,
  last: i32,
  source: Doubles,
  stride: i32,
  count: i32,
  inverse: Doubles,
  strips: Doubles,
  magnitudes: Doubles,
  fresh: bool,
): void {
  const lane = ownLane();
  if ((rows as f64) * (last as f64) * (count as f64) < LARGE) {
    const sums = lane.tiles.reserve((4 * count + 8) as f64);
    const w = sums.from(4);
    for (let row = rows - 4; row >= 0; row -= 4) {
      const l = strips.from(row * count);
      packStrip(source.from(row), stride, count, inverse, l, w, sums);
      if (row >= last) continue;
      addSums(magnitudes.from(row), sums, last - row);
      if (row < first) continue;
      subtractProduct(
        target.from(row * targetStride + row),
        targetStride,
        l,
        count,
        (rows - row) >> 2,
        w,
        count,
        fresh,
      );
    }
    return;
  }
  const product = changetype<Product>(lane.product);
  product.target = target;
  product.targetStride = targetStride;
  product.rows = rows;
  product.first = first;
  product.last = last;
  product.source = source;
  product.stride = stride;
  product.count = count;
  product.inverse = inverse;
  product.strips = strips;
  product.magnitudes = magnitudes;
  product.fresh = fresh;
  product.masked = !fresh && count <= MASK_WIDTH;
  product.masks = changetype<Ints>(lane.masks.reserve(((rows >> 3) + 1) as f64));
  product.chunkWidth = last > 512 ? 32 : 16;
  share(packChunk, lane.product, chunksOf(rows, PACKED_ROWS));
  share(multiplyChunk, lane.product, chunksOf(last - first, product.chunkWidth));
}
