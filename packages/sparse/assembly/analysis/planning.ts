/** Makes the `Plan` of a tree. */
import { borrowDoubles, borrowInts, type Ints, keepDoubles, keepInts, keepRecord } from '../arrays';
import { demand, keep } from '../host';
import { MOST_TASKS } from '../layout';
import type { Pattern } from '../pattern';
import { makeAliases } from './aliases';
import { bundleRecordLength, recordLength } from './costs';
import type { Graph } from './graph';
import { OUTBOX, type Plan } from './plan';
import { cutIntoTasks } from './tasks';
import type { Tree } from './tree';

/** For each front: its parent, and the node at its top. */
let parents = changetype<Ints>(0);
let tops = changetype<Ints>(0);
let frontOfNode = changetype<Ints>(0);
/** Work space for listing the rows of the fronts. */
let frontOf = changetype<Ints>(0);
let positions = changetype<Ints>(0);
let belowEnds = changetype<Ints>(0);
let entryEnds = changetype<Ints>(0);
/** The latest row that each front was given, and its slot there. */
let latestRows = changetype<Ints>(0);
let latestSlots = changetype<Ints>(0);

/** Sets `frontOfNode` and `parents` from `tops`. */
function followTops(plan: Plan, tree: Tree): void {
  for (let front = 0; front < plan.frontCount; front++) frontOfNode[tops[front]] = front;
  for (let node = plan.pattern.interiorSize - 1; node >= 0; node--) {
    const above = frontOfNode[tree.parents[node]];
    if (tree.widths[node] === 0) frontOfNode[node] = above;
    else parents[frontOfNode[node]] = above;
  }
}

function findFronts(plan: Plan, tree: Tree): void {
  const size = plan.pattern.size;
  let count = 0;
  tops = borrowInts(size);
  for (let node = 0; node < plan.pattern.interiorSize; node++) if (tree.widths[node] > 0) tops[count++] = node;
  plan.frontCount = count;
  parents = borrowInts(count);
  frontOfNode = borrowInts(size + 1).fill(count, size + 1);
  followTops(plan, tree);
}

/** Sorts the fronts by task. A matrix with a border is one of many blocks, and those are the tasks. */
function formTasks(plan: Plan, tree: Tree): void {
  const count = plan.frontCount;
  const costs = borrowDoubles(count + 1);
  for (let front = 0; front < count; front++) {
    costs[front] += tree.costOf(tops[front]);
    costs[parents[front]] += costs[front];
  }
  const taskOf = borrowInts(count + 1);
  const taskParents = borrowInts(MOST_TASKS);
  const taskCount = plan.pattern.borderSize > 0 ? 1 : cutIntoTasks(count, parents, costs, taskOf, taskParents);
  plan.taskCount = taskCount;
  plan.taskParents = keepInts(taskCount).copy(taskParents, taskCount);
  plan.taskStarts = keepInts(taskCount + 1);
  for (let front = 0; front < count; front++) plan.taskStarts[taskOf[front] + 1]++;
  plan.taskStarts.accumulate(taskCount);
  if (taskCount === 1) return;
  const ends = borrowInts(taskCount).copy(plan.taskStarts, taskCount);
  const sorted = borrowInts(count);
  for (let front = 0; front < count; front++) {
    sorted[ends[taskOf[front]]] = tops[front];
    ends[taskOf[front]]++;
  }
  tops = sorted;
  followTops(plan, tree);
}

/** Refuses a plan that memory can never hold, before anything of that size is made. */
function sizeFronts(plan: Plan, tree: Tree): void {
  const count = plan.frontCount;
  plan.orderStarts = keepInts(count + 2);
  plan.belowStarts = keepInts(count + 2);
  plan.bundles = keepInts(count);
  plan.orderStarts[count + 1] = plan.pattern.borderSize;
  let belowTotal: f64 = 0;
  let length: f64 = 0;
  let largest = (plan.pattern.borderSize as f64) * (plan.pattern.borderSize as f64);
  for (let front = 0; front < count; front++) {
    const width = tree.widths[tops[front]];
    const below = tree.counts[tops[front]];
    plan.orderStarts[front + 1] = width;
    plan.belowStarts[front + 1] = below;
    plan.bundles[front] = tree.bundles[tops[front]];
    belowTotal += below as f64;
    const pivots = plan.bundles[front] ? 0 : width;
    length += recordLength(pivots, below);
    largest = max(largest, (pivots as f64) * ((pivots + below) as f64) + (below as f64) * (below as f64));
  }
  // Each entry takes a value and two indices. This also rules out a front of 2¹⁶ rows,
  // whose slots would not fit `entryPlaces`.
  demand(8 * (length + largest + belowTotal + 2 * (plan.pattern.entryCount as f64)));
  plan.below = changetype<Ints>(keep(4 * belowTotal));
  plan.parentSlots = changetype<Ints>(keep(4 * belowTotal));
  plan.orderStarts.accumulate(count + 1);
  plan.belowStarts.accumulate(count + 1);
}

function placeUnknowns(plan: Plan, tree: Tree, partners: Ints): void {
  const size = plan.pattern.size;
  plan.order = keepInts(size);
  positions = borrowInts(size);
  frontOf = borrowInts(size);
  const ends = borrowInts(plan.frontCount + 1).copy(plan.orderStarts, plan.frontCount + 1);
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
  for (let task = 0; task < plan.taskCount; task++) {
    const end = plan.taskStarts[task + 1];
    for (let front = end - 1; front >= plan.taskStarts[task]; front--) {
      const leaves = parents[front] >= end && task < plan.taskCount - 1;
      plan.sides[front] = leaves ? OUTBOX : 1 - (plan.sides[parents[front]] & 1);
    }
  }
}

function placeEntry(plan: Plan, column: i32, entry: i32): void {
  const front = frontOf[column];
  const first = plan.orderStarts[front];
  const end = entryEnds[column];
  entryEnds[column] = end + 1;
  plan.entrySources[end] = entry;
  const bundled = front < plan.frontCount && plan.bundles[front] !== 0;
  const slot = latestSlots[front];
  plan.entryPlaces[end] = bundled ? slot - (plan.orderStarts[front + 1] - first) : ((column - first) << 16) | slot;
}

/** Appends a row to every front between its entries and its own front. Rows come in order, so the lists are sorted. */
function placeRow(plan: Plan, graph: Graph, row: i32): void {
  const unknown = plan.order[row];
  const home = frontOf[row];
  latestRows[home] = row;
  latestSlots[home] = row - plan.orderStarts[home];
  if (plan.pattern.hasDiagonal(unknown)) placeEntry(plan, row, plan.pattern.columnStarts[unknown]);
  for (let k = graph.starts[unknown], end = graph.starts[unknown + 1]; k < end; k++) {
    const column = positions[graph.neighbors[k]];
    if (column > row) continue;
    let appended = -1;
    let front = frontOf[column];
    for (; latestRows[front] !== row; front = parents[front]) {
      const index = belowEnds[front];
      belowEnds[front] = index + 1;
      plan.below[index] = row;
      latestRows[front] = row;
      latestSlots[front] = plan.orderStarts[front + 1] - plan.orderStarts[front] + index - plan.belowStarts[front];
      if (appended >= 0) plan.parentSlots[appended] = latestSlots[front];
      appended = index;
    }
    if (appended >= 0) plan.parentSlots[appended] = latestSlots[front];
    placeEntry(plan, column, graph.entries[k]);
  }
}

function placeRows(plan: Plan, graph: Graph): void {
  const pattern = plan.pattern;
  const size = pattern.size;
  const entryStarts = keepInts(size + 1);
  for (let k = 0, count = pattern.entryCount; k < count; k++) {
    entryStarts[min(positions[pattern.columnIndices[k]], positions[pattern.rowIndices[k]]) + 1]++;
  }
  entryStarts.accumulate(size);
  plan.entryStarts = entryStarts;
  plan.entrySources = keepInts(pattern.entryCount);
  plan.entryPlaces = keepInts(pattern.entryCount);
  entryEnds = borrowInts(size).copy(entryStarts, size);
  belowEnds = borrowInts(plan.frontCount).copy(plan.belowStarts, plan.frontCount);
  latestRows = borrowInts(plan.frontCount + 1).fill(-1, plan.frontCount + 1);
  latestSlots = borrowInts(plan.frontCount + 1);
  for (let row = 0; row < size; row++) placeRow(plan, graph, row);
}

function isMultiplier(plan: Plan, place: i32): i32 {
  return (plan.order[place] >= plan.pattern.firstMultiplier && place < plan.pattern.interiorSize) as i32;
}

/** `within` gathers the multipliers of each subtree. */
function describeFront(plan: Plan, front: i32, within: Ints): void {
  const parentEnd = plan.orderStarts[parents[front] + 1];
  for (let place = plan.orderStarts[front]; place < plan.orderStarts[front + 1]; place++) {
    within[front] += isMultiplier(plan, place);
  }
  within[parents[front]] += within[front];
  let touched = within[front];
  let split = 0;
  for (let k = plan.belowStarts[front], end = plan.belowStarts[front + 1]; k < end; k++) {
    touched += isMultiplier(plan, plan.below[k]);
    split += (plan.below[k] < parentEnd) as i32;
  }
  plan.splits[front] = split;
  plan.untouched[front] = plan.pattern.interiorSize - plan.pattern.firstMultiplier - touched;
}

function lengthOf(plan: Plan, front: i32): f64 {
  const first = plan.orderStarts[front];
  const last = plan.orderStarts[front + 1];
  const below = plan.belowStarts[front + 1] - plan.belowStarts[front];
  if (!plan.bundles[front]) return recordLength(last - first, below);
  return bundleRecordLength(below) + ((plan.entryStarts[last] - plan.entryStarts[first] + 3) as f64);
}

export function buildPlan(pattern: Pattern, graph: Graph, tree: Tree, partners: Ints): Plan {
  const plan = keepRecord<Plan>();
  plan.pattern = pattern;
  findFronts(plan, tree);
  formTasks(plan, tree);
  sizeFronts(plan, tree);
  placeUnknowns(plan, tree, partners);
  linkFronts(plan);
  placeRows(plan, graph);
  plan.splits = keepInts(plan.frontCount);
  plan.untouched = keepInts(plan.frontCount);
  plan.taskLengths = keepDoubles(plan.taskCount);
  const within = borrowInts(plan.frontCount + 1);
  for (let task = 0; task < plan.taskCount; task++) {
    for (let front = plan.taskStarts[task]; front < plan.taskStarts[task + 1]; front++) {
      describeFront(plan, front, within);
      plan.taskLengths[task] += lengthOf(plan, front);
    }
  }
  makeAliases(plan);
  return plan;
}
