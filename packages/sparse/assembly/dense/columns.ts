/** Kernels on matrices that are stored by columns. */
import { type Doubles, larger } from '../arrays';
import { subtractColumns } from './strips';

/** `result` = `start` − `matrix`·`factors`, on a number of rows that is a multiple of four. */
export function subtractCombination(
  result: Doubles,
  start: Doubles,
  rows: i32,
  matrix: Doubles,
  stride: i32,
  factors: Doubles,
  width: i32,
): void {
  if (ASC_FEATURE_SIMD) {
    const step = (stride as usize) << 3;
    const end = factors.at(width);
    let row = 0;
    for (; row + 8 <= rows; row += 8) {
      const from = start.at(row);
      let c0 = v128.load(from);
      let c1 = v128.load(from, 16);
      let c2 = v128.load(from, 32);
      let c3 = v128.load(from, 48);
      for (let a = matrix.at(row), b = factors.at(0); b !== end; a += step, b += 8) {
        const factor = v128.load64_splat(b);
        c0 = f64x2.sub(c0, f64x2.mul(v128.load(a), factor));
        c1 = f64x2.sub(c1, f64x2.mul(v128.load(a, 16), factor));
        c2 = f64x2.sub(c2, f64x2.mul(v128.load(a, 32), factor));
        c3 = f64x2.sub(c3, f64x2.mul(v128.load(a, 48), factor));
      }
      const to = result.at(row);
      v128.store(to, c0);
      v128.store(to, c1, 16);
      v128.store(to, c2, 32);
      v128.store(to, c3, 48);
    }
    if (row === rows) return;
    let upper = v128.load(start.at(row));
    let lower = v128.load(start.at(row), 16);
    for (let a = matrix.at(row), b = factors.at(0); b !== end; a += step, b += 8) {
      const factor = v128.load64_splat(b);
      upper = f64x2.sub(upper, f64x2.mul(v128.load(a), factor));
      lower = f64x2.sub(lower, f64x2.mul(v128.load(a, 16), factor));
    }
    v128.store(result.at(row), upper);
    v128.store(result.at(row), lower, 16);
  } else {
    for (let row = 0; row < rows; row += 4) {
      subtractColumns(result.from(row), start.from(row), matrix.from(row), stride, factors, 1, width);
    }
  }
}

/** The largest magnitude among a number of entries that is a multiple of four. */
export function largestMagnitude(column: Doubles, rows: i32): f64 {
  if (ASC_FEATURE_SIMD) {
    let upper = f64x2.splat(0);
    let lower = upper;
    for (let from = column.at(0), end = column.at(rows); from < end; from += 32) {
      upper = f64x2.pmax(upper, f64x2.abs(v128.load(from)));
      lower = f64x2.pmax(lower, f64x2.abs(v128.load(from, 16)));
    }
    upper = f64x2.pmax(upper, lower);
    return larger(f64x2.extract_lane(upper, 0), f64x2.extract_lane(upper, 1));
  }
  let largest: f64 = 0;
  for (let row = 0; row < rows; row++) largest = larger(largest, abs(column[row]));
  return largest;
}

/** Copies a number of entries that is a multiple of four. Short columns would not repay a call of `memory.copy`. */
export function copyColumn(target: Doubles, source: Doubles, rows: i32): void {
  if (ASC_FEATURE_SIMD) {
    for (let to = target.at(0), from = source.at(0), end = source.at(rows); from < end; from += 32, to += 32) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
  } else {
    for (let row = 0; row < rows; row++) target[row] = source[row];
  }
}

/** Zeroes columns of an even length, and perhaps six entries more. Small ones would not repay a call of the host. */
export function clearColumns(matrix: Doubles, stride: i32, count: i32): void {
  if (ASC_FEATURE_SIMD) {
    if (stride * count < 512) {
      const zero = f64x2.splat(0);
      for (let to = matrix.at(0), end = matrix.at(stride * count); to < end; to += 64) {
        v128.store(to, zero);
        v128.store(to, zero, 16);
        v128.store(to, zero, 32);
        v128.store(to, zero, 48);
      }
      return;
    }
  }
  matrix.clear(stride * count);
}
