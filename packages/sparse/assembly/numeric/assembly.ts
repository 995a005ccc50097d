/**
 * Gathers a front from the matrix and from its children's updates. The pivots that the children delayed come first,
 * then the rows of the plan; so a delay only shifts the plan's slots, and they stay in order.
 */
import { type Doubles, type Ints, padded } from '../arrays';
import { clearColumns } from '../dense/columns';
import { extendAdd } from '../dense/extend-add';
import { chunksOf } from '../dense/outer-product';
import { share } from '../threads/crew';
import { ownLane, valueStore } from '../workspace';
import { call } from './call';
import type { Front } from './front';
import { updateOf } from './updates';

/** Threads share a matrix of more entries than this, by so many columns. */
const LARGE: f64 = 40_000;
const CHUNK_WIDTH = 32;

/** Every column ends in at least three zeros, so that strips may start at any row. */
function layOut(front: Front, width: i32, height: i32): void {
  const lane = ownLane();
  const stride = (height + 4) & ~1;
  front.width = width;
  front.height = height;
  front.stride = stride;
  // Two columns are spare, and the update of a block may write three past the last.
  front.eliminated = lane.panel.reserve((stride as f64) * ((width + 5) as f64) + 8);
  front.panel = front.eliminated.from(2 * stride);
  const arrays = lane.arrays.reserve(8 * (stride as f64) + 8);
  front.inverse = arrays;
  front.strip = arrays.from(2 * stride);
  front.rows = changetype<Ints>(arrays.at(6 * stride));
  front.magnitudes = arrays.from(7 * stride);
  front.sums = arrays.from(8 * stride);
}

/** How many of `count` increasing slots are below `slot`. */
function countBelow(slots: Ints, count: i32, slot: i32): i32 {
  let low = 0;
  while (low < count) {
    const middle = (low + count) >> 1;
    if (slots[middle] < slot) low = middle + 1;
    else count = middle;
  }
  return low;
}

/**
 * Adds what the children have for the plan's columns `first` to `last` − 1, all of which lie in the panel or all in the
 * update. `corner` is where the plan's first row and column would meet.
 */
function addChildren(front: Front, corner: Doubles, stride: i32, first: i32, last: i32): void {
  const factors = call.factors;
  const plan = factors.plan;
  const ownCount = front.width - front.inherited;
  const height = front.height - front.inherited;
  for (let child = plan.lastChild[front.index]; child >= 0; child = plan.previousSibling[child]) {
    const record = factors.record(child);
    const rows = padded(record.belowCount);
    const size = record.belowCount - record.delayedCount;
    const slots = plan.parentSlots.from(plan.belowStarts[child]);
    const split = plan.splits[child];
    const from = first === ownCount ? split : first === 0 ? 0 : countBelow(slots, size, first);
    const to = last === ownCount ? split : last === height ? size : countBelow(slots, size, last);
    if (from === to) continue;
    extendAdd(corner, stride, updateOf(child).from(record.delayedCount * (rows + 1)), rows, size, slots, from, to);
  }
}

/** Fills the front's own columns `first` to `last` − 1, which must be zero. */
function fillColumns(front: Front, first: i32, last: i32): void {
  const plan = call.factors.plan;
  const values = valueStore.data;
  const stride = front.stride;
  const corner = front.panel.from(front.inherited * (stride + 1));
  const places = plan.entryPlaces;
  const sources = plan.entrySources;
  const starts = plan.entryStarts.from(plan.orderStarts[front.index]);
  for (let k = starts[first], end = starts[last]; k < end; k++) {
    corner[(places[k] >>> 16) * stride + (places[k] & 0xffff)] = values[sources[k]];
  }
  const magnitudes = front.magnitudes.from(front.inherited);
  for (let j = first; j < last; j++) magnitudes[j] += abs(corner[j * (stride + 1)]);
  addChildren(front, corner, stride, first, last);
}

function fillPanelChunk(context: usize, chunk: i32): void {
  const front = changetype<Front>(context);
  const first = chunk * CHUNK_WIDTH;
  const last = min(first + CHUNK_WIDTH, front.width - front.inherited);
  // Only from the diagonal's strip down: the pages above need never be touched.
  for (let j = front.inherited + first; j < front.inherited + last; j++) {
    const top = max(j - 3, 0);
    front.panel.from(j * front.stride + top).clear(front.stride - top);
  }
  fillColumns(front, first, last);
}

/** Puts the columns that a child has delayed into the panel, from column `placed` on. */
function addDelayed(front: Front, child: i32, placed: i32): void {
  const factors = call.factors;
  const record = factors.record(child);
  const delayed = record.delayedCount;
  const rows = padded(record.belowCount);
  const slots = factors.plan.parentSlots.from(factors.plan.belowStarts[child] - delayed);
  const update = updateOf(child);
  for (let j = 0; j < delayed; j++) {
    front.rows[placed + j] = record.below[j];
    front.magnitudes[placed + j] = update[rows * rows + j];
    const to = front.panel.from((placed + j) * front.stride);
    const from = update.from(j * rows);
    for (let i = j; i < delayed; i++) to[placed + i] = from[i];
    for (let i = delayed; i < record.belowCount; i++) to[front.inherited + slots[i]] = from[i];
  }
}

/** Fills the panel: the columns of all candidates, of which `inherited` come from the children. */
export function assemblePanel(front: Front, index: i32, inherited: i32): void {
  const factors = call.factors;
  const plan = factors.plan;
  const start = plan.orderStarts[index];
  const ownCount = plan.orderStarts[index + 1] - start;
  const belowCount = plan.belowStarts[index + 1] - plan.belowStarts[index];
  const width = inherited + ownCount;
  front.index = index;
  front.inherited = inherited;
  layOut(front, width, width + belowCount);
  const large = (width as f64) * (front.height as f64) > LARGE;
  clearColumns(front.eliminated, front.stride, 2 + (large ? inherited : width));
  clearColumns(front.magnitudes, front.stride, 1);
  const rows = front.rows;
  const below = plan.below.from(plan.belowStarts[index]);
  for (let i = 0; i < ownCount; i++) rows[inherited + i] = start + i;
  for (let i = 0; i < belowCount; i++) rows[width + i] = below[i];

  const magnitudes = front.magnitudes.from(inherited);
  for (let child = plan.lastChild[index], placed = 0; child >= 0; child = plan.previousSibling[child]) {
    const record = factors.record(child);
    const delayed = record.delayedCount;
    if (delayed > 0) addDelayed(front, child, placed);
    placed += delayed;
    const side = padded(record.belowCount);
    const passed = updateOf(child).from(side * side + delayed);
    const slots = plan.parentSlots.from(plan.belowStarts[child]);
    for (let i = 0, count = record.belowCount - delayed; i < count; i++) magnitudes[slots[i]] += passed[i];
  }
  if (large) share(fillPanelChunk, changetype<usize>(front), chunksOf(ownCount, CHUNK_WIDTH));
  else fillColumns(front, 0, ownCount);
}

/** `first` and `last` count from the first row below the candidates. */
function fillUpdate(front: Front, first: i32, last: i32): void {
  const stride = padded(front.height - front.pivotCount);
  const corner = front.passed.from((front.inherited - front.pivotCount) * (stride + 1));
  const ownCount = front.width - front.inherited;
  addChildren(front, corner, stride, ownCount + first, ownCount + last);
}

function fillUpdateChunk(context: usize, chunk: i32): void {
  const front = changetype<Front>(context);
  fillUpdate(front, chunk * CHUNK_WIDTH, min((chunk + 1) * CHUNK_WIDTH, front.height - front.width));
}

/** Adds to the front's own update those columns of its children's updates that the panel did not take. */
export function assembleUpdate(front: Front): void {
  const count = front.height - front.width;
  if ((count as f64) * (count as f64) <= LARGE) fillUpdate(front, 0, count);
  else share(fillUpdateChunk, changetype<usize>(front), chunksOf(count, CHUNK_WIDTH));
}
