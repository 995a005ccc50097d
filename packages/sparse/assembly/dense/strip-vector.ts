/** Products of a strip and a vector. */
import type { Doubles } from '../arrays';

/** Sets the four entries of `product` to `strip`·`vector`. */
export function multiplyStrip(product: Doubles, strip: Doubles, vector: Doubles, width: i32): void {
  if (ASC_FEATURE_SIMD) {
    let upper = f64x2.splat(0);
    let lower = upper;
    for (let a = strip.at(0), b = vector.at(0), end = vector.at(width); b !== end; a += 32, b += 8) {
      const factor = v128.load64_splat(b);
      upper = f64x2.add(upper, f64x2.mul(v128.load(a), factor));
      lower = f64x2.add(lower, f64x2.mul(v128.load(a, 16), factor));
    }
    v128.store(product.at(0), upper);
    v128.store(product.at(0), lower, 16);
  } else {
    for (let row = 0; row < 4; row++) {
      let sum: f64 = 0;
      for (let t = 0; t < width; t++) sum += strip[4 * t + row] * vector[t];
      product[row] = sum;
    }
  }
}

/**
 * Adds stripᵀ·(x0, x1, x2, x3) to `sums`, which holds each entry as two halves. It goes from the last column to the first, as
 * the backward solve goes through all of L, so that the processor sees one stream to prefetch. The four
 * doubles before `sums` are overwritten.
 */
export function addTransposedProduct(
  sums: Doubles,
  strip: Doubles,
  width: i32,
  x0: f64,
  x1: f64,
  x2: f64,
  x3: f64,
): void {
  if (ASC_FEATURE_SIMD) {
    // By way of memory, or the engine builds the vectors anew in every round of the loop.
    const lanes = sums.at(-4);
    v128.store(lanes, f64x2.replace_lane(f64x2.splat(x0), 1, x1));
    v128.store(lanes, f64x2.replace_lane(f64x2.splat(x2), 1, x3), 16);
    const upper = v128.load(lanes);
    const lower = v128.load(lanes, 16);
    for (let a = strip.at(4 * width), to = sums.at(2 * width); to !== sums.at(0); ) {
      a -= 32;
      to -= 16;
      const term = f64x2.add(f64x2.mul(v128.load(a), upper), f64x2.mul(v128.load(a, 16), lower));
      v128.store(to, f64x2.add(v128.load(to), term));
    }
  } else {
    for (let t = 0; t < width; t++) {
      sums[2 * t] += strip[4 * t] * x0 + strip[4 * t + 2] * x2;
      sums[2 * t + 1] += strip[4 * t + 1] * x1 + strip[4 * t + 3] * x3;
    }
  }
}
