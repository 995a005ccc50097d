/** The triangular solves. The host puts the right-hand side in `vectorOf`, and takes the solution from there. */
import { type Doubles, padded } from '../arrays';
import { addTransposedProduct, multiplyStrip } from '../dense/strip-vector';
import { answerLetters } from '../host';
import { runTasks } from '../threads/crew';
import { ownLane, vectorStore, workStore } from '../workspace';
import { backwardBundle, forwardBundle } from './bundle';
import type { Factors, FrontRecord } from './factors';
import { prefetch, WINDOW } from './prefetch';

/** Solves with L and then with D. `local` has room for the pivots, padded, and for four doubles before it. */
function forwardFront(record: FrontRecord, x: Doubles, local: Doubles): void {
  const count = record.pivotCount;
  const pivots = record.pivots;
  const product = local.from(-4);
  let strip = record.triangle;
  for (let row = 0; row < count; row += 4) {
    multiplyStrip(product, strip, local, row);
    const tile = strip.from(4 * row);
    const x0 = x[pivots[row]] - product[0];
    const x1 = x[pivots[row + 1]] - product[1] - tile[0] * x0;
    const x2 = x[pivots[row + 2]] - product[2] - tile[1] * x0 - tile[2] * x1;
    local[row] = x0;
    local[row + 1] = x1;
    local[row + 2] = x2;
    local[row + 3] = x[pivots[row + 3]] - product[3] - tile[3] * x0 - tile[4] * x1 - tile[5] * x2;
    strip = tile.from(6);
  }
  const below = record.below;
  for (let row = 0, end = record.belowCount; row < end; row += 4) {
    multiplyStrip(product, strip, local, count);
    x[below[row]] -= product[0];
    x[below[row + 1]] -= product[1];
    x[below[row + 2]] -= product[2];
    x[below[row + 3]] -= product[3];
    strip = strip.from(4 * count);
  }
  const inverse = record.inverse;
  local[count] = 0;
  let carried: f64 = 0;
  for (let t = 0; t < count; t++) {
    x[pivots[t]] = carried + inverse[2 * t] * local[t] + inverse[2 * t + 1] * local[t + 1];
    carried = inverse[2 * t + 1] * local[t];
  }
}

/** Solves with Lᵀ. `sums` has room for two partial sums for each pivot, padded. */
function backwardFront(record: FrontRecord, x: Doubles, sums: Doubles, spare: i32): void {
  const count = record.pivotCount;
  const below = record.below;
  for (let t = 0, end = 2 * padded(count); t < end; t++) sums[t] = 0;
  let strip = record.strips;
  for (let row = padded(record.belowCount) - 4; row >= 0; row -= 4) {
    const rows = below.from(row);
    addTransposedProduct(sums, strip.from(row * count), count, x[rows[0]], x[rows[1]], x[rows[2]], x[rows[3]]);
  }
  for (let row = padded(count) - 4; row >= 0; row -= 4) {
    const rows = record.pivots.from(row);
    const tile = strip.from(-6);
    const own = sums.from(2 * row);
    const x3 = x[rows[3]] - (own[6] + own[7]);
    const x2 = x[rows[2]] - (own[4] + own[5]) - tile[5] * x3;
    const x1 = x[rows[1]] - (own[2] + own[3]) - tile[4] * x3 - tile[2] * x2;
    const x0 = x[rows[0]] - (own[0] + own[1]) - tile[3] * x3 - tile[1] * x2 - tile[0] * x1;
    x[rows[0]] = x0;
    x[rows[1]] = x1;
    x[rows[2]] = x2;
    x[rows[3]] = x3;
    strip = tile.from(-4 * row);
    addTransposedProduct(sums, strip, row, x0, x1, x2, x3);
  }
  x[spare] = 0;
}

export function vectorOf(factors: Factors): Doubles {
  return vectorStore.reserve(factors.plan.pattern.size as f64);
}

/** Between the two solves, its first places hold all that the second needs. */
export function workVectorOf(factors: Factors): Doubles {
  return workStore.reserve(factors.plan.aliasStarts[factors.plan.taskCount] as f64);
}

function localOf(factors: Factors, task: i32): Doubles {
  answerLetters();
  return ownLane()
    .arrays.reserve((factors.portion(task).widest + 12) as f64)
    .from(4);
}

function forwardTask(context: usize, task: i32): void {
  const factors = changetype<Factors>(context);
  const plan = factors.plan;
  const x = workStore.data;
  const local = localOf(factors, task);
  const rhs = vectorStore.data;
  const order = plan.order;
  const scales = factors.scales;
  for (let place = plan.firstPlace(task), end = plan.firstPlace(task + 1); place < end; place++) {
    x[place] = rhs[order[place]] * scales[order[place]];
  }
  const aliasStarts = plan.aliasStarts;
  x.from(aliasStarts[task]).clear(aliasStarts[task + 1] - aliasStarts[task]);
  for (let child = 0; child < task; child++) {
    if (plan.taskParents[child] !== task) continue;
    for (let alias = aliasStarts[child] + 1; alias < plan.aliasEnds[child]; alias++)
      x[plan.originals[alias]] += x[alias];
  }
  for (let index = plan.taskStarts[task], end = plan.taskStarts[task + 1]; index < end; index++) {
    if (plan.bundles[index]) forwardBundle(plan, index, factors.record(index), x, local);
    else forwardFront(factors.record(index), x, local);
  }
}

function backwardTask(context: usize, task: i32): void {
  const factors = changetype<Factors>(context);
  const plan = factors.plan;
  const x = workStore.data;
  const local = localOf(factors, task);
  const spare = plan.aliasStarts[task];
  x[spare] = 0;
  for (let alias = spare + 1; alias < plan.aliasEnds[task]; alias++) x[alias] = x[plan.originals[alias]];
  // The stretch of memory that was last brought into the cache. Records mostly lie one after another.
  let low: usize = 0;
  let high: usize = 0;
  for (let index = plan.taskStarts[task + 1] - 1, first = plan.taskStarts[task]; index >= first; index--) {
    const record = factors.record(index);
    if (plan.bundles[index]) {
      backwardBundle(plan, index, record, x, local);
      continue;
    }
    const start = changetype<usize>(record);
    if (start < low || start >= high) {
      const end = record.strips.at(padded(record.belowCount) * record.pivotCount);
      high = end > low && start < low ? low : end;
      low = start - min(start, 8 * WINDOW);
      prefetch(changetype<Doubles>(low), ((high - low) >> 3) as i32);
    }
    backwardFront(record, x, local, spare);
  }
  const solution = vectorStore.data;
  const order = plan.order;
  const scales = factors.scales;
  for (let place = plan.firstPlace(task), end = plan.firstPlace(task + 1); place < end; place++) {
    solution[order[place]] = x[place] * scales[order[place]];
  }
}

export function forward(factors: Factors): void {
  workVectorOf(factors);
  runTasks(forwardTask, changetype<usize>(factors), factors.plan.taskCount, factors.plan.taskParents, true);
}

export function backward(factors: Factors): void {
  vectorOf(factors);
  runTasks(backwardTask, changetype<usize>(factors), factors.plan.taskCount, factors.plan.taskParents, false);
}
