/** Kernels that bring two neighbouring columns up to date at once. */
import type { Doubles } from '../arrays';
import { largestMagnitude } from './columns';
import { subtractColumns } from './strips';

/**
 * From two rows of W = L·D, whose columns lie `stride` apart, writes the same rows of L to `l`, column after column.
 * `inverse` is as for `packStrip`. `sums` gets three pairs: the diagonal of L·Wᵀ, its other two entries (the lower one
 * first), and Σ|l·w| of each row.
 */
export function prepareTwoRows(w: Doubles, stride: i32, width: i32, inverse: Doubles, l: Doubles, sums: Doubles): void {
  if (ASC_FEATURE_SIMD) {
    const step = (stride as usize) << 3;
    let diagonal = f64x2.splat(0);
    let across = diagonal;
    let magnitude = diagonal;
    let carried = diagonal;
    let from = w.at(0);
    let entries = v128.load(from);
    for (let d = inverse.at(0), to = l.at(0), end = l.at(2 * width); to !== end; d += 16, to += 16) {
      // After the last column this reads the first one again, which is finite, and the coupling is zero.
      from = select<usize>(w.at(0), from + step, to + 16 === end);
      const next = v128.load(from);
      const coupling = v128.load64_splat(d, 8);
      const own = f64x2.add(carried, f64x2.mul(entries, v128.load64_splat(d)));
      const factors = f64x2.add(own, f64x2.mul(next, coupling));
      const products = f64x2.mul(factors, entries);
      v128.store(to, factors);
      diagonal = f64x2.add(diagonal, products);
      magnitude = f64x2.add(magnitude, f64x2.abs(products));
      across = f64x2.add(across, f64x2.mul(factors, v128.shuffle<f64>(entries, entries, 1, 0)));
      carried = f64x2.mul(entries, coupling);
      entries = next;
    }
    v128.store(sums.at(0), diagonal);
    v128.store(sums.at(2), across);
    v128.store(sums.at(4), magnitude);
  } else {
    for (let row = 0; row < 2; row++) {
      sums[row] = 0;
      sums[2 + row] = 0;
      sums[4 + row] = 0;
      let carried: f64 = 0;
      for (let t = 0; t < width; t++) {
        const entry = w[t * stride + row];
        const coupling = inverse[2 * t + 1];
        const factor = carried + entry * inverse[2 * t] + (coupling === 0 ? 0 : w[(t + 1) * stride + row] * coupling);
        l[2 * t + row] = factor;
        sums[row] += factor * entry;
        sums[2 + row] += factor * w[t * stride + 1 - row];
        sums[4 + row] += abs(factor * entry);
        carried = entry * coupling;
      }
    }
  }
}

/**
 * `result` = `start` − `matrix`·`factors`ᵀ for two columns, on a number of rows that is a multiple of four. All columns
 * lie `stride` apart. `maxima` gets the largest magnitude in each column of the result.
 */
export function subtractCombinations(
  result: Doubles,
  start: Doubles,
  rows: i32,
  matrix: Doubles,
  stride: i32,
  factors: Doubles,
  width: i32,
  maxima: Doubles,
): void {
  if (ASC_FEATURE_SIMD) {
    const step = (stride as usize) << 3;
    const end = factors.at(2 * width);
    let firstLargest = f64x2.splat(0);
    let secondLargest = firstLargest;
    for (let row = 0; row < rows; row += 4) {
      const from = start.at(row);
      let c0 = v128.load(from);
      let c1 = v128.load(from, 16);
      let c2 = v128.load(from + step);
      let c3 = v128.load(from + step, 16);
      for (let a = matrix.at(row), b = factors.at(0); b !== end; a += step, b += 16) {
        const upper = v128.load(a);
        const lower = v128.load(a, 16);
        const first = v128.load64_splat(b);
        const second = v128.load64_splat(b, 8);
        c0 = f64x2.sub(c0, f64x2.mul(upper, first));
        c1 = f64x2.sub(c1, f64x2.mul(lower, first));
        c2 = f64x2.sub(c2, f64x2.mul(upper, second));
        c3 = f64x2.sub(c3, f64x2.mul(lower, second));
      }
      const to = result.at(row);
      v128.store(to, c0);
      v128.store(to, c1, 16);
      v128.store(to + step, c2);
      v128.store(to + step, c3, 16);
      firstLargest = f64x2.pmax(firstLargest, f64x2.pmax(f64x2.abs(c0), f64x2.abs(c1)));
      secondLargest = f64x2.pmax(secondLargest, f64x2.pmax(f64x2.abs(c2), f64x2.abs(c3)));
    }
    const even = v128.shuffle<f64>(firstLargest, secondLargest, 0, 2);
    v128.store(maxima.at(0), f64x2.pmax(even, v128.shuffle<f64>(firstLargest, secondLargest, 1, 3)));
  } else {
    for (let column = 0; column < 2; column++) {
      const to = result.from(column * stride);
      const from = start.from(column * stride);
      for (let row = 0; row < rows; row += 4) {
        subtractColumns(to.from(row), from.from(row), matrix.from(row), stride, factors.from(column), 2, width);
      }
      maxima[column] = largestMagnitude(to, rows);
    }
  }
}
