/** Symmetric equilibration in the maximum norm (Ruiz 2001), by powers of two, so that it rounds nothing. */
import { type Doubles, larger } from '../arrays';
import type { Pattern } from '../pattern';

const MOST_SWEEPS = 8;
/** Each sweep about halves the spread of exponents. It is the last if it moves no scale by more binary digits. */
const SMALL_SHIFT = 8;
/** Columns for each call, since an engine optimizes a function only between calls. */
const BATCH = 1024;
const EXPONENT_BIAS = 1023;
/** Keeps the product of two scales in range. */
const GREATEST_EXPONENT = 510;

/** Raises `maxima` to the largest scaled entry in each row. Returns NaN if an entry is not finite, and otherwise 0. */
function measure(pattern: Pattern, values: Doubles, scales: Doubles, maxima: Doubles, first: i32, last: i32): f64 {
  const columnStarts = pattern.columnStarts;
  const rowIndices = pattern.rowIndices;
  let poison: f64 = 0;
  for (let j = first, k = columnStarts[first]; j < last; j++) {
    const scale = scales[j];
    let largest = maxima[j];
    for (const end = columnStarts[j + 1]; k < end; k++) {
      const i = rowIndices[k];
      const entry = abs(values[k]) * (scale * scales[i]);
      poison += 0 * entry;
      largest = larger(largest, entry);
      maxima[i] = larger(maxima[i], entry);
    }
    maxima[j] = largest;
  }
  return poison;
}

/** Multiplies a scale by 2 to the power `shift`. */
export function shiftScale(scales: Doubles, index: i32, shift: i32): void {
  const exponent = (load<i32>(scales.at(index), 4) >> 20) - EXPONENT_BIAS + shift;
  store<i32>(scales.at(index), (min(max(exponent, -GREATEST_EXPONENT), GREATEST_EXPONENT) + EXPONENT_BIAS) << 20, 4);
}

/** Divides each scale by about the square root of its row's maximum. Returns whether any has moved far. */
function rescale(scales: Doubles, maxima: Doubles, first: i32, last: i32): bool {
  let moved = 0;
  for (let i = first; i < last; i++) {
    const level = load<i32>(maxima.at(i), 4) >> 20;
    const shift = level === 0 ? 0 : (level - EXPONENT_BIAS + 1) >> 1;
    shiftScale(scales, i, -shift);
    moved |= (shift * shift > SMALL_SHIFT * SMALL_SHIFT) as i32;
    maxima[i] = 0;
  }
  return moved !== 0;
}

/** Improves on the given `scales`, which are powers of two. False if a value is not finite. */
export function equilibrate(pattern: Pattern, values: Doubles, scales: Doubles, work: Doubles): bool {
  const size = pattern.size;
  work.clear(size);
  for (let sweep = 0, moved = true; sweep < MOST_SWEEPS && moved; sweep++) {
    for (let j = 0; j < size; j += BATCH) {
      if (measure(pattern, values, scales, work, j, min(j + BATCH, size)) !== 0) return false;
    }
    moved = false;
    for (let j = 0; j < size; j += BATCH) moved = rescale(scales, work, j, min(j + BATCH, size)) || moved;
  }
  return true;
}
