/**
 * Gathers a front from the matrix and from its children's updates. The pivots that the children delayed come first,
 * then the rows of the plan; so a delay only shifts the plan's slots, and they stay in order.
 */
import { type Doubles, type Ints, padded, type Store } from '../arrays';
import { clearColumns, extendAdd } from '../dense/columns';
import type { Factors } from './factors';
import type { Column, Front } from './front';

export const front = changetype<Front>(memory.data(offsetof<Front>(), 8));
front.first = changetype<Column>(memory.data(offsetof<Column>(), 8));
front.second = changetype<Column>(memory.data(offsetof<Column>(), 8));

/** The slots of one child's rows. */
let slots = changetype<Ints>(0);
/** The pivots that the children of the current front delayed. */
let inherited = 0;

export function stackOf(factors: Factors, index: i32): Store {
  return factors.plan.sides[index] ? factors.workspace.oddStack : factors.workspace.evenStack;
}

export function updateOffsets(factors: Factors): Ints {
  return changetype<Ints>(factors.workspace.updateOffsets.data);
}

function updateOf(factors: Factors, child: i32): Doubles {
  return stackOf(factors, child).data.from(updateOffsets(factors)[child]);
}

/** Every column ends in at least three zeros, so that strips may start at any row. */
function layOut(factors: Factors, width: i32, height: i32): void {
  const workspace = factors.workspace;
  const stride = (height + 4) & ~1;
  front.width = width;
  front.height = height;
  front.stride = stride;
  // Two columns are spare, and the update of a block may write three past the last.
  front.eliminated = workspace.panel.reserve((stride as f64) * ((width + 5) as f64));
  front.panel = front.eliminated.from(2 * stride);
  clearColumns(front.eliminated, stride, width + 2);
  const arrays = workspace.front.reserve(7 * (stride as f64) + 8);
  front.inverse = arrays;
  front.strip = arrays.from(2 * stride);
  front.rows = changetype<Ints>(arrays.at(6 * stride));
  slots = front.rows.from(stride);
  front.sums = arrays.from(7 * stride);
}

/** Scales the matrix's entries and sorts them by front, in one pass, so that each front finds its own in the cache. */
export function sortEntries(factors: Factors): void {
  const pattern = factors.plan.pattern;
  const rowIndices = pattern.rowIndices;
  const columnIndices = pattern.columnIndices;
  const positions = factors.plan.entryPositions;
  const scales = factors.scales;
  const values = factors.workspace.values.data;
  const sorted = factors.workspace.sorted.reserve(pattern.entryCount as f64);
  for (let k = 0, count = pattern.entryCount; k < count; k++) {
    sorted[positions[k]] = values[k] * (scales[rowIndices[k]] * scales[columnIndices[k]]);
  }
}

/** The front's rows must be listed already. */
function addMatrixEntries(factors: Factors, index: i32, count: i32): void {
  const plan = factors.plan;
  const values = factors.workspace.sorted.data;
  const stride = front.stride;
  const corner = front.panel.from(inherited * (stride + 1));
  const places = plan.entryPlaces;
  for (let k = plan.entryStarts[index], end = plan.entryStarts[index + 1]; k < end; k++) {
    corner[(places[k] >>> 16) * stride + (places[k] & 0xffff)] = values[k];
  }
  const magnitudes = front.magnitudes;
  const rows = front.rows.from(inherited);
  for (let j = 0; j < count; j++) magnitudes[rows[j]] += abs(corner[j * (stride + 1)]);
}

/** The pivots that a front's children have delayed. */
export function inheritedBy(factors: Factors, index: i32): i32 {
  const plan = factors.plan;
  let count = 0;
  for (let child = plan.lastChild[index]; child >= 0; child = plan.previousSibling[child]) {
    count += factors.record(child).delayedCount;
  }
  return count;
}

/** Fills the panel: the columns of all candidates, of which `shift` are inherited. */
export function assemblePanel(factors: Factors, index: i32, shift: i32): void {
  const plan = factors.plan;
  inherited = shift;
  const ownCount = plan.orderStarts[index + 1] - plan.orderStarts[index];
  const belowCount = plan.belowStarts[index + 1] - plan.belowStarts[index];
  const width = shift + ownCount;
  layOut(factors, width, width + belowCount);
  const rows = front.rows;
  const own = plan.order.from(plan.orderStarts[index]);
  const below = plan.below.from(plan.belowStarts[index]);
  for (let i = 0; i < ownCount; i++) rows[shift + i] = own[i];
  for (let i = 0; i < belowCount; i++) rows[width + i] = below[i];
  addMatrixEntries(factors, index, ownCount);

  const childSlots = slots;
  for (let child = plan.lastChild[index], placed = 0; child >= 0; child = plan.previousSibling[child]) {
    const record = factors.record(child);
    const delayed = record.delayedCount;
    const size = record.belowCount;
    for (let i = 0; i < delayed; i++) {
      rows[placed] = record.below[i];
      childSlots[i] = placed++;
    }
    const planned = plan.parentSlots.from(plan.belowStarts[child] - delayed);
    let columns = delayed;
    for (let i = delayed; i < size; i++) {
      childSlots[i] = planned[i] + shift;
      columns += (planned[i] < ownCount) as i32;
    }
    extendAdd(front.panel, front.stride, updateOf(factors, child), padded(size), size, childSlots, 0, columns);
  }
}

/** Adds to the front's own update those columns of its children's updates that the panel did not take. */
export function assembleUpdate(factors: Factors, index: i32, update: Doubles, stride: i32): void {
  const plan = factors.plan;
  const ownCount = front.width - inherited;
  const shift = inherited - front.pivotCount;
  const childSlots = slots;
  for (let child = plan.lastChild[index]; child >= 0; child = plan.previousSibling[child]) {
    const record = factors.record(child);
    const size = record.belowCount;
    const planned = plan.parentSlots.from(plan.belowStarts[child] - record.delayedCount);
    let first = size;
    for (const least = record.delayedCount; first > least && planned[first - 1] >= ownCount; first--) {
      childSlots[first - 1] = planned[first - 1] + shift;
    }
    extendAdd(update, stride, updateOf(factors, child), padded(size), size, childSlots, first, size);
  }
}
