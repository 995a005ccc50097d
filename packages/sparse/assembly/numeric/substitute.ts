/** The triangular solves. The host puts the right-hand side in the work vector and takes the result from there. */
import { type Doubles, padded } from '../arrays';
import { addTransposedProduct, multiplyStrip } from '../dense/strip-vector';
import type { Factors, FrontRecord } from './factors';
import { prefetch, WINDOW } from './prefetch';

const product = changetype<Doubles>(memory.data(32, 16));

/** Solves with L and then with D. `local` has room for the pivots, padded. */
function forwardFront(record: FrontRecord, x: Doubles, local: Doubles): void {
  const count = record.pivotCount;
  const pivots = record.pivots;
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

function scale(factors: Factors, x: Doubles): void {
  const scales = factors.scales;
  for (let i = 0, size = factors.plan.pattern.size; i < size; i++) x[i] *= scales[i];
}

export function vectorOf(factors: Factors): Doubles {
  return factors.workspace.vector.reserve((factors.plan.pattern.size + 1) as f64);
}

function localOf(factors: Factors): Doubles {
  return factors.workspace.front.reserve((2 * factors.widest + 8) as f64);
}

export function forward(factors: Factors): void {
  const x = vectorOf(factors);
  const local = localOf(factors);
  scale(factors, x);
  x[factors.plan.pattern.size] = 0;
  for (let index = 0; index < factors.plan.frontCount; index++) forwardFront(factors.record(index), x, local);
}

/** Solves with Lᵀ, in the scaled unknowns. */
export function solveTransposed(factors: Factors): void {
  const x = vectorOf(factors);
  const local = localOf(factors);
  const spare = factors.plan.pattern.size;
  x[spare] = 0;
  const offsets = factors.recordOffsets;
  const count = factors.plan.frontCount;
  for (let index = count - 1, fetched = offsets[count]; index >= 0; index--) {
    if (offsets[index] < fetched) {
      const start = max(offsets[index] - WINDOW, 0);
      prefetch(factors.records.data, start, fetched);
      fetched = start;
    }
    backwardFront(factors.record(index), x, local, spare);
  }
}

export function backward(factors: Factors): void {
  solveTransposed(factors);
  scale(factors, vectorOf(factors));
}
