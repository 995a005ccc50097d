/**
 * Symmetric equilibration in the maximum norm (Ruiz 2001), by powers of two, so that it rounds nothing. The sweeps need
 * only the exponents of entries and scales, and so compute with integers.
 */
import type { Doubles, Ints } from '../arrays';
import type { Pattern } from '../pattern';
import { seatCount, share } from '../threads/crew';
import { ownLane, workStore } from '../workspace';

const MOST_SWEEPS = 8;
/** Each sweep about halves the spread of exponents. It is the last if it moves no scale by more binary digits. */
const SMALL_SHIFT = 8;
/** Entries or rows for each call, since an engine optimizes a function only between calls. */
const BATCH = 4096;
/** Each thread needs maxima of its own, and merging more of them would cost what it saves. */
const MOST_PARTS = 4;
const LEAST_PART = 30_000;
const EXPONENT_BIAS = 1023;
/** Keeps the product of two scales in range. */
const GREATEST_EXPONENT = 510;
/** Added to the exponent of an entry that is not zero, which makes it positive however it is scaled. */
const OFFSET = 4096;
/** The least that the leading bits of an infinity or a NaN are, without the sign. */
const NOT_FINITE = 0x7ff00000;

@unmanaged
export class Scaling {
  pattern: Pattern;
  values: Doubles;
  scales: Doubles;
  exponents: Ints;
  /** For each part of the entries, and each row: the largest scaled exponent, with `OFFSET`. */
  maxima: Ints;
  parts: i32;
  /** Any thread may set these, and none clears them. */
  poisoned: bool;
  moved: bool;

  /** Where a part of `length` things begins. */
  @inline
  startOf(part: i32, length: i32): i32 {
    return (((length as f64) * (part as f64)) / (this.parts as f64)) as i32;
  }

  measure(maxima: Ints, first: i32, last: i32): void {
    const rowIndices = this.pattern.rowIndices;
    const columnIndices = this.pattern.columnIndices;
    const exponents = this.exponents;
    const values = this.values;
    let greatest = 0;
    for (let k = first; k < last; k++) {
      const bits = load<i32>(values.at(k), 4) & 0x7fffffff;
      const i = rowIndices[k];
      const j = columnIndices[k];
      const level = ((bits >> 20) + exponents[i] + exponents[j] + (OFFSET - EXPONENT_BIAS)) & (-bits >> 31);
      greatest = max(greatest, bits);
      maxima[i] = max(maxima[i], level);
      maxima[j] = max(maxima[j], level);
    }
    if (greatest >= NOT_FINITE) this.poisoned = true;
  }

  /** Divides each scale by about the square root of its row's maximum. */
  rescale(first: i32, last: i32): void {
    const maxima = this.maxima;
    const exponents = this.exponents;
    for (let part = 1; part < this.parts; part++) {
      const others = maxima.from(part * this.pattern.size);
      for (let i = first; i < last; i++) maxima[i] = max(maxima[i], others[i]);
    }
    let moved = 0;
    for (let i = first; i < last; i++) {
      const shift = select<i32>(0, (maxima[i] - OFFSET + 1) >> 1, maxima[i] === 0);
      exponents[i] = clampExponent(exponents[i] - shift);
      moved |= (shift * shift > SMALL_SHIFT * SMALL_SHIFT) as i32;
    }
    if (moved) this.moved = true;
  }

  multiply(first: i32, last: i32): void {
    const rowIndices = this.pattern.rowIndices;
    const columnIndices = this.pattern.columnIndices;
    const scales = this.scales;
    const values = this.values;
    for (let k = first; k < last; k++) values[k] *= scales[rowIndices[k]] * scales[columnIndices[k]];
  }

  /** Improves on `exponents`. False if a value is not finite. */
  equilibrate(): bool {
    this.moved = true;
    for (let sweep = 0; sweep < MOST_SWEEPS && this.moved; sweep++) {
      share(measurePart, changetype<usize>(this), this.parts);
      if (this.poisoned) return false;
      this.moved = false;
      share(rescalePart, changetype<usize>(this), this.parts);
    }
    return true;
  }

  /** Sets `scales`, whose trailing bits are always zero, from `exponents`. */
  writeScales(): void {
    const scales = this.scales;
    const exponents = this.exponents;
    for (let i = 0, size = this.pattern.size; i < size; i++) {
      store<i32>(scales.at(i), (exponents[i] + EXPONENT_BIAS) << 20, 4);
    }
  }

  /** Scales the values in place. */
  apply(): void {
    this.writeScales();
    share(multiplyPart, changetype<usize>(this), this.parts);
  }
}

export function clampExponent(exponent: i32): i32 {
  return min(max(exponent, -GREATEST_EXPONENT), GREATEST_EXPONENT);
}

export function exponentOf(scales: Doubles, index: i32): i32 {
  return (load<i32>(scales.at(index), 4) >> 20) - EXPONENT_BIAS;
}

function measurePart(context: usize, part: i32): void {
  const scaling = changetype<Scaling>(context);
  const size = scaling.pattern.size;
  const count = scaling.pattern.entryCount;
  const maxima = scaling.maxima.from(part * size);
  memory.fill(maxima.at(0), 0, (size as usize) << 2);
  for (let k = scaling.startOf(part, count), end = scaling.startOf(part + 1, count); k < end; k += BATCH) {
    scaling.measure(maxima, k, min(k + BATCH, end));
  }
}

function rescalePart(context: usize, part: i32): void {
  const scaling = changetype<Scaling>(context);
  const size = scaling.pattern.size;
  for (let i = scaling.startOf(part, size), end = scaling.startOf(part + 1, size); i < end; i += BATCH) {
    scaling.rescale(i, min(i + BATCH, end));
  }
}

function multiplyPart(context: usize, part: i32): void {
  const scaling = changetype<Scaling>(context);
  const count = scaling.pattern.entryCount;
  for (let k = scaling.startOf(part, count), end = scaling.startOf(part + 1, count); k < end; k += BATCH) {
    scaling.multiply(k, min(k + BATCH, end));
  }
}

/** Starts from scales of 1. The result lives in the work space, until the first front or solve. */
export function beginScaling(pattern: Pattern, values: Doubles, scales: Doubles): Scaling {
  const size = pattern.size;
  const scaling = changetype<Scaling>(ownLane().product);
  scaling.pattern = pattern;
  scaling.values = values;
  scaling.scales = scales;
  scaling.parts = max(1, min(min(seatCount(), MOST_PARTS), pattern.entryCount / LEAST_PART));
  scaling.exponents = changetype<Ints>(workStore.reserve((((scaling.parts + 1) as f64) * (size as f64)) / 2 + 1));
  scaling.maxima = scaling.exponents.from(size);
  scaling.poisoned = false;
  memory.fill(scaling.exponents.at(0), 0, (size as usize) << 2);
  return scaling;
}
