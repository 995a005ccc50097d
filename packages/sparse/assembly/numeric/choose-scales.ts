/** Careful scales are dear, so later factorizations start from them for as long as they fit the matrix. */
import { type Ints, keepInts } from '../arrays';
import { closeScope, openScope } from '../host';
import { valueStore } from '../workspace';
import type { Factors } from './factors';
import { scaleByMatching } from './matched-scaling';
import { beginScaling, exponentOf } from './scaling';

/** Kept scales are dropped once the matrix has changed enough to move a plain scale by more binary digits. */
const GREATEST_DRIFT = 10;

function isClose(exponents: Ints, earlier: Ints, size: i32): bool {
  for (let i = 0; i < size; i++) if (abs(exponents[i] - earlier[i]) > GREATEST_DRIFT) return false;
  return true;
}

/**
 * Sets `factors.scales`, and scales the values. False if one is not finite, or if the zeros alone make the matrix
 * singular.
 */
export function chooseScales(factors: Factors, careful: bool): bool {
  const size = factors.plan.pattern.size;
  const scaling = beginScaling(factors.plan.pattern, valueStore.data, factors.scales);
  const exponents = scaling.exponents;
  if (!scaling.equilibrate()) return false;
  factors.hasKeptScales = factors.hasKeptScales && !careful && isClose(exponents, factors.plainExponents, size);
  if (careful) {
    if (changetype<usize>(factors.plainExponents) === 0) {
      factors.plainExponents = keepInts(2 * size);
      factors.keptExponents = factors.plainExponents.from(size);
    }
    factors.plainExponents.copy(exponents, size);
    openScope();
    const possible = scaleByMatching(scaling);
    closeScope();
    if (!possible) return false;
  } else if (factors.hasKeptScales) exponents.copy(factors.keptExponents, size);
  if (careful || factors.hasKeptScales) scaling.equilibrate();
  scaling.apply();
  return true;
}

export function keepScales(factors: Factors): void {
  for (let i = 0; i < factors.plan.pattern.size; i++) factors.keptExponents[i] = exponentOf(factors.scales, i);
  factors.hasKeptScales = true;
}
