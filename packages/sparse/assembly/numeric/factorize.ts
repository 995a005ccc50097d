/** The multifrontal factorization: each front is gathered, eliminated, recorded, and leaves an update for its parent. */
import { frontCost } from '../analysis/tree';
import { type Doubles, type Ints, padded } from '../arrays';
import { assemblePanel, assembleUpdate, front, inheritedBy, sortEntries, stackOf, updateOffsets } from './assembly';
import { chooseScales, keepScales } from './choose-scales';
import type { Factors, FrontRecord } from './factors';
import { pivotsAreNoise, SUSPECT_INVERSE } from './rank-test';
import { openRecord, recordStrips, recordTriangle } from './recording';

enum Status {
  Ok,
  Singular,
  TooManyNegative,
  TooManyDelays,
}

/** A quick factorization doubts more pivots, since a careful one checks its verdict of singularity. */
const QUICK_NOISE: f64 = 1e-13;
const CAREFUL_NOISE: f64 = 2e-15;

/** The used lengths of the two stacks. */
const stackTops = changetype<Ints>(memory.data(8, 4));

function passUpdate(factors: Factors, index: i32, record: FrontRecord): void {
  const plan = factors.plan;
  const side = plan.sides[index];
  const rows = padded(record.belowCount);
  const offset = stackTops[side];
  const update = stackOf(factors, index)
    .reserve((offset as f64) + (rows as f64) * (rows as f64), offset)
    .from(offset);
  updateOffsets(factors)[index] = offset;
  stackTops[side] = offset + rows * rows;
  recordStrips(record, update);
  assembleUpdate(factors, index, update, rows);
  for (let child = plan.lastChild[index]; child >= 0; child = plan.previousSibling[child]) {
    stackTops[1 - side] = updateOffsets(factors)[child];
  }
}

function tally(factors: Factors, record: FrontRecord): void {
  const k = record.pivotCount as f64;
  const c = record.belowCount as f64;
  factors.negative += front.negativeCount as f64;
  factors.positive += k - (front.negativeCount as f64);
  factors.entries += k * (c + (k + 1) / 2);
  factors.flops += Math.floor(k * (c * (c + k + 1) + (k * k) / 3));
  factors.widest = max(factors.widest, record.pivotCount);
}

function factorizeFront(factors: Factors, index: i32, inherited: i32, growthLimit: f64): bool {
  assemblePanel(factors, index, inherited);
  if (!front.eliminate(growthLimit)) return false;
  if (front.pivotCount < front.width && front.width === front.height) return false;
  const record = openRecord(factors, index);
  recordTriangle(record);
  passUpdate(factors, index, record);
  tally(factors, record);
  return true;
}

/** What its inherited pivots add to the cost of a front. */
function delayCost(factors: Factors, index: i32, inherited: i32): f64 {
  const own = factors.plan.orderStarts[index + 1] - factors.plan.orderStarts[index];
  const below = factors.plan.belowStarts[index + 1] - factors.plan.belowStarts[index];
  return frontCost(own + inherited, below) - frontCost(own, below);
}

function factorizeFronts(factors: Factors, threshold: f64, maxNegative: f64, delayBudget: f64): Status {
  const plan = factors.plan;
  factors.positive = 0;
  factors.negative = 0;
  factors.delayCost = 0;
  factors.entries = 0;
  factors.widest = 0;
  front.magnitudes.clear(plan.pattern.size);
  stackTops.fill(0, 2);
  factors.largestInverse = 0;
  factors.fetched = 0;
  for (let index = 0; index < plan.frontCount; index++) {
    const inherited = inheritedBy(factors, index);
    if (inherited > 0) factors.delayCost += delayCost(factors, index, inherited);
    if (factors.delayCost > delayBudget) return Status.TooManyDelays;
    if (!factorizeFront(factors, index, inherited, 1 / threshold)) return Status.Singular;
    if (factors.negative > maxNegative) return Status.TooManyNegative;
  }
  return factors.largestInverse >= SUSPECT_INVERSE && pivotsAreNoise(factors) ? Status.Singular : Status.Ok;
}

/** Where the host puts the matrix's entries before `factorize`. */
export function valuesOf(factors: Factors): Doubles {
  return factors.workspace.values.reserve(factors.plan.pattern.entryCount as f64);
}

/**
 * Eliminates the interior, with the costlier scaling if `careful`. After `Ok` the front holds the remainder, until the
 * next call of any solver.
 */
export function factorize(factors: Factors, threshold: f64, maxNegative: f64, careful: bool, delayBudget: f64): Status {
  const plan = factors.plan;
  const workspace = factors.workspace;
  factors.flops = 0;
  factors.records.reserve(plan.factorLength + 24);
  workspace.updateOffsets.reserve(plan.frontCount as f64);
  front.magnitudes = workspace.vector.reserve((plan.pattern.size + 1) as f64);
  front.noise = careful ? CAREFUL_NOISE : QUICK_NOISE;
  front.blockStrips = workspace.strips;
  if (!chooseScales(factors, careful, front.magnitudes)) return Status.Singular;
  sortEntries(factors);

  const status = factorizeFronts(factors, threshold, maxNegative, delayBudget);
  if (careful && status !== Status.Singular) keepScales(factors);
  if (status !== Status.Ok) return status;
  const leftOver = inheritedBy(factors, plan.frontCount);
  factors.leftOver = leftOver as f64;
  assemblePanel(factors, plan.frontCount, leftOver);
  return Status.Ok;
}
