/**
 * Cuts the tree of fronts into a tree of tasks for threads to claim. The cut depends on the matrix alone.
 *
 * A front is heavy if its subtree costs more than a grain. Each path of heavy fronts without a fork is one task, and the
 * light subtrees that hang from it are gathered into tasks of about a grain.
 */
import { borrowInts, type Doubles, type Ints } from '../arrays';
import { MOST_TASKS } from '../layout';

/** For each grain there are at most two paths, their two last gatherings, and one full one: within `MOST_TASKS`. */
const GRAINS: f64 = 40;
const LEAST_GRAIN: f64 = 1.5e6;
/** A subtree that costs less than this share of a grain stays with its parent, whose cache it warms. */
const CRUMB: f64 = 1 / 512.0;

/**
 * Writes the task of each of `count` fronts and of their root to `taskOf`, and each task's parent to `taskParents`.
 * Returns the number of tasks, which are in postorder. `costs` are those of the subtrees.
 */
export function cutIntoTasks(count: i32, parents: Ints, costs: Doubles, taskOf: Ints, taskParents: Ints): i32 {
  const grain = max(LEAST_GRAIN, costs[count] / GRAINS);
  if (costs[count] < 2 * grain) return 1;
  const heavyChildren = borrowInts(count + 1);
  for (let front = 0; front < count; front++) heavyChildren[parents[front]] += (costs[front] > grain) as i32;

  // From the root down, so a task is numbered after its parent. A path's gathering is 0 until it has one.
  const above = borrowInts(MOST_TASKS);
  const gatherings = borrowInts(MOST_TASKS);
  const loads = borrowInts(MOST_TASKS);
  let taskCount = 1;
  for (let front = count - 1; front >= 0; front--) {
    const parent = parents[front];
    const outer = taskOf[parent];
    taskOf[front] = outer;
    if (costs[front] > grain) {
      if (heavyChildren[parent] === 1) continue;
      above[taskCount] = outer;
      taskOf[front] = taskCount++;
    } else if (costs[parent] > grain && costs[front] >= CRUMB * grain) {
      if (gatherings[outer] === 0 || (loads[gatherings[outer]] as f64) * CRUMB >= 1) {
        above[taskCount] = outer;
        gatherings[outer] = taskCount++;
      }
      taskOf[front] = gatherings[outer];
      loads[gatherings[outer]] += (costs[front] / (CRUMB * grain)) as i32;
    }
  }
  const numbers = postorderOf(above, taskCount);
  for (let task = 1; task < taskCount; task++) taskParents[numbers[task]] = numbers[above[task]];
  taskParents[taskCount - 1] = taskCount;
  for (let front = 0; front <= count; front++) taskOf[front] = numbers[taskOf[front]];
  return taskCount;
}

/** The numbers in postorder of a tree's nodes, which come after their parents. */
function postorderOf(parents: Ints, count: i32): Ints {
  const sizes = borrowInts(count).fill(1, count);
  for (let node = count - 1; node > 0; node--) sizes[parents[node]] += sizes[node];
  const numbers = borrowInts(count);
  const freeEnds = borrowInts(count);
  numbers[0] = count - 1;
  freeEnds[0] = count - 1;
  for (let node = 1; node < count; node++) {
    numbers[node] = freeEnds[parents[node]] - 1;
    freeEnds[parents[node]] -= sizes[node];
    freeEnds[node] = numbers[node];
  }
  return numbers;
}
