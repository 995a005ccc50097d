/** Factorizes the fronts of one task: each is gathered, eliminated, recorded, and leaves an update for its parent. */
import { frontCost } from '../analysis/costs';
import { padded } from '../arrays';
import { answerLetters } from '../host';
import { outboxOf, ownLane } from '../workspace';
import { assemblePanel, assembleUpdate } from './assembly';
import { factorizeBundle } from './bundle';
import { call, firstFailedTask } from './call';
import type { FrontRecord, Portion } from './factors';
import { type Front, ownFront } from './front';
import { openRecord, recordStrips, recordTriangle } from './recording';
import { Status } from './status';
import { popUpdates, pushUpdate } from './updates';

/** A store of more doubles than this goes back to the heap when a task is done with it, for other threads to use. */
const LARGE_STORE: f64 = 1e6;

function tally(portion: Portion, front: Front, record: FrontRecord): void {
  const k = record.pivotCount as f64;
  const c = record.belowCount as f64;
  portion.pivots += k;
  portion.negative += front.negativeCount as f64;
  portion.entries += k * (c + (k + 1) / 2);
  portion.flops += Math.floor(k * (c * (c + k + 1) + (k * k) / 3));
  portion.widest = max(portion.widest, 2 * record.pivotCount);
}

/** What its inherited pivots add to the cost of a front. */
function delayCost(index: i32, inherited: i32): f64 {
  const plan = call.factors.plan;
  const own = plan.orderStarts[index + 1] - plan.orderStarts[index];
  const below = plan.belowStarts[index + 1] - plan.belowStarts[index];
  return frontCost(own + inherited, below) - frontCost(own, below);
}

/**
 * The negative pivots that a front may add to those of its descendants. Together with the multipliers that its subtree
 * does not touch, these span a space on which the matrix is nowhere positive; so unless the matrix is singular, it has
 * as many negative eigenvalues.
 */
function negativeAllowance(portion: Portion, index: i32, inSubtree: i32): i32 {
  const foreseen = call.foresees ? inSubtree + call.factors.plan.untouched[index] : 0;
  return call.maxNegative - max(foreseen, (portion.negativeBelow + portion.negative) as i32);
}

function factorizeFront(front: Front, portion: Portion, task: i32, index: i32): Status {
  const factors = call.factors;
  const plan = factors.plan;
  let inherited = 0;
  let negative = 0;
  for (let child = plan.lastChild[index]; child >= 0; child = plan.previousSibling[child]) {
    inherited += factors.record(child).delayedCount;
    negative += factors.record(child).negativeCount;
  }
  if (inherited > 0) portion.delayCost += delayCost(index, inherited);
  if (portion.delayCostBelow + portion.delayCost > call.delayBudget) return Status.TooManyDelays;
  assemblePanel(front, index, inherited);
  const status = front.eliminate(call.growthLimit, negativeAllowance(portion, index, negative));
  if (status !== Status.Ok) return status;

  const record = openRecord(front, portion);
  factors.records[index] = changetype<i32>(record);
  record.negativeCount = negative + front.negativeCount;
  recordTriangle(front, record);
  front.passed = pushUpdate(factors, task, index, padded(record.belowCount));
  recordStrips(front, record);
  assembleUpdate(front);
  popUpdates(factors, portion, index);
  tally(portion, front, record);
  return Status.Ok;
}

function begin(portion: Portion, task: i32): void {
  const factors = call.factors;
  memory.fill(changetype<usize>(portion), 0, offsetof<Portion>());
  portion.spare = factors.plan.aliasStarts[task];
  portion.shelf.rewind();
  for (let child = 0; child < task; child++) {
    if (factors.plan.taskParents[child] !== task) continue;
    const below = factors.portion(child);
    portion.negativeBelow += below.negativeBelow + below.negative;
    portion.delayCostBelow += below.delayCostBelow + below.delayCost;
  }
}

function tidy(task: i32): void {
  const plan = call.factors.plan;
  ownLane().panel.trim(LARGE_STORE);
  for (let side = 0; side < 2; side++) ownLane().stack(side).trim(LARGE_STORE);
  for (let child = 0; child < task; child++) if (plan.taskParents[child] === task) outboxOf(child).trim(LARGE_STORE);
}

/**
 * A failure stops the later tasks and not the earlier ones, so that the first to fail is the same on any number of
 * threads.
 */
export function factorizeTask(_: usize, task: i32): void {
  if (firstFailedTask.value < task) return;
  const plan = call.factors.plan;
  const portion = call.factors.portion(task);
  begin(portion, task);
  const front = ownFront();
  front.noise = call.noise;
  let status = Status.Ok;
  for (let index = plan.taskStarts[task]; index < plan.taskStarts[task + 1] && status === Status.Ok; index++) {
    if (firstFailedTask.value < task) return;
    answerLetters();
    status = plan.bundles[index] ? factorizeBundle(portion, task, index) : factorizeFront(front, portion, task, index);
  }
  portion.status = status;
  if (status !== Status.Ok) {
    for (let first = firstFailedTask.value; task < first; first = firstFailedTask.value) {
      firstFailedTask.replace(first, task);
    }
  } else if (plan.taskCount > 1) tidy(task);
}
