/** The multifrontal factorization. */
import type { Plan } from '../analysis/plan';
import type { Doubles } from '../arrays';
import { runTasks } from '../threads/crew';
import { updatePlaceStore, valueStore } from '../workspace';
import { assemblePanel } from './assembly';
import { call, firstFailedTask } from './call';
import { chooseScales, keepScales } from './choose-scales';
import type { Factors } from './factors';
import { ownFront } from './front';
import { pivotsAreNoise } from './rank-test';
import { Status } from './status';
import { factorizeTask } from './task';

/** A quick factorization doubts more pivots, since a careful one checks its verdict of singularity. */
const QUICK_NOISE: f64 = 1e-13;
const CAREFUL_NOISE: f64 = 2e-15;

/** Whether the multipliers' block is diagonal with no positive entry. */
function multipliersAreNegative(plan: Plan): bool {
  const pattern = plan.pattern;
  const values = valueStore.data;
  const starts = pattern.columnStarts;
  const first = pattern.firstMultiplier;
  for (let k = starts[first], end = starts[pattern.interiorSize]; k < end; k++) {
    const row = pattern.rowIndices[k];
    if (row === pattern.columnIndices[k] ? values[k] > 0 : row < pattern.interiorSize) return false;
  }
  return first < pattern.interiorSize;
}

/** Adds up the counts of the tasks up to the first that failed, and returns how that one, or the last, ended. */
function conclude(factors: Factors): Status {
  const last = min(firstFailedTask.value, factors.plan.taskCount - 1);
  for (let task = 0; task <= last; task++) {
    const portion = factors.portion(task);
    factors.positive += portion.pivots - portion.negative;
    factors.negative += portion.negative;
    factors.delayCost += portion.delayCost;
    factors.entries += portion.entries;
    factors.flops += portion.flops;
  }
  const status = factors.portion(last).status;
  if (status !== Status.Ok) return status;
  if (factors.negative > (call.maxNegative as f64)) return Status.TooManyNegative;
  return pivotsAreNoise(factors) ? Status.Singular : Status.Ok;
}

function assembleRemainder(factors: Factors): void {
  const plan = factors.plan;
  let leftOver = 0;
  for (let child = plan.lastChild[plan.frontCount]; child >= 0; child = plan.previousSibling[child]) {
    leftOver += factors.record(child).delayedCount;
  }
  factors.leftOver = leftOver as f64;
  assemblePanel(ownFront(), plan.frontCount, leftOver);
}

/** Where the host puts the matrix's entries before `factorize`. */
export function valuesOf(factors: Factors): Doubles {
  return valueStore.reserve(factors.plan.pattern.entryCount as f64);
}

/**
 * Eliminates the interior, with the costlier scaling if `careful`. After `Ok` the front holds the remainder, until the
 * next call of any solver.
 */
export function factorize(factors: Factors, threshold: f64, maxNegative: f64, careful: bool, delayBudget: f64): Status {
  const plan = factors.plan;
  memory.fill(changetype<usize>(factors), 0, offsetof<Factors>('plan'));
  updatePlaceStore.reserve(plan.frontCount as f64);
  call.factors = factors;
  call.growthLimit = 1 / threshold;
  call.noise = careful ? CAREFUL_NOISE : QUICK_NOISE;
  call.delayBudget = delayBudget;
  const limited = maxNegative < (plan.pattern.size as f64);
  call.maxNegative = limited ? (max(maxNegative, -1) as i32) : plan.pattern.size;
  call.foresees = limited && multipliersAreNegative(plan);
  if (!chooseScales(factors, careful)) return Status.Singular;

  firstFailedTask.set(plan.taskCount);
  runTasks(factorizeTask, 0, plan.taskCount, plan.taskParents, true);
  const status = conclude(factors);
  if (careful && status !== Status.Singular) keepScales(factors);
  if (status === Status.Ok) assembleRemainder(factors);
  return status;
}
