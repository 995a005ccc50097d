/** Careful scales are dear, so later factorizations start from them for as long as they fit the matrix. */
import type { Doubles } from '../arrays';
import type { Factors } from './factors';
import { scaleByMatching } from './matched-scaling';
import { equilibrate } from './scaling';

/** Kept scales are dropped once the matrix has changed enough to move a plain scale by this factor. */
const GREATEST_DRIFT: f64 = 1024;

function isClose(scales: Doubles, earlier: Doubles, size: i32): bool {
  for (let i = 0; i < size; i++) {
    if (scales[i] > GREATEST_DRIFT * earlier[i] || earlier[i] > GREATEST_DRIFT * scales[i]) return false;
  }
  return true;
}

/** Sets `factors.scales`. False if a value is not finite, or if the zeros alone make the matrix singular. */
export function chooseScales(factors: Factors, careful: bool, work: Doubles): bool {
  const pattern = factors.plan.pattern;
  const values = factors.workspace.values.data;
  const scales = factors.scales.fill(1, pattern.size);
  if (!equilibrate(pattern, values, scales, work)) return false;
  factors.hasKeptScales = factors.hasKeptScales && !careful && isClose(scales, factors.plainScales, pattern.size);
  if (careful) {
    factors.plainScales.copy(scales, pattern.size);
    if (!scaleByMatching(pattern, values, scales)) return false;
  } else if (factors.hasKeptScales) scales.copy(factors.keptScales, pattern.size);
  else return true;
  return equilibrate(pattern, values, scales, work);
}

export function keepScales(factors: Factors): void {
  factors.keptScales.copy(factors.scales, factors.plan.pattern.size);
  factors.hasKeptScales = true;
}
