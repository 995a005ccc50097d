/** Turns the eliminated columns of a front into its `FrontRecord`. */
import { recordLength } from '../analysis/costs';
import { type Ints, larger, padded } from '../arrays';
import { copyColumn } from '../dense/columns';
import { subtractOuterProduct } from '../dense/outer-product';
import { packStrip } from '../dense/strips';
import type { FrontRecord, Portion } from './factors';
import type { Front } from './front';

function copyRows(target: Ints, source: Ints, count: i32, spare: i32): void {
  if (count === 0) return;
  const tail = target.from(padded(count) - 3);
  tail[0] = spare;
  tail[1] = spare;
  tail[2] = spare;
  for (let i = 0; i < count; i++) target[i] = source[i];
}

/** Makes room for the front's record, and fills in all but L. */
export function openRecord(front: Front, portion: Portion): FrontRecord {
  const pivotCount = front.pivotCount;
  const belowCount = front.height - pivotCount;
  const record = changetype<FrontRecord>(portion.shelf.take(recordLength(pivotCount, belowCount)));
  record.pivotCount = pivotCount;
  record.belowCount = belowCount;
  record.delayedCount = front.width - pivotCount;
  copyRows(record.pivots, front.rows, pivotCount, portion.spare);
  copyRows(record.below, front.rows.from(pivotCount), belowCount, portion.spare);
  const inverse = record.inverse;
  const source = front.inverse;
  let largest = portion.largestInverse;
  for (let t = 0; t < 2 * pivotCount; t += 2) {
    inverse[t] = source[t];
    inverse[t + 1] = source[t + 1];
    largest = larger(largest, abs(source[t]) + abs(source[t + 1]));
  }
  portion.largestInverse = largest;
  return record;
}

export function recordTriangle(front: Front, record: FrontRecord): void {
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

/** Records the strips below the pivots, and sets the update to −L·D·Lᵀ there, but to the panel in delayed columns. */
export function recordStrips(front: Front, record: FrontRecord): void {
  const count = record.pivotCount;
  const rows = padded(record.belowCount);
  const delayed = record.delayedCount;
  const update = front.passed;
  const magnitudes = update.from(rows * rows);
  copyColumn(magnitudes, front.magnitudes.from(count), rows);
  if (count === 0) update.clear(rows * rows);
  else {
    const source = front.eliminated.from(count);
    const first = delayed & ~3;
    subtractOuterProduct(
      update,
      rows,
      rows,
      first,
      rows,
      source,
      front.stride,
      count,
      front.inverse,
      record.strips,
      magnitudes,
      true,
    );
  }
  for (let j = 0; j < delayed; j++) {
    const top = j & ~3;
    copyColumn(update.from(j * rows + top), front.panel.from((count + j) * front.stride + count + top), rows - top);
    magnitudes[j] = front.magnitudes[count + j];
  }
}
