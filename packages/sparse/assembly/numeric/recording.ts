/** Turns the eliminated columns of the current front into its `FrontRecord`. */
import { recordLength } from '../analysis/plan';
import { type Doubles, type Ints, larger, padded } from '../arrays';
import { copyColumn } from '../dense/columns';
import { packStrip, subtractProduct } from '../dense/strips';
import { front } from './assembly';
import type { Factors, FrontRecord } from './factors';
import { prefetch, WINDOW } from './prefetch';

function copyRows(target: Ints, source: Ints, count: i32, spare: i32): void {
  for (let i = 0; i < count; i++) target[i] = source[i];
  for (let i = count, end = padded(count); i < end; i++) target[i] = spare;
}

/** Makes room for the front's record, and fills in all but L. */
export function openRecord(factors: Factors, index: i32): FrontRecord {
  const pivotCount = front.pivotCount;
  const belowCount = front.height - pivotCount;
  const offset = factors.recordOffsets[index];
  const end = (offset as f64) + recordLength(pivotCount, belowCount);
  // Packing the triangle's last tile writes a little past its end.
  factors.records.reserve(end + 24, offset);
  factors.recordOffsets[index + 1] = end as i32;
  if ((end as i32) > factors.fetched) {
    const ahead = min(end + (WINDOW as f64), factors.records.capacity) as i32;
    prefetch(factors.records.data, factors.fetched, ahead);
    factors.fetched = ahead;
  }
  const record = factors.record(index);
  record.pivotCount = pivotCount;
  record.belowCount = belowCount;
  record.delayedCount = front.width - pivotCount;
  const spare = factors.plan.pattern.size;
  copyRows(record.pivots, front.rows, pivotCount, spare);
  copyRows(record.below, front.rows.from(pivotCount), belowCount, spare);
  const inverse = record.inverse;
  const source = front.inverse;
  let largest = factors.largestInverse;
  for (let t = 0; t < 2 * pivotCount; t += 2) {
    inverse[t] = source[t];
    inverse[t + 1] = source[t + 1];
    largest = larger(largest, abs(source[t]) + abs(source[t + 1]));
  }
  factors.largestInverse = largest;
  return record;
}

export function recordTriangle(record: FrontRecord): void {
  const count = record.pivotCount;
  const inverse = front.inverse;
  let strip = record.triangle;
  for (let row = 0; row < count; row += 4) {
    packStrip(front.eliminated.from(row), front.stride, min(row + 3, count), inverse, strip, front.strip, front.sums);
    // Within a 2×2 pivot, L is the identity.
    for (let t = max(row - 1, 0), end = min(row + 3, count); t < end; t++) {
      if (inverse[2 * t + 1] !== 0) strip[4 * t + t + 1 - row] = 0;
    }
    const tile = strip.from(4 * row);
    const rows = count - row;
    const l10 = rows > 1 ? tile[1] : 0;
    const l20 = rows > 2 ? tile[2] : 0;
    const l21 = rows > 2 ? tile[6] : 0;
    tile[0] = l10;
    tile[1] = l20;
    tile[2] = l21;
    tile[3] = rows > 3 ? tile[3] : 0;
    tile[4] = rows > 3 ? tile[7] : 0;
    tile[5] = rows > 3 ? tile[11] : 0;
    strip = tile.from(6);
  }
}

/** Records the strips below the pivots, and sets `update` to −L·D·Lᵀ there, but to the panel in delayed columns. */
export function recordStrips(record: FrontRecord, update: Doubles): void {
  const count = record.pivotCount;
  const rows = padded(record.belowCount);
  const strips = record.strips;
  const source = front.eliminated.from(count);
  const magnitudes = front.magnitudes;
  const below = record.below;
  const sums = front.sums;
  const delayed = record.delayedCount;
  if (count === 0) update.clear(rows * rows);
  else {
    for (let row = rows - 4; row >= 0; row -= 4) {
      const l = strips.from(row * count);
      packStrip(source.from(row), front.stride, count, front.inverse, l, front.strip, sums);
      if (row + 4 <= delayed) continue;
      magnitudes[below[row]] += sums[0];
      magnitudes[below[row + 1]] += sums[1];
      magnitudes[below[row + 2]] += sums[2];
      magnitudes[below[row + 3]] += sums[3];
      subtractProduct(update.from(row * rows + row), rows, l, (rows - row) >> 2, front.strip, count, true);
    }
  }
  for (let j = 0; j < delayed; j++) {
    const top = j & ~3;
    copyColumn(update.from(j * rows + top), front.panel.from((count + j) * front.stride + count + top), rows - top);
  }
}
