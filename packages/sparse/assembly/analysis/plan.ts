import { borrowInts, type Ints, keepInts, keepRecord, padded } from '../arrays';
import { demand, keep } from '../host';
import type { Pattern } from '../pattern';
import type { Graph } from './graph';
import type { Tree } from './tree';

/**
 * All that a factorization needs to know of the pattern; solvers share it and never change it. Fronts are in
 * postorder, and one more, numbered `frontCount`, is the border's. A front's rows are its own unknowns followed by
 * those below; a "slot" is an index into these rows.
 */
@unmanaged
export class Plan {
  pattern: Pattern;
  frontCount: i32;
  /** The unknowns, front by front. */
  order: Ints;
  orderStarts: Ints;
  /** The unknowns below each front's own, as they come in `order`, and the slot of each in the parent front. */
  below: Ints;
  parentSlots: Ints;
  belowStarts: Ints;
  /** Children are listed from the latest to the earliest, and end with −1. */
  lastChild: Ints;
  previousSibling: Ints;
  /** The parity of each front's depth. */
  sides: Ints;
  /** The matrix's entries are sorted by front. This is where each one goes. */
  entryPositions: Ints;
  /** Where each sorted entry lies in its front: 2¹⁶ · column + slot. */
  entryPlaces: Ints;
  entryStarts: Ints;
  /** Doubles that the factors take if no pivot is delayed. */
  factorLength: f64;
}

/** Doubles that a front's factors take. The layout is described in `Factors`. */
export function recordLength(pivots: i32, below: i32): f64 {
  const strips = (padded(pivots) >> 2) as f64;
  const rows = (padded(pivots) + padded(below)) as f64;
  return 2 + rows / 2 + 2 * (pivots as f64) + strips * (8 * strips - 2) + (padded(below) as f64) * (pivots as f64);
}

/** Work space for listing the rows of the fronts. */
let parents = changetype<Ints>(0);
let frontOf = changetype<Ints>(0);
let positions = changetype<Ints>(0);
let belowEnds = changetype<Ints>(0);
let entryEnds = changetype<Ints>(0);
/** The latest row that each front was given, and its slot there. */
let latestRows = changetype<Ints>(0);
let latestSlots = changetype<Ints>(0);

function numberFronts(plan: Plan, tree: Tree, partners: Ints): void {
  const size = plan.pattern.size;
  const root = plan.pattern.interiorSize;
  let count = 0;
  for (let node = 0; node < root; node++) if (tree.widths[node] > 0) count++;
  plan.frontCount = count;
  plan.orderStarts = keepInts(count + 2);
  plan.belowStarts = keepInts(count + 2);
  plan.orderStarts[count + 1] = size - root;
  parents = borrowInts(count);
  const frontOfNode = borrowInts(size + 1).fill(count, size + 1);
  let belowTotal: f64 = 0;
  let tallest = size - root;
  for (let node = root - 1, front = count; node >= 0; node--) {
    frontOfNode[node] = frontOfNode[tree.parents[node]];
    if (tree.widths[node] === 0) continue;
    parents[--front] = frontOfNode[node];
    frontOfNode[node] = front;
    plan.orderStarts[front + 1] = tree.widths[node];
    plan.belowStarts[front + 1] = tree.counts[node];
    plan.factorLength += recordLength(tree.widths[node], tree.counts[node]);
    belowTotal += tree.counts[node] as f64;
    tallest = max(tallest, tree.widths[node] + tree.counts[node]);
  }
  // A front of 2¹⁶ rows or more, whose slots would not fit `entryPlaces`, is far past what memory can hold.
  demand(8 * max(plan.factorLength, ((tallest as f64) * (tallest as f64)) / 2));
  plan.below = changetype<Ints>(keep(4 * belowTotal));
  plan.parentSlots = changetype<Ints>(keep(4 * belowTotal));
  plan.orderStarts.accumulate(count + 1);
  plan.belowStarts.accumulate(count + 1);

  plan.order = keepInts(size);
  positions = borrowInts(size);
  frontOf = borrowInts(size);
  const ends = borrowInts(count + 1).copy(plan.orderStarts, count + 1);
  // Pairs come first in each front, since the factorization tries its candidates two by two.
  for (let round = 0; round < 2; round++) {
    for (let node = 0; node < size; node++) {
      const unknown = tree.order[node];
      if (partners[unknown] < 0 !== (round === 1)) continue;
      const front = frontOfNode[node];
      const position = ends[front];
      ends[front] = position + 1;
      plan.order[position] = unknown;
      positions[unknown] = position;
      frontOf[position] = front;
    }
  }
}

function linkFronts(plan: Plan): void {
  const count = plan.frontCount;
  plan.lastChild = keepInts(count + 1).fill(-1, count + 1);
  plan.previousSibling = keepInts(count);
  plan.sides = keepInts(count + 1);
  for (let front = 0; front < count; front++) {
    plan.previousSibling[front] = plan.lastChild[parents[front]];
    plan.lastChild[parents[front]] = front;
  }
  for (let front = count - 1; front >= 0; front--) plan.sides[front] = 1 - plan.sides[parents[front]];
}

function placeEntry(plan: Plan, column: i32, entry: i32): void {
  const front = frontOf[column];
  const end = entryEnds[front];
  entryEnds[front] = end + 1;
  plan.entryPositions[entry] = end;
  plan.entryPlaces[end] = ((column - plan.orderStarts[front]) << 16) | latestSlots[front];
}

/** Appends a row to every front between its entries and its own front. Rows come in order, so the lists are sorted. */
function placeRow(plan: Plan, graph: Graph, row: i32): void {
  const unknown = plan.order[row];
  const home = frontOf[row];
  latestRows[home] = row;
  latestSlots[home] = row - plan.orderStarts[home];
  const first = plan.pattern.columnStarts[unknown];
  if (first < plan.pattern.columnStarts[unknown + 1] && plan.pattern.rowIndices[first] === unknown) {
    placeEntry(plan, row, first);
  }
  for (let k = graph.starts[unknown], end = graph.starts[unknown + 1]; k < end; k++) {
    const column = positions[graph.neighbors[k]];
    if (column > row) continue;
    let appended = -1;
    let front = frontOf[column];
    for (; latestRows[front] !== row; front = parents[front]) {
      const index = belowEnds[front];
      belowEnds[front] = index + 1;
      plan.below[index] = unknown;
      latestRows[front] = row;
      latestSlots[front] = plan.orderStarts[front + 1] - plan.orderStarts[front] + index - plan.belowStarts[front];
      if (appended >= 0) plan.parentSlots[appended] = latestSlots[front];
      appended = index;
    }
    if (appended >= 0) plan.parentSlots[appended] = latestSlots[front];
    placeEntry(plan, column, graph.entries[k]);
  }
}

export function buildPlan(pattern: Pattern, graph: Graph, tree: Tree, partners: Ints): Plan {
  const size = pattern.size;
  const plan = keepRecord<Plan>();
  plan.pattern = pattern;
  numberFronts(plan, tree, partners);
  linkFronts(plan);

  const entryStarts = keepInts(plan.frontCount + 2);
  for (let k = 0, count = pattern.entryCount; k < count; k++) {
    entryStarts[frontOf[min(positions[pattern.columnIndices[k]], positions[pattern.rowIndices[k]])] + 1]++;
  }
  entryStarts.accumulate(plan.frontCount + 1);
  plan.entryStarts = entryStarts;
  plan.entryPositions = keepInts(pattern.entryCount);
  plan.entryPlaces = keepInts(pattern.entryCount);
  entryEnds = borrowInts(plan.frontCount + 1).copy(entryStarts, plan.frontCount + 1);
  belowEnds = borrowInts(plan.frontCount).copy(plan.belowStarts, plan.frontCount);
  latestRows = borrowInts(plan.frontCount + 1).fill(-1, plan.frontCount + 1);
  latestSlots = borrowInts(plan.frontCount + 1);
  for (let row = 0; row < size; row++) placeRow(plan, graph, row);
  return plan;
}
