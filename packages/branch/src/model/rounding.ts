import type { SpecialOrderedSet } from '@optigraph/core';
import { type Box, clamp, type Problem } from './problem.js';

export const fractionOf = (value: number): number => Math.abs(value - Math.round(value));

/** The place of the one or two neighbours in a set that hold the most, and the share that the others hold. */
export function heaviestWindow(set: SpecialOrderedSet, x: Float64Array): { first: number; outside: number } {
  const sizes = Array.from(set.variables, (j) => Math.abs(x[j]));
  let [first, most, total] = [0, 0, 0];
  sizes.forEach((size, k) => {
    const held = size + (set.type === 2 ? (sizes[k + 1] ?? 0) : 0);
    if (held > most) [first, most] = [k, held];
    total += size;
  });
  return { first, outside: total > 0 ? (total - most) / total : 0 };
}

/** The farthest that an integer is from a whole number, or a set from its pattern. */
export function largestFraction({ integers, sets }: Problem, x: Float64Array): number {
  let largest = 0;
  for (const j of integers) largest = Math.max(largest, fractionOf(x[j]));
  for (const set of sets) largest = Math.max(largest, heaviestWindow(set, x).outside);
  return largest;
}

/** Holds variables at zero. Where a variable's bounds exclude that, they cross. */
export function holdAtZero({ lower, upper }: Box, variables: Iterable<number>): void {
  for (const j of variables) [lower[j], upper[j]] = [Math.max(lower[j], 0), Math.min(upper[j], 0)];
}

/** Narrows a box to the discrete choices nearest to x. */
export function fixChoices({ integers, sets }: Problem, box: Box, x: Float64Array): Box {
  const { lower, upper } = box;
  for (const j of integers)
    lower[j] = upper[j] = clamp(Math.round(x[j]), Math.ceil(lower[j]), Math.floor(upper[j])) + 0;
  for (const set of sets) {
    const { first } = heaviestWindow(set, x);
    holdAtZero(box, [...set.variables.subarray(0, first), ...set.variables.subarray(first + set.type)]);
  }
  return box;
}
