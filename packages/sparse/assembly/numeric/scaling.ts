/** Symmetric equilibration in the maximum norm (Ruiz 2001), by powers of two, so that it rounds nothing. */
import { type Doubles, larger } from '../arrays';
import type { Pattern } from '../pattern';
import { tuned } from '../tune';

const MOST_SWEEPS = 4;
/** Columns for each call, since an engine optimizes a function only between calls. */
const BATCH = 1024;
const EXPONENT_BIAS = 1023;

/** Raises `maxima` to the largest scaled entry in each row. Returns NaN if an entry is not finite, and otherwise 0. */
function measure(pattern: Pattern, values: Doubles, scales: Doubles, maxima: Doubles, first: i32, last: i32): f64 {
  const columnStarts = pattern.columnStarts;
  const rowIndices = pattern.rowIndices;
  let poison: f64 = 0;
  for (let j = first, k = columnStarts[first]; j < last; j++) {
    const scale = scales[j];
    let largest = maxima[j];
    let sum: f64 = 0;
    for (const end = columnStarts[j + 1]; k < end; k++) {
      const i = rowIndices[k];
      const entry = abs(values[k]) * scale * scales[i];
      sum += 0 * entry;
      largest = larger(largest, entry);
      maxima[i] = larger(maxima[i], entry);
    }
    maxima[j] = largest;
    poison += sum;
  }
  return poison;
}

/** Divides each scale by about the square root of its row's maximum. Returns the largest change, in binary digits. */
function rescale(scales: Doubles, maxima: Doubles, first: i32, last: i32): i32 {
  let change = 0;
  for (let i = first; i < last; i++) {
    const exponent = load<i32>(maxima.at(i), 4) >> 20;
    const shift = exponent === 0 ? 0 : (exponent - EXPONENT_BIAS + 1) >> 1;
    const current = load<i32>(scales.at(i), 4) >> 20;
    store<i32>(scales.at(i), min(max(current - shift, EXPONENT_BIAS - 510), EXPONENT_BIAS + 510) << 20, 4);
    change = max(change, abs(shift));
    maxima[i] = 0;
  }
  return change;
}

function applyScales(pattern: Pattern, values: Doubles, scales: Doubles, first: i32, last: i32): void {
  const columnStarts = pattern.columnStarts;
  const rowIndices = pattern.rowIndices;
  for (let j = first, k = columnStarts[first]; j < last; j++) {
    const scale = scales[j];
    for (const end = columnStarts[j + 1]; k < end; k++) values[k] *= scale * scales[rowIndices[k]];
  }
}

/** Scales `values` in place, and leaves `work` zero. False if a value is not finite. */
export function equilibrate(pattern: Pattern, values: Doubles, scales: Doubles, work: Doubles): bool {
  const size = pattern.size;
  for (let i = 0; i < size; i++) scales[i] = 1;
  work.clear(size);
  for (let sweep = 0, change = 2; sweep < (tuned(5, MOST_SWEEPS) as i32) && change > 1; sweep++) {
    for (let j = 0; j < size; j += BATCH) {
      if (measure(pattern, values, scales, work, j, min(j + BATCH, size)) !== 0) return false;
    }
    change = 0;
    for (let j = 0; j < size; j += BATCH) change = max(change, rescale(scales, work, j, min(j + BATCH, size)));
  }
  for (let j = 0; j < size; j += BATCH) applyScales(pattern, values, scales, j, min(j + BATCH, size));
  return true;
}
