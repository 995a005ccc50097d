/**
 * Eliminates a bundle: unknowns that touch neither each other nor any earlier one, so that their block is diagonal and
 * their columns of W are the matrix's own. The factors are those entries in the plan's order, with each pivot replaced
 * by its reciprocal, or by zero if it is delayed.
 */
import { bundleRecordLength, frontCost } from '../analysis/costs';
import type { Plan } from '../analysis/plan';
import { type Doubles, type Ints, larger, padded } from '../arrays';
import { subtractOuterProduct } from '../dense/outer-product';
import { ownLane, valueStore } from '../workspace';
import { call } from './call';
import type { FrontRecord, Portion } from './factors';
import { TINY } from './front';
import { Status } from './status';
import { pushUpdate } from './updates';

/** Columns that have this share of the rows, on average, go faster by the dense kernel, so many at a time. */
const DENSE_SHARE: f64 = 0.45;
const BATCH = 32;

/** A bundle's factors, indexed like the plan's entries. */
export function entriesOf(record: FrontRecord): Doubles {
  return load<Doubles>(record.inverse.at(0));
}

/** Copies a column's entries. Returns its pivot if that is stable, and otherwise zero. */
function gatherColumn(entries: Doubles, sources: Ints, first: i32, end: i32): f64 {
  const values = valueStore.data;
  let largest: f64 = 0;
  for (let k = first + 1; k < end; k++) {
    const entry = values[sources[k]];
    entries[k] = entry;
    largest = larger(largest, abs(entry));
  }
  const pivot = values[sources[first]];
  const stable = abs(pivot) > TINY && largest <= call.growthLimit * abs(pivot);
  entries[first] = stable ? 1 / pivot : 0;
  return stable ? pivot : 0;
}

function subtractColumn(
  corner: Doubles,
  rows: i32,
  magnitudes: Doubles,
  entries: Doubles,
  slots: Ints,
  count: i32,
): void {
  const inverse = entries[0];
  for (let a = 1; a < count; a++) {
    const factor = entries[a] * inverse;
    const column = corner.from(slots[a] * rows);
    magnitudes[slots[a]] += abs(factor * entries[a]);
    for (let b = a; b < count; b++) column[slots[b]] -= factor * entries[b];
  }
}

/** The columns from `first` to `last` − 1, by the dense kernel. */
function subtractBatch(plan: Plan, record: FrontRecord, update: Doubles, first: i32, last: i32): void {
  const rows = padded(record.belowCount);
  const count = last - first;
  const entries = entriesOf(record);
  const slots = plan.entryPlaces;
  const inverse = ownLane().panel.reserve(((2 * rows + 2) as f64) * (count as f64));
  const columns = inverse.from(2 * count);
  inverse.clear((rows + 2) * count);
  for (let t = 0; t < count; t++) {
    const start = plan.entryStarts[first + t];
    const column = columns.from(t * rows + record.delayedCount);
    inverse[2 * t] = entries[start];
    for (let k = start + 1, end = plan.entryStarts[first + t + 1]; k < end; k++) column[slots[k]] = entries[k];
  }
  const strips = columns.from(rows * count);
  subtractOuterProduct(
    update,
    rows,
    rows,
    0,
    rows,
    columns,
    rows,
    count,
    inverse,
    strips,
    update.from(rows * rows),
    false,
  );
}

/** Lists the delayed unknowns in the record, and copies their columns to the update. */
function passDelayed(plan: Plan, index: i32, record: FrontRecord, update: Doubles): void {
  const rows = padded(record.belowCount);
  const entries = entriesOf(record);
  for (let place = plan.orderStarts[index], j = 0; j < record.delayedCount; place++) {
    const start = plan.entryStarts[place];
    if (entries[start] !== 0) continue;
    const column = update.from(j * rows);
    record.below[j] = place;
    column[j] = valueStore.data[plan.entrySources[start]];
    update[rows * rows + j] = abs(column[j]);
    for (let k = start + 1; k < plan.entryStarts[place + 1]; k++) {
      column[record.delayedCount + plan.entryPlaces[k]] = entries[k];
    }
    j++;
  }
}

function formUpdate(plan: Plan, index: i32, record: FrontRecord, update: Doubles): void {
  const first = plan.orderStarts[index];
  const last = plan.orderStarts[index + 1];
  const starts = plan.entryStarts;
  const rows = padded(record.belowCount);
  const delayed = record.delayedCount;
  const entries = entriesOf(record);
  update.clear(rows * (rows + 1));
  if (rows >= 16 && ((starts[last] - starts[first]) as f64) > DENSE_SHARE * (rows as f64) * ((last - first) as f64)) {
    for (let place = first; place < last; place += BATCH)
      subtractBatch(plan, record, update, place, min(place + BATCH, last));
  } else {
    const corner = update.from(delayed * (rows + 1));
    const magnitudes = update.from(rows * rows + delayed);
    for (let place = first; place < last; place++) {
      const start = starts[place];
      subtractColumn(
        corner,
        rows,
        magnitudes,
        entries.from(start),
        plan.entryPlaces.from(start),
        starts[place + 1] - start,
      );
    }
  }
  passDelayed(plan, index, record, update);
}

export function factorizeBundle(portion: Portion, task: i32, index: i32): Status {
  const factors = call.factors;
  const plan = factors.plan;
  const first = plan.orderStarts[index];
  const last = plan.orderStarts[index + 1];
  const starts = plan.entryStarts;
  const entryCount = starts[last] - starts[first];
  const entries = portion.shelf.take(padded(entryCount) as f64).from(-starts[first]);
  let delayed = 0;
  let negative = 0;
  let flops: f64 = 0;
  for (let place = first; place < last; place++) {
    const pivot = gatherColumn(entries, plan.entrySources, starts[place], starts[place + 1]);
    const length = (starts[place + 1] - starts[place]) as f64;
    delayed += (pivot === 0) as i32;
    negative += (pivot < 0) as i32;
    flops += length * length;
  }
  const planned = plan.belowStarts[index + 1] - plan.belowStarts[index];
  if (delayed > 0 && planned === 0) return Status.Singular;
  // The parent would refuse as many, and the update is better not made.
  if (frontCost(delayed, 0) - frontCost(0, 0) > call.delayBudget) return Status.TooManyDelays;

  const record = changetype<FrontRecord>(portion.shelf.take(bundleRecordLength(delayed + planned)));
  factors.records[index] = changetype<i32>(record);
  record.pivotCount = 0;
  record.belowCount = delayed + planned;
  record.delayedCount = delayed;
  record.negativeCount = negative;
  record.below.from(delayed).copy(plan.below.from(plan.belowStarts[index]), planned);
  store<Doubles>(record.inverse.at(0), entries);
  formUpdate(plan, index, record, pushUpdate(factors, task, index, padded(record.belowCount)));
  portion.pivots += (last - first - delayed) as f64;
  portion.negative += negative as f64;
  portion.entries += entryCount as f64;
  portion.flops += flops;
  portion.widest = max(portion.widest, planned);
  return Status.Ok;
}

/** `local` has room for the rows below. */
export function forwardBundle(plan: Plan, index: i32, record: FrontRecord, x: Doubles, local: Doubles): void {
  const entries = entriesOf(record);
  const starts = plan.entryStarts;
  const slots = plan.entryPlaces;
  const below = record.below.from(record.delayedCount);
  const count = record.belowCount - record.delayedCount;
  local.clear(count);
  for (let place = plan.orderStarts[index], last = plan.orderStarts[index + 1]; place < last; place++) {
    const start = starts[place];
    if (entries[start] === 0) continue;
    const value = x[place] * entries[start];
    x[place] = value;
    for (let k = start + 1, end = starts[place + 1]; k < end; k++) local[slots[k]] += entries[k] * value;
  }
  for (let i = 0; i < count; i++) x[below[i]] -= local[i];
}

export function backwardBundle(plan: Plan, index: i32, record: FrontRecord, x: Doubles, local: Doubles): void {
  const entries = entriesOf(record);
  const starts = plan.entryStarts;
  const slots = plan.entryPlaces;
  const below = record.below.from(record.delayedCount);
  for (let i = 0, count = record.belowCount - record.delayedCount; i < count; i++) local[i] = x[below[i]];
  for (let place = plan.orderStarts[index], last = plan.orderStarts[index + 1]; place < last; place++) {
    const start = starts[place];
    let sum: f64 = 0;
    for (let k = start + 1, end = starts[place + 1]; k < end; k++) sum += entries[k] * local[slots[k]];
    x[place] -= entries[start] * sum;
  }
}
