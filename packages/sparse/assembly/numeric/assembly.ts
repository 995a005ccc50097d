/**
 * Gathers a front from the matrix and from its children's updates. The pivots that the children delayed come first,
 * then the rows of the plan; so a delay only shifts the plan's slots, and they stay in order.
 */
import { type Doubles, type Ints, padded, type Store } from '../arrays';
import { extendAdd } from '../dense/columns';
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
  front.panel = workspace.panel.reserve((stride as f64) * ((width + 4) as f64));
  front.panel.clear(stride * width);
  const arrays = workspace.front.reserve(9 * (stride as f64) + 16);
  front.first.entries = arrays;
  front.second.entries = arrays.from(stride);
  front.inverse = arrays.from(2 * stride);
  front.strip = arrays.from(4 * stride);
  front.rows = changetype<Ints>(arrays.at(8 * stride));
  slots = front.rows.from(stride);
  front.sums = arrays.from(9 * stride);
}

function addMatrixEntries(factors: Factors, first: i32, count: i32): void {
  const plan = factors.plan;
  const entries = plan.entries;
  const values = factors.workspace.values.data;
  const shift = inherited;
  for (let j = 0, k = plan.entryStarts[first]; j < count; j++) {
    const column = front.panel.from((shift + j) * front.stride + shift);
    for (const end = plan.entryStarts[first + j + 1]; k < end; k++) column[entries[2 * k + 1]] = values[entries[2 * k]];
    const unknown = plan.order[first + j];
    front.rows[shift + j] = unknown;
    front.magnitudes[unknown] += abs(column[j]);
  }
}

/** Fills the panel: the columns of all candidates. */
export function assemblePanel(factors: Factors, index: i32): void {
  const plan = factors.plan;
  let shift = 0;
  for (let child = plan.lastChild[index]; child >= 0; child = plan.previousSibling[child]) {
    shift += factors.record(child).delayedCount;
  }
  inherited = shift;
  const ownCount = plan.orderStarts[index + 1] - plan.orderStarts[index];
  const belowCount = plan.belowStarts[index + 1] - plan.belowStarts[index];
  const width = shift + ownCount;
  layOut(factors, width, width + belowCount);
  addMatrixEntries(factors, plan.orderStarts[index], ownCount);
  const rows = front.rows;
  const below = plan.below.from(plan.belowStarts[index]);
  for (let i = 0; i < belowCount; i++) rows[width + i] = below[i];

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
