/**
 * Eliminates what it stably can of a front's candidates, with 1×1 and 2×2 threshold pivots (Duff and Reid 1983).
 *
 * The candidates' columns hold the lower triangle. A column is brought up to date only when it is tried, and into a
 * spare column, so a failure leaves nothing to undo. If it is taken it stays there, as W = L·D, and its old place
 * becomes spare: so the same memory is `panel` for the candidates and, two columns to the left, `eliminated`.
 *
 *       pivots   spare   candidates
 *     ┌ W W W    · ·     A A A ┐  `width` rows
 *     └ W W W    · ·     A A A ┘  rows below
 *
 * After each block of pivots the other candidates are updated at the speed of a matrix product.
 */
import { type Doubles, type Ints, larger, padded } from '../arrays';
import { prepareTwoRows, subtractCombinations } from '../dense/column-pairs';
import { copyColumn, largestMagnitude, subtractCombination } from '../dense/columns';
import { subtractOuterProduct } from '../dense/outer-product';
import { ownLane } from '../workspace';
import { Status } from './status';

/** Pivots in a block. A panel that exceeds the cache takes more, to pass over it less often. */
const BLOCK = 16;
const LARGE_BLOCK = 31;
const LARGE_PANEL: f64 = 1e5;
/** Entries of L up to this size are good enough to end the search for a better pivot. */
const GOOD_GROWTH: f64 = 10;
/** Candidates that would give larger entries than this wait until all others have been tried. */
const FAIR_GROWTH: f64 = 1e3;
/** A coupling this small, in the scaled matrix, may be rounding error, and needs a closer look. */
const SUSPECT: f64 = 1e-9;
/** No pivot is smaller, so that products of a few stay in range. The scaled matrix has entries near 1. */
export const TINY: f64 = 1e-100;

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
  /** Its number in the plan, and how many of its candidates its children have delayed. */
  index: i32;
  inherited: i32;
  /** What it leaves to its parent; see `updates.ts`. */
  passed: Doubles;
  panel: Doubles;
  eliminated: Doubles;
  stride: i32;
  width: i32;
  height: i32;
  /** The place of each row in the work vector. */
  rows: Ints;
  /** For each row, the sum of the magnitudes of all that has gone into its diagonal entry. */
  magnitudes: Doubles;
  /** A sum that is smaller than its terms by this factor counts as rounding error. */
  noise: f64;
  /** D⁻¹, laid out as in `FrontRecord`. */
  inverse: Doubles;
  pivotCount: i32;
  negativeCount: i32;
  /** The pivots before this one have been applied to all candidates. */
  applied: i32;
  first: Column;
  second: Column;
  /** Room for one strip, and for a few sums. */
  strip: Doubles;
  sums: Doubles;

  /** No entry of L will exceed `growthLimit`. It stops at more than `maxNegative` negative pivots. */
  eliminate(growthLimit: f64, maxNegative: i32): Status {
    const width = this.width;
    this.pivotCount = 0;
    this.negativeCount = 0;
    this.applied = 0;
    const block = (width as f64) * (this.height as f64) > LARGE_PANEL ? LARGE_BLOCK : BLOCK;
    let limit = min(FAIR_GROWTH, growthLimit);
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
      const planned = candidate === this.pivotCount && remaining >= 2 && this.takeNextTwo(min(FAIR_GROWTH, limit));
      const trial = planned ? Trial.Taken : this.attempt(candidate, limit);
      if (trial === Trial.Singular) return Status.Singular;
      if (this.negativeCount > maxNegative) return Status.TooManyNegative;
      refusals = trial === Trial.Taken ? 0 : refusals + 1;
      if (this.pivotCount - this.applied >= block && width - this.pivotCount > 4) this.applyBlock();
    }
    if (this.pivotCount === width) return Status.Ok;
    if (width === this.height) return Status.Singular;
    if (this.applied < this.pivotCount) this.applyBlock();
    return Status.Ok;
  }

  /** The usual case: the next two candidates, partners if the analysis gave them one, make a good pivot as they stand. */
  takeNextTwo(limit: f64): bool {
    const top = this.pivotCount;
    const stride = this.stride;
    const source = this.panel.from(top * stride + top);
    const inverse = this.inverse;
    const count = top - this.applied;
    const pending = this.eliminated.from(this.applied * stride + top);
    const sums = this.sums;
    prepareTwoRows(pending, stride, count, inverse.from(2 * this.applied), this.strip, sums);
    const firstMagnitude = this.magnitudes[top] + sums[4];
    const secondMagnitude = this.magnitudes[top + 1] + sums[5];
    const a = this.withoutNoise(source[0] - sums[0], firstMagnitude);
    const b = source[1] - sums[2];
    const c = this.withoutNoise(source[stride + 1] - sums[1], secondMagnitude);
    const determinant = a * c - b * b;
    if (!(abs(determinant) > 0.25 * b * b) || (a * c === 0 && abs(b) < SUSPECT)) return false;

    const result = this.eliminated.from(top * stride + top);
    const rows = padded(this.height - top - 2);
    subtractCombinations(result.from(2), source.from(2), rows, pending.from(2), stride, this.strip, count, sums);
    const growth = larger(abs(c) * sums[0] + abs(b) * sums[1], abs(b) * sums[0] + abs(a) * sums[1]);
    if (!(growth <= limit * abs(determinant) && abs(determinant) < f64.POSITIVE_INFINITY)) return false;
    result[1] = b;
    this.recordPair(a, b, c, determinant);
    return true;
  }

  /** Takes the best of the candidate, the candidate to which it is most strongly coupled, and both together. */
  attempt(candidate: i32, limit: f64): Trial {
    const first = this.first;
    first.entries = this.eliminated.from(this.pivotCount * this.stride);
    this.update(first, candidate);
    const a = first.diagonal;
    if (!(abs(a) + first.largest < f64.POSITIVE_INFINITY)) return Trial.Singular;
    if (a === 0 && first.largest <= this.noise * min(first.magnitude, 1) + TINY) return Trial.Singular;
    if (first.largest <= min(GOOD_GROWTH, limit) * abs(a)) return this.takeSingle(first, candidate);

    const growth = first.largest / abs(a);
    const partner = this.strongestCoupling(first, abs(a));
    if (partner < 0) return growth <= limit ? this.takeSingle(first, candidate) : Trial.Refused;

    const second = this.second;
    second.entries = first.entries.from(this.stride);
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
  withoutNoise(diagonal: f64, magnitude: f64): f64 {
    return abs(diagonal) <= this.noise * magnitude + TINY ? 0 : diagonal;
  }

  @inline
  largestOf(column: Column): f64 {
    return largestMagnitude(column.entries.from(this.pivotCount), padded(this.height - this.pivotCount));
  }

  update(column: Column, candidate: i32): void {
    const stride = this.stride;
    const top = this.pivotCount;
    const source = this.panel.from(candidate * stride);
    for (let j = top; j < candidate; j++) source[j] = this.panel[j * stride + candidate];
    const row = this.eliminated.from(candidate);

    const inverse = this.inverse;
    const applied = this.applied;
    const factors = this.strip.from(-applied);
    let magnitude = this.magnitudes[candidate];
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
    const pending = this.eliminated.from(applied * stride + top);
    const rows = padded(this.height - top);
    subtractCombination(entries.from(top), source.from(top), rows, pending, stride, this.strip, top - applied);
    const diagonal = entries[candidate];
    entries[candidate] = 0;
    column.diagonal = this.withoutNoise(diagonal, magnitude);
    column.magnitude = magnitude;
    column.largest = this.largestOf(column);
  }

  takeSingle(column: Column, candidate: i32): Trial {
    const top = this.pivotCount;
    if (candidate !== top) this.promote(candidate, top);
    if (column === this.second) {
      copyColumn(this.first.entries.from(top), column.entries.from(top), padded(this.height - top));
    }
    this.inverse[2 * top] = 1 / column.diagonal;
    this.inverse[2 * top + 1] = 0;
    this.negativeCount += (column.diagonal < 0) as i32;
    this.pivotCount = top + 1;
    return Trial.Taken;
  }

  takePair(candidate: i32, partner: i32, determinant: f64): Trial {
    const top = this.pivotCount;
    const coupling = this.first.entries[partner];
    if (candidate !== top) this.promote(candidate, top);
    const moved = partner === top ? candidate : partner;
    if (moved !== top + 1) this.promote(moved, top + 1);
    this.recordPair(this.first.diagonal, coupling, this.second.diagonal, determinant);
    return Trial.Taken;
  }

  @inline
  recordPair(a: f64, b: f64, c: f64, determinant: f64): void {
    const reciprocal = 1 / determinant;
    const inverse = this.inverse.from(2 * this.pivotCount);
    inverse[0] = c * reciprocal;
    inverse[1] = -b * reciprocal;
    inverse[2] = a * reciprocal;
    inverse[3] = 0;
    this.negativeCount += select<i32>(1, 2 * ((a < 0) as i32), determinant < 0);
    this.pivotCount += 2;
  }

  /** Exchanges a candidate with an earlier one. The candidate's own column is not moved: it is about to be replaced. */
  promote(candidate: i32, position: i32): void {
    const panel = this.panel;
    const stride = this.stride;
    const displaced = panel.from(position * stride);
    const vacated = panel.from(candidate * stride);
    for (let j = 0; j < this.pivotCount + 2; j++) exchange(this.eliminated.from(j * stride), position, candidate);
    for (let j = position + 1; j < candidate; j++) panel[j * stride + candidate] = displaced[j];
    copyColumn(vacated.from(candidate), displaced.from(candidate), padded(this.height - candidate));
    vacated[candidate] = displaced[position];
    const unknown = this.rows[candidate];
    this.rows[candidate] = this.rows[position];
    this.rows[position] = unknown;
    exchange(this.magnitudes, position, candidate);
  }

  applyBlock(): void {
    const top = this.pivotCount;
    const count = top - this.applied;
    const stride = this.stride;
    const rows = padded(this.height - top);
    subtractOuterProduct(
      this.panel.from(top * stride + top),
      stride,
      rows,
      0,
      this.width - top,
      this.eliminated.from(this.applied * stride + top),
      stride,
      count,
      this.inverse.from(2 * this.applied),
      ownLane().strips.reserve((rows as f64) * (count as f64)),
      this.magnitudes.from(top),
      false,
    );
    this.applied = top;
  }
}

/** The calling thread's front. */
export function ownFront(): Front {
  const front = changetype<Front>(ownLane().front);
  front.first = changetype<Column>(ownLane().front + 128);
  front.second = changetype<Column>(ownLane().front + 160);
  return front;
}

function exchange(entries: Doubles, i: i32, j: i32): void {
  const entry = entries[i];
  entries[i] = entries[j];
  entries[j] = entry;
}
