/**
 * Kernels on strips. A strip is four rows of a matrix, stored column after column, so that each column is two SIMD
 * vectors and a product reads memory in order. Each kernel has a scalar form that rounds in the same way.
 */
import type { Doubles } from '../arrays';

/**
 * Copies four rows of W = L·D from `source`, whose columns lie `stride` apart, to the strip `w`, and writes the same
 * rows of L to the strip `l`. `inverse` holds D⁻¹: for each column its diagonal entry and the one below. A 2×2 pivot is
 * never split, so one column more than `width` may be written. `sums` gets Σ|l·w| of each row.
 */
export function packStrip(
  source: Doubles,
  stride: i32,
  width: i32,
  inverse: Doubles,
  l: Doubles,
  w: Doubles,
  sums: Doubles,
): void {
  if (ASC_FEATURE_SIMD) {
    const step = (stride as usize) << 3;
    let from = source.at(0);
    let toL = l.at(0);
    let toW = w.at(0);
    let upperSum = f64x2.splat(0);
    let lowerSum = upperSum;
    for (let d = inverse.at(0), end = inverse.at(2 * width); d < end; ) {
      const upper = v128.load(from);
      const lower = v128.load(from, 16);
      const diagonal = v128.load64_splat(d);
      let upperL = f64x2.mul(upper, diagonal);
      let lowerL = f64x2.mul(lower, diagonal);
      v128.store(toW, upper);
      v128.store(toW, lower, 16);
      if (load<f64>(d, 8) === 0) {
        v128.store(toL, upperL);
        v128.store(toL, lowerL, 16);
        d += 16;
        from += step;
        toL += 32;
        toW += 32;
      } else {
        const nextUpper = v128.load(from + step);
        const nextLower = v128.load(from + step, 16);
        const coupling = v128.load64_splat(d, 8);
        const nextDiagonal = v128.load64_splat(d, 16);
        upperL = f64x2.add(upperL, f64x2.mul(nextUpper, coupling));
        lowerL = f64x2.add(lowerL, f64x2.mul(nextLower, coupling));
        const nextUpperL = f64x2.add(f64x2.mul(upper, coupling), f64x2.mul(nextUpper, nextDiagonal));
        const nextLowerL = f64x2.add(f64x2.mul(lower, coupling), f64x2.mul(nextLower, nextDiagonal));
        v128.store(toL, upperL);
        v128.store(toL, lowerL, 16);
        v128.store(toL, nextUpperL, 32);
        v128.store(toL, nextLowerL, 48);
        v128.store(toW, nextUpper, 32);
        v128.store(toW, nextLower, 48);
        upperSum = f64x2.add(upperSum, f64x2.abs(f64x2.mul(nextUpperL, nextUpper)));
        lowerSum = f64x2.add(lowerSum, f64x2.abs(f64x2.mul(nextLowerL, nextLower)));
        d += 32;
        from += 2 * step;
        toL += 64;
        toW += 64;
      }
      upperSum = f64x2.add(upperSum, f64x2.abs(f64x2.mul(upperL, upper)));
      lowerSum = f64x2.add(lowerSum, f64x2.abs(f64x2.mul(lowerL, lower)));
    }
    v128.store(sums.at(0), upperSum);
    v128.store(sums.at(0), lowerSum, 16);
  } else {
    for (let row = 0; row < 4; row++) {
      let sum: f64 = 0;
      for (let t = 0; t < width; t++) {
        const entry = source[t * stride + row];
        const coupling = inverse[2 * t + 1];
        const at = 4 * t + row;
        w[at] = entry;
        l[at] = entry * inverse[2 * t];
        if (coupling !== 0) {
          const next = source[++t * stride + row];
          l[at] += next * coupling;
          w[at + 4] = next;
          l[at + 4] = entry * coupling + next * inverse[2 * t];
          sum += abs(l[at + 4] * next);
        }
        sum += abs(l[at] * entry);
      }
      sums[row] = sum;
    }
  }
}

/**
 * The product of `count` strips `l`, which start `fullWidth` columns apart, with the transpose of the strip `w`, over a
 * `width` of at least 1. It is subtracted from four columns of `target` that lie `stride` apart, or from zero if `fresh`.
 */
export function subtractProduct(
  target: Doubles,
  stride: i32,
  l: Doubles,
  fullWidth: i32,
  count: i32,
  w: Doubles,
  width: i32,
  fresh: bool,
): void {
  if (ASC_FEATURE_SIMD) {
    const step = (stride as usize) << 3;
    const wEnd = w.at(4 * width);
    const gap = ((fullWidth - width) as usize) << 5;
    for (let a = l.at(0), to = target.at(0), end = target.at(4 * count); to < end; to += 32, a += gap) {
      let c0 = f64x2.splat(0);
      let c1 = c0;
      let c2 = c0;
      let c3 = c0;
      let c4 = c0;
      let c5 = c0;
      let c6 = c0;
      let c7 = c0;
      if (!fresh) {
        c0 = v128.load(to);
        c1 = v128.load(to, 16);
        c2 = v128.load(to + step);
        c3 = v128.load(to + step, 16);
        c4 = v128.load(to + 2 * step);
        c5 = v128.load(to + 2 * step, 16);
        c6 = v128.load(to + 3 * step);
        c7 = v128.load(to + 3 * step, 16);
      }
      let b = w.at(0);
      do {
        const upper = v128.load(a);
        const lower = v128.load(a, 16);
        let factor = v128.load64_splat(b);
        c0 = f64x2.sub(c0, f64x2.mul(upper, factor));
        c1 = f64x2.sub(c1, f64x2.mul(lower, factor));
        factor = v128.load64_splat(b, 8);
        c2 = f64x2.sub(c2, f64x2.mul(upper, factor));
        c3 = f64x2.sub(c3, f64x2.mul(lower, factor));
        factor = v128.load64_splat(b, 16);
        c4 = f64x2.sub(c4, f64x2.mul(upper, factor));
        c5 = f64x2.sub(c5, f64x2.mul(lower, factor));
        factor = v128.load64_splat(b, 24);
        c6 = f64x2.sub(c6, f64x2.mul(upper, factor));
        c7 = f64x2.sub(c7, f64x2.mul(lower, factor));
        a += 32;
        b += 32;
      } while (b !== wEnd);
      v128.store(to, c0);
      v128.store(to, c1, 16);
      v128.store(to + step, c2);
      v128.store(to + step, c3, 16);
      v128.store(to + 2 * step, c4);
      v128.store(to + 2 * step, c5, 16);
      v128.store(to + 3 * step, c6);
      v128.store(to + 3 * step, c7, 16);
    }
  } else {
    for (let strip = 0; strip < count; strip++) {
      for (let column = 0; column < 4; column++) {
        const to = target.from(column * stride + 4 * strip);
        if (fresh) for (let row = 0; row < 4; row++) to[row] = 0;
        subtractColumns(to, to, l.from(4 * fullWidth * strip), 4, w.from(column), 4, width);
      }
    }
  }
}

/** Scalar: four rows of `result` = `start` − `matrix`·`factors`. */
export function subtractColumns(
  result: Doubles,
  start: Doubles,
  matrix: Doubles,
  stride: i32,
  factors: Doubles,
  factorStride: i32,
  width: i32,
): void {
  let c0 = start[0];
  let c1 = start[1];
  let c2 = start[2];
  let c3 = start[3];
  for (let t = 0; t < width; t++) {
    const column = matrix.from(t * stride);
    const factor = factors[t * factorStride];
    c0 -= column[0] * factor;
    c1 -= column[1] * factor;
    c2 -= column[2] * factor;
    c3 -= column[3] * factor;
  }
  result[0] = c0;
  result[1] = c1;
  result[2] = c2;
  result[3] = c3;
}
