/**
 * Products of strips in which many columns are zero. A mask has a bit for each column of a strip that is not. The pivot
 * of a sparse constraint and its partner, for one, changes only the rows and columns of that constraint's variables,
 * however dense the partner's column is.
 */
import type { Doubles, Ints } from '../arrays';
import { subtractColumns, subtractProduct } from './strips';

export const MASK_WIDTH = 32;

export function maskOf(strip: Doubles, width: i32): i32 {
  let mask = 0;
  for (let t = 0; t < width; t++) {
    const column = strip.from(4 * t);
    if (ASC_FEATURE_SIMD) {
      const either = v128.or(v128.load(column.at(0)), v128.load(column.at(0), 16));
      mask |= (v128.any_true(f64x2.abs(either)) as i32) << t;
    } else if (column[0] !== 0 || column[1] !== 0 || column[2] !== 0 || column[3] !== 0) mask |= 1 << t;
  }
  return mask;
}

function subtractMaskedTile(target: Doubles, stride: i32, l: Doubles, w: Doubles, mask: i32): void {
  for (let column = 0; column < 4; column += 2) {
    const first = target.from(column * stride);
    const second = first.from(stride);
    if (ASC_FEATURE_SIMD) {
      let c0 = v128.load(first.at(0));
      let c1 = v128.load(first.at(0), 16);
      let c2 = v128.load(second.at(0));
      let c3 = v128.load(second.at(0), 16);
      for (let rest = mask; rest !== 0; rest &= rest - 1) {
        const at = 4 * ctz(rest);
        const upper = v128.load(l.at(at));
        const lower = v128.load(l.at(at), 16);
        const left = v128.load64_splat(w.at(at + column));
        const right = v128.load64_splat(w.at(at + column), 8);
        c0 = f64x2.sub(c0, f64x2.mul(upper, left));
        c1 = f64x2.sub(c1, f64x2.mul(lower, left));
        c2 = f64x2.sub(c2, f64x2.mul(upper, right));
        c3 = f64x2.sub(c3, f64x2.mul(lower, right));
      }
      v128.store(first.at(0), c0);
      v128.store(first.at(0), c1, 16);
      v128.store(second.at(0), c2);
      v128.store(second.at(0), c3, 16);
    } else {
      for (let rest = mask; rest !== 0; rest &= rest - 1) {
        const at = 4 * ctz(rest);
        subtractColumns(first, first, l.from(at), 4, w.from(at + column), 4, 1);
        subtractColumns(second, second, l.from(at), 4, w.from(at + column + 1), 4, 1);
      }
    }
  }
}

/** Like `subtractProduct`, given the masks of the strips `l` and that of `w`. */
export function subtractMaskedProduct(
  target: Doubles,
  stride: i32,
  l: Doubles,
  masks: Ints,
  count: i32,
  w: Doubles,
  mask: i32,
  width: i32,
): void {
  if (mask === 0) return;
  for (let strip = 0; strip < count; ) {
    let end = strip;
    while (end < count && 2 * popcnt(masks[end] & mask) > width) end++;
    const to = target.from(4 * strip);
    const from = l.from(4 * strip * width);
    if (end > strip) subtractProduct(to, stride, from, width, end - strip, w, width, false);
    else if (masks[end++] & mask) subtractMaskedTile(to, stride, from, w, masks[strip] & mask);
    strip = end;
  }
}
