/** Gives each task places of its own for the rows of later tasks; see `Plan`. */
import { borrowInts, type Ints, keepInts } from '../arrays';
import { OUTBOX, type Plan } from './plan';

/** Doubles in a cache line. */
const LINE = 8;

/** Lists from `end` on the rows that a task's tops pass on, and notes their aliases. Returns where the list ends. */
function listOuterRows(plan: Plan, task: i32, aliasOf: Ints, rows: Ints, end: i32): i32 {
  const outside = plan.firstPlace(task + 1);
  for (let front = plan.taskStarts[task]; front < plan.taskStarts[task + 1]; front++) {
    if (plan.sides[front] !== OUTBOX) continue;
    for (let k = plan.belowStarts[front]; k < plan.belowStarts[front + 1]; k++) {
      const row = plan.below[k];
      if (row < outside || aliasOf[row] > plan.aliasStarts[task]) continue;
      aliasOf[row] = end;
      rows[end++] = row;
    }
  }
  return end;
}

function redirect(places: Ints, first: i32, last: i32, outside: i32, aliasOf: Ints): void {
  for (let k = first; k < last; k++) if (places[k] >= outside) places[k] = aliasOf[places[k]];
}

export function makeAliases(plan: Plan): void {
  const size = plan.pattern.size;
  const count = plan.taskCount;
  plan.aliasStarts = keepInts(count + 1);
  plan.aliasEnds = keepInts(count);
  let most = 2 * LINE * count;
  for (let front = 0; front < plan.frontCount; front++) {
    if (plan.sides[front] === OUTBOX) most += plan.belowStarts[front + 1] - plan.belowStarts[front];
  }
  const rows = borrowInts(most).from(-size);
  const aliasOf = borrowInts(count > 1 ? size : 0);
  plan.aliasStarts[0] = size;
  for (let task = 0; task < count; task++) {
    const outside = plan.firstPlace(task + 1);
    plan.aliasEnds[task] = listOuterRows(plan, task, aliasOf, rows, plan.aliasStarts[task] + 1);
    plan.aliasStarts[task + 1] = plan.aliasEnds[task] + LINE;
    const first = plan.belowStarts[plan.taskStarts[task]];
    redirect(plan.below, first, plan.belowStarts[plan.taskStarts[task + 1]], outside, aliasOf);
    for (let child = 0; child < task; child++) {
      if (plan.taskParents[child] !== task) continue;
      redirect(rows, plan.aliasStarts[child] + 1, plan.aliasEnds[child], outside, aliasOf);
    }
  }
  const length = plan.aliasStarts[count] - size;
  plan.originals = keepInts(length).copy(rows.from(size), length).from(-size);
}
