import type { Doubles, Ints } from '../arrays';

/** From this many rows on, slots mostly come in runs. */
const LONG = 24;

function addTwo(to: usize, from: usize): void {
  if (ASC_FEATURE_SIMD) v128.store(to, f64x2.add(v128.load(to), v128.load(from)));
}

function addOne(to: usize, from: usize): void {
  store<f64>(to, load<f64>(to) + load<f64>(from));
}

/**
 * Adds columns `first` to `last` − 1 of the lower triangle of `source`, which has this `size`, into `target`.
 * `slots[i]`, increasing, is the target's row and column for the source's i. Above the diagonals nothing is defined,
 * which lets four columns share one pass over the slots.
 */
export function extendAdd(
  target: Doubles,
  targetStride: i32,
  source: Doubles,
  stride: i32,
  size: i32,
  slots: Ints,
  first: i32,
  last: i32,
): void {
  const step = (stride as usize) << 3;
  const end = slots.at(size);
  let j = first;
  for (; j + 4 <= last; j += 4) {
    const to0 = target.at(slots[j] * targetStride);
    const to1 = target.at(slots[j + 1] * targetStride);
    const to2 = target.at(slots[j + 2] * targetStride);
    const to3 = target.at(slots[j + 3] * targetStride);
    const paired: usize = ASC_FEATURE_SIMD && size >= LONG ? end - 4 : 0;
    for (let slot = slots.at(j), from = source.at(j * stride + j); slot < end; ) {
      const row = (load<i32>(slot) as usize) << 3;
      if (slot < paired && load<i32>(slot, 4) === load<i32>(slot) + 1) {
        addTwo(to0 + row, from);
        addTwo(to1 + row, from + step);
        addTwo(to2 + row, from + 2 * step);
        addTwo(to3 + row, from + 3 * step);
        slot += 8;
        from += 16;
      } else {
        addOne(to0 + row, from);
        addOne(to1 + row, from + step);
        addOne(to2 + row, from + 2 * step);
        addOne(to3 + row, from + 3 * step);
        slot += 4;
        from += 8;
      }
    }
  }
  for (; j < last; j++) {
    const to = target.from(slots[j] * targetStride);
    const from = source.from(j * stride);
    for (let i = j; i < size; i++) to[slots[i]] += from[i];
  }
}
