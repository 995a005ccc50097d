/**
 * Tells tiny pivots that are rounding error, as dependent constraints leave them, from those that are tiny by right, as
 * in a barrier method's last iterations. Size alone cannot: the two ranges overlap.
 *
 * A pivot d should equal zᵀAz for z = L⁻ᵀe. It is noise if it does not, or if rounding A's entries could change that
 * sum by as much: by ε·|z|ᵀ|A||z|. Neither test depends on the scaling. One solve serves all tiny pivots together, each
 * z weighted so that its own zᵀAz should be near ±1.
 */
import type { Doubles } from '../arrays';
import { valueStore } from '../workspace';
import type { Factors, FrontRecord } from './factors';
import { backward, vectorOf, workVectorOf } from './substitute';

/** The entries of D⁻¹, in the scaled matrix, from which on a pivot is tested. */
const SUSPECT_INVERSE: f64 = 1e12;
/** A few times less than 1/ε, since rounding errors add up. */
const GREATEST_CANCELLATION: f64 = 1e14;
const GREATEST_MISMATCH: f64 = 0.25;
const GOLDEN_RATIO: f64 = 1.618033988749895;

/** Sets `x` to the weighted Lᵀz of a front's tiny pivots, and returns xᵀDx. */
function seedSuspects(record: FrontRecord, x: Doubles): f64 {
  let expected: f64 = 0;
  const inverse = record.inverse;
  const pivots = record.pivots;
  for (let t = 0; t < record.pivotCount; t++) {
    const first = inverse[2 * t];
    const coupling = inverse[2 * t + 1];
    const second = coupling === 0 ? 0 : inverse[2 * t + 2];
    const largest = max(abs(coupling), max(abs(first), abs(second)));
    if (largest >= SUSPECT_INVERSE) {
      // Uneven weights keep the vectors of a symmetric model from cancelling.
      const turn = GOLDEN_RATIO * (pivots[t] as f64);
      const weight = (1 + (turn - Math.floor(turn)) / 2) / Math.sqrt(largest);
      // The direction of the smaller eigenvalue, roughly: a column of D⁻¹, or both if its diagonal is small.
      const useFirst = abs(first) === largest || abs(second) < largest ? weight : 0;
      const useSecond = abs(first) < largest ? weight : 0;
      const firstEntry = useFirst * first + useSecond * coupling;
      const secondEntry = useFirst * coupling + useSecond * second;
      x[pivots[t]] = firstEntry;
      if (coupling !== 0) x[pivots[t + 1]] = secondEntry;
      expected += useFirst * firstEntry + useSecond * secondEntry;
    }
    if (coupling !== 0) t++;
  }
  return expected;
}

function hasSuspects(factors: Factors): bool {
  for (let task = 0; task < factors.plan.taskCount; task++) {
    if (factors.portion(task).largestInverse >= SUSPECT_INVERSE) return true;
  }
  return false;
}

/** Only right after a factorization, whose values are still in the work space. The pivots of bundles are exact. */
export function pivotsAreNoise(factors: Factors): bool {
  if (!hasSuspects(factors)) return false;
  const pattern = factors.plan.pattern;
  const values = valueStore.data;
  const seeds = workVectorOf(factors);
  seeds.clear(pattern.size);
  let expected: f64 = 0;
  for (let index = 0; index < factors.plan.frontCount; index++) expected += seedSuspects(factors.record(index), seeds);
  backward(factors);
  const z = vectorOf(factors);
  for (let i = 0; i < pattern.size; i++) z[i] /= factors.scales[i];
  let sum: f64 = 0;
  let magnitude: f64 = 0;
  for (let k = 0, count = pattern.entryCount; k < count; k++) {
    const i = pattern.rowIndices[k];
    const j = pattern.columnIndices[k];
    const term = z[i] * values[k] * z[j];
    sum += i === j ? term : 2 * term;
    magnitude += abs(term);
  }
  return !(magnitude < GREATEST_CANCELLATION && abs(sum - expected) < GREATEST_MISMATCH);
}
