/**
 * Eliminates what it stably can of a front's candidates, with 1×1 and 2×2 threshold pivots (Duff and Reid 1983).
 *
 *           pivots  candidates
 *         ┌ W                   ┐
 *         │ W       A           │  `width` rows
 *         └ W       A           ┘  rows below
 *
 * The panel holds the lower triangle by columns, and an eliminated column holds W = L·D. A candidate's column is
 * brought up to date only when it is tried, and off to the side, so a failure leaves nothing to undo. After each block
 * of pivots the other candidates are updated at the speed of a matrix product.
 */
import { type Doubles, type Ints, larger, padded, type Store } from '../arrays';
import { copyColumn, largestMagnitude, subtractCombination } from '../dense/columns';
import { packStrip, subtractProduct } from '../dense/strips';
import { tuned } from '../tune';

export const BLOCK = 24;
/** Entries of L up to this size are good enough to end the search for a better pivot. */
const GOOD_GROWTH: f64 = 10;
/** Candidates that would give larger entries than this wait until all others have been tried. */
const FAIR_GROWTH: f64 = 1e3;
/** A sum that is smaller than its terms by this factor is rounding error. */
const NOISE: f64 = 1e-15;
/** No pivot is smaller, so that products of a few stay in range. The scaled matrix has entries near 1. */
const TINY: f64 = 1e-100;

enum Trial {
  Taken,
  Refused,
  Singular,
}

/** A candidate's column, brought up to date. */
@unmanaged
export class Column {
  /** Indexed by the front's rows, with zero at the diagonal. */
  entries: Doubles;
  /** Zero if it is only rounding error. */
  diagonal: f64;
  /** The size of the terms that went into the diagonal. */
  magnitude: f64;
  largest: f64;
}

@unmanaged
export class Front {
  panel: Doubles;
  stride: i32;
  width: i32;
  height: i32;
  /** The unknown in each row. */
  rows: Ints;
  /** For each unknown, the sum of the magnitudes of all that has gone into its diagonal entry. */
  magnitudes: Doubles;
  /** D⁻¹, laid out as in `FrontRecord`. */
  inverse: Doubles;
  pivotCount: i32;
  negativeCount: i32;
  /** The pivots before this one have been applied to all candidates. */
  applied: i32;
  first: Column;
  second: Column;
  /** Room for one strip, and for four sums. */
  strip: Doubles;
  sums: Doubles;
  blockStrips: Store;

  /** No entry of L will exceed `growthLimit`. False if the matrix has turned out singular. */
  eliminate(growthLimit: f64): bool {
    const width = this.width;
    this.pivotCount = 0;
    this.negativeCount = 0;
    this.applied = 0;
    let limit = min(tuned(7, FAIR_GROWTH), growthLimit);
    for (let candidate = 0, refusals = 0; this.pivotCount < width; candidate++) {
      const remaining = width - this.pivotCount;
      candidate = max(candidate, this.pivotCount);
      // Where nothing lies below, a fair pivot always exists, and is worth another round.
      const exhausted = width === this.height ? refusals >= remaining : candidate === width || remaining <= 2;
      if (exhausted && limit < growthLimit) {
        limit = growthLimit;
        refusals = 0;
      }
      if (refusals >= remaining) break;
      if (candidate === width) candidate = this.pivotCount;
      const trial = this.attempt(candidate, limit);
      if (trial === Trial.Singular) return false;
      refusals = trial === Trial.Taken ? 0 : refusals + 1;
      if (this.pivotCount - this.applied >= BLOCK && width - this.pivotCount > 4) this.applyBlock();
    }
    if (this.pivotCount < width && this.applied < this.pivotCount) this.applyBlock();
    return true;
  }

  /** Takes the best of the candidate, the candidate to which it is most strongly coupled, and both together. */
  attempt(candidate: i32, limit: f64): Trial {
    const first = this.first;
    this.update(first, candidate);
    const a = first.diagonal;
    if (!(abs(a) + first.largest < f64.POSITIVE_INFINITY)) return Trial.Singular;
    if (a === 0 && first.largest <= NOISE * min(first.magnitude, 1) + TINY) return Trial.Singular;
    if (first.largest <= min(tuned(6, GOOD_GROWTH), limit) * abs(a)) return this.takeSingle(first, candidate);

    const growth = first.largest / abs(a);
    const partner = this.strongestCoupling(first, abs(a));
    if (partner < 0) return growth <= limit ? this.takeSingle(first, candidate) : Trial.Refused;

    const second = this.second;
    this.update(second, partner);
    const b = first.entries[partner];
    const c = second.diagonal;
    const partnerGrowth = second.largest / abs(c);
    const determinant = a * c - b * b;
    let pairGrowth = f64.POSITIVE_INFINITY;
    // A pair that is not clearly indefinite is no better than its two halves in turn.
    if (abs(a * c) < 0.5 * b * b) {
      first.entries[partner] = 0;
      second.entries[candidate] = 0;
      const firstRest = this.largestOf(first);
      const secondRest = this.largestOf(second);
      first.entries[partner] = b;
      second.entries[candidate] = b;
      const firstGrowth = abs(c) * firstRest + abs(b) * secondRest;
      pairGrowth = larger(firstGrowth, abs(b) * firstRest + abs(a) * secondRest) / abs(determinant);
    }
    if (pairGrowth <= limit && !(growth < pairGrowth || partnerGrowth < pairGrowth)) {
      return this.takePair(candidate, partner, determinant);
    }
    if (partnerGrowth <= limit && partnerGrowth < growth) return this.takeSingle(second, partner);
    return growth <= limit ? this.takeSingle(first, candidate) : Trial.Refused;
  }

  /** The candidate with the largest entry in this column, if that exceeds `least`; otherwise −1. */
  @inline
  strongestCoupling(column: Column, least: f64): i32 {
    const entries = column.entries;
    let largest = larger(least, TINY);
    let best = -1;
    for (let row = this.pivotCount, end = this.width; row < end; row++) {
      if (abs(entries[row]) > largest) {
        largest = abs(entries[row]);
        best = row;
      }
    }
    return best;
  }

  @inline
  largestOf(column: Column): f64 {
    return largestMagnitude(column.entries.from(this.pivotCount), padded(this.height - this.pivotCount));
  }

  update(column: Column, candidate: i32): void {
    const stride = this.stride;
    const top = this.pivotCount;
    const source = this.panel.from(candidate * stride);
    const row = this.panel.from(candidate);
    for (let j = top; j < candidate; j++) source[j] = row[j * stride];

    const inverse = this.inverse;
    const applied = this.applied;
    const factors = this.strip.from(-applied);
    let magnitude = this.magnitudes[this.rows[candidate]];
    for (let t = applied; t < top; t++) {
      const entry = row[t * stride];
      const coupling = inverse[2 * t + 1];
      let factor = entry * inverse[2 * t];
      if (coupling === 0) factors[t] = factor;
      else {
        const next = row[(t + 1) * stride];
        const nextFactor = entry * coupling + next * inverse[2 * t + 2];
        factor += next * coupling;
        factors[t++] = factor;
        factors[t] = nextFactor;
        magnitude += abs(nextFactor * next);
      }
      magnitude += abs(factor * entry);
    }
    const entries = column.entries;
    const pending = this.panel.from(applied * stride + top);
    const rows = padded(this.height - top);
    subtractCombination(entries.from(top), source.from(top), rows, pending, stride, this.strip, top - applied);
    const diagonal = entries[candidate];
    entries[candidate] = 0;
    column.diagonal = abs(diagonal) <= tuned(8, NOISE) * magnitude + TINY ? 0 : diagonal;
    column.magnitude = magnitude;
    column.largest = this.largestOf(column);
  }

  takeSingle(column: Column, candidate: i32): Trial {
    const top = this.pivotCount;
    if (candidate !== top) this.promote(candidate, top);
    this.keepColumn(column, top);
    this.inverse[2 * top] = 1 / column.diagonal;
    this.inverse[2 * top + 1] = 0;
    this.negativeCount += (column.diagonal < 0) as i32;
    this.pivotCount = top + 1;
    return Trial.Taken;
  }

  takePair(candidate: i32, partner: i32, determinant: f64): Trial {
    const top = this.pivotCount;
    const reciprocal = 1 / determinant;
    const inverse = this.inverse.from(2 * top);
    inverse[0] = this.second.diagonal * reciprocal;
    inverse[1] = -this.first.entries[partner] * reciprocal;
    inverse[2] = this.first.diagonal * reciprocal;
    inverse[3] = 0;
    if (candidate !== top) this.promote(candidate, top);
    const moved = partner === top ? candidate : partner;
    if (moved !== top + 1) this.promote(moved, top + 1);
    this.keepColumn(this.first, top);
    this.keepColumn(this.second, top + 1);
    this.negativeCount++;
    this.pivotCount = top + 2;
    return Trial.Taken;
  }

  @inline
  keepColumn(column: Column, position: i32): void {
    const top = this.pivotCount;
    copyColumn(this.panel.from(position * this.stride + top), column.entries.from(top), padded(this.height - top));
  }

  /** Exchanges a candidate with an earlier one. The candidate's own column is not moved: it is about to be replaced. */
  promote(candidate: i32, position: i32): void {
    const panel = this.panel;
    const stride = this.stride;
    const displaced = panel.from(position * stride);
    const vacated = panel.from(candidate * stride);
    for (let j = 0; j < position; j++) exchange(panel.from(j * stride), position, candidate);
    for (let j = position + 1; j < candidate; j++) panel[j * stride + candidate] = displaced[j];
    copyColumn(vacated.from(candidate), displaced.from(candidate), padded(this.height - candidate));
    vacated[candidate] = displaced[position];
    exchange(this.first.entries, position, candidate);
    exchange(this.second.entries, position, candidate);
    const unknown = this.rows[candidate];
    this.rows[candidate] = this.rows[position];
    this.rows[position] = unknown;
  }

  applyBlock(): void {
    const top = this.pivotCount;
    const count = top - this.applied;
    const stride = this.stride;
    const rows = padded(this.height - top);
    const strips = this.blockStrips.reserve((rows as f64) * (count as f64));
    const source = this.panel.from(this.applied * stride + top);
    const inverse = this.inverse.from(2 * this.applied);
    for (let row = rows - 4; row >= 0; row -= 4) {
      const l = strips.from(row * count);
      packStrip(source.from(row), stride, count, inverse, l, this.strip, this.sums);
      const column = top + row;
      if (column >= this.width) continue;
      for (let i = column; i < min(column + 4, this.width); i++) this.magnitudes[this.rows[i]] += this.sums[i - column];
      subtractProduct(
        this.panel.from(column * stride + column),
        stride,
        l,
        (rows - row) >> 2,
        this.strip,
        count,
        false,
      );
    }
    this.applied = top;
  }
}

function exchange(entries: Doubles, i: i32, j: i32): void {
  const entry = entries[i];
  entries[i] = entries[j];
  entries[j] = entry;
}
