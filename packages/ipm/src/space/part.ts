/**
 * A kernel is a pass over long vectors, written for one of `count` equal parts of them. Parts write to places of their
 * own, so they can run side by side. Sums are taken part by part, and the number of parts depends on the model alone,
 * so results do not depend on who runs which.
 *
 * Each function has one long loop at most. V8 compiles a function in the middle of its first long loop, and that code
 * is left again at whatever follows the loop, which has not run yet: at worst in each later call.
 */
export interface Part {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Part = { index: 0, count: 1 };

/** The first and the end of a part's share of `length` entries. */
export function span(length: number, { index, count }: Part): [number, number] {
  return [Math.floor((length * index) / count), Math.floor((length * (index + 1)) / count)];
}

/** The same for entries that are grouped by variable, where group j begins at `starts[j]`. */
export function groupSpan(starts: Int32Array, from: number, to: number): [number, number] {
  const groups = starts.length - 1;
  return [starts[Math.min(from, groups)], starts[Math.min(to, groups)]];
}

export function copy(target: Float64Array, source: Float64Array, from: number, to: number): void {
  target.set(source.subarray(from, to), from);
}

/** The largest absolute value in a range, or NaN if there is one. */
export function largestIn(values: Float64Array, from: number, to: number): number {
  let largest = 0;
  for (let i = from; i < to; i++) {
    const size = Math.abs(values[i]);
    if (size <= largest) continue;
    if (Number.isNaN(size)) return size;
    largest = size;
  }
  return largest;
}

export function dotIn(a: Float64Array, b: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += a[i] * b[i];
  return sum;
}

export function absoluteSumIn(values: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += Math.abs(values[i]);
  return sum;
}

/** What a kernel finds, as the greatest values over its part and the sums over it. */
export interface Tally {
  readonly greatest: number[];
  readonly sums: number[];
}

export type Kernel<Task, Result extends Tally | undefined = Tally | undefined> = (task: Task, part: Part) => Result;

/** The tally of all parts, taken in their order. It overwrites the first. */
export function combine([total, ...others]: Tally[]): Tally {
  for (const { greatest, sums } of others) {
    for (let k = 0; k < greatest.length; k++) total.greatest[k] = Math.max(total.greatest[k], greatest[k]);
    for (let k = 0; k < sums.length; k++) total.sums[k] += sums[k];
  }
  return total;
}
