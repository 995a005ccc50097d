/** The multifrontal factorization: each front is gathered, eliminated, recorded, and leaves an update for its parent. */
import { recordLength } from '../analysis/plan';
import { frontCost } from '../analysis/tree';
import { type Doubles, type Ints, larger, padded } from '../arrays';
import { copyColumn } from '../dense/columns';
import { packStrip, subtractProduct } from '../dense/strips';
import { assemblePanel, assembleUpdate, front, inheritedBy, sortEntries, stackOf, updateOffsets } from './assembly';
import type { Factors, FrontRecord } from './factors';
import { scaleByMatching } from './matched-scaling';
import { prefetch, WINDOW } from './prefetch';
import { pivotsAreNoise, SUSPECT_INVERSE } from './rank-test';
import { equilibrate } from './scaling';

enum Status {
  Ok,
  Singular,
  TooManyNegative,
  NotFinite,
  TooManyDelays,
}

/** A quick factorization doubts more pivots, since a careful one checks its verdict of singularity. */
const QUICK_NOISE: f64 = 1e-13;
const CAREFUL_NOISE: f64 = 2e-15;

/** The used lengths of the two stacks. */
const stackTops = changetype<Ints>(memory.data(8, 4));

let largestInverse: f64 = 0;
/** How much of the records has been brought into the cache. */
let fetched = 0;

function copyRows(target: Ints, source: Ints, count: i32, spare: i32): void {
  for (let i = 0; i < count; i++) target[i] = source[i];
  for (let i = count, end = padded(count); i < end; i++) target[i] = spare;
}

function openRecord(factors: Factors, index: i32): FrontRecord {
  const pivotCount = front.pivotCount;
  const belowCount = front.height - pivotCount;
  const offset = factors.recordOffsets[index];
  const end = (offset as f64) + recordLength(pivotCount, belowCount);
  // Packing the triangle's last tile writes a little past its end.
  factors.records.reserve(end + 24, offset);
  factors.recordOffsets[index + 1] = end as i32;
  if ((end as i32) > fetched) {
    const ahead = min(end + (WINDOW as f64), factors.records.capacity) as i32;
    prefetch(factors.records.data, fetched, ahead);
    fetched = ahead;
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
  let largest = largestInverse;
  for (let t = 0; t < 2 * pivotCount; t += 2) {
    inverse[t] = source[t];
    inverse[t + 1] = source[t + 1];
    largest = larger(largest, abs(source[t]) + abs(source[t + 1]));
  }
  largestInverse = largest;
  return record;
}

function recordTriangle(record: FrontRecord): void {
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
function recordStrips(record: FrontRecord, update: Doubles): void {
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

function passUpdate(factors: Factors, index: i32, record: FrontRecord): void {
  const plan = factors.plan;
  const side = plan.sides[index];
  const rows = padded(record.belowCount);
  const offset = stackTops[side];
  const update = stackOf(factors, index)
    .reserve((offset as f64) + (rows as f64) * (rows as f64), offset)
    .from(offset);
  updateOffsets(factors)[index] = offset;
  stackTops[side] = offset + rows * rows;
  recordStrips(record, update);
  assembleUpdate(factors, index, update, rows);
  for (let child = plan.lastChild[index]; child >= 0; child = plan.previousSibling[child]) {
    stackTops[1 - side] = updateOffsets(factors)[child];
  }
}

function tally(factors: Factors, record: FrontRecord): void {
  const k = record.pivotCount as f64;
  const c = record.belowCount as f64;
  factors.negative += front.negativeCount as f64;
  factors.positive += k - (front.negativeCount as f64);
  factors.entries += k * (c + (k + 1) / 2);
  factors.flops += Math.floor(k * (c * (c + k + 1) + (k * k) / 3));
  factors.widest = max(factors.widest, record.pivotCount);
}

function factorizeFront(factors: Factors, index: i32, inherited: i32, growthLimit: f64): bool {
  assemblePanel(factors, index, inherited);
  if (!front.eliminate(growthLimit)) return false;
  if (front.pivotCount < front.width && front.width === front.height) return false;
  const record = openRecord(factors, index);
  recordTriangle(record);
  passUpdate(factors, index, record);
  tally(factors, record);
  return true;
}

/** What its inherited pivots add to the cost of a front. */
function delayCost(factors: Factors, index: i32, inherited: i32): f64 {
  const own = factors.plan.orderStarts[index + 1] - factors.plan.orderStarts[index];
  const below = factors.plan.belowStarts[index + 1] - factors.plan.belowStarts[index];
  return frontCost(own + inherited, below) - frontCost(own, below);
}

function factorizeFronts(factors: Factors, threshold: f64, maxNegative: f64, delayBudget: f64): Status {
  const plan = factors.plan;
  factors.positive = 0;
  factors.negative = 0;
  factors.delayCost = 0;
  factors.entries = 0;
  factors.widest = 0;
  front.magnitudes.clear(plan.pattern.size);
  stackTops.fill(0, 2);
  largestInverse = 0;
  fetched = 0;
  for (let index = 0; index < plan.frontCount; index++) {
    const inherited = inheritedBy(factors, index);
    if (inherited > 0) factors.delayCost += delayCost(factors, index, inherited);
    if (factors.delayCost > delayBudget) return Status.TooManyDelays;
    if (!factorizeFront(factors, index, inherited, 1 / threshold)) return Status.Singular;
    if (factors.negative > maxNegative) return Status.TooManyNegative;
  }
  return largestInverse >= SUSPECT_INVERSE && pivotsAreNoise(factors) ? Status.Singular : Status.Ok;
}

/** Where the host puts the matrix's entries before `factorize`. */
export function valuesOf(factors: Factors): Doubles {
  return factors.workspace.values.reserve(factors.plan.pattern.entryCount as f64);
}

/**
 * Eliminates the interior, with the costlier scaling if `careful`. After `Ok` the front holds the remainder, until the
 * next call of any solver.
 */
export function factorize(factors: Factors, threshold: f64, maxNegative: f64, careful: bool, delayBudget: f64): Status {
  const plan = factors.plan;
  const workspace = factors.workspace;
  factors.flops = 0;
  factors.records.reserve(plan.factorLength + 24);
  workspace.updateOffsets.reserve(plan.frontCount as f64);
  front.magnitudes = workspace.vector.reserve((plan.pattern.size + 1) as f64);
  front.noise = careful ? CAREFUL_NOISE : QUICK_NOISE;
  front.blockStrips = workspace.strips;
  const values = workspace.values.data;
  const scales = factors.scales;
  if (careful) scales.fill(1, plan.pattern.size);
  else scales.copy(factors.startingScales, plan.pattern.size);
  if (!equilibrate(plan.pattern, values, scales, front.magnitudes)) return Status.NotFinite;
  if (careful) {
    if (!scaleByMatching(plan.pattern, values, scales)) return Status.Singular;
    if (!equilibrate(plan.pattern, values, scales, front.magnitudes)) return Status.NotFinite;
  }
  sortEntries(factors);

  const status = factorizeFronts(factors, threshold, maxNegative, delayBudget);
  if (careful && status !== Status.Singular) factors.startingScales.copy(scales, plan.pattern.size);
  if (status !== Status.Ok) return status;
  const leftOver = inheritedBy(factors, plan.frontCount);
  factors.leftOver = leftOver as f64;
  assemblePanel(factors, plan.frontCount, leftOver);
  return Status.Ok;
}
