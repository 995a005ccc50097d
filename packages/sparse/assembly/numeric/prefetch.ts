/**
 * With many solvers in a thread, factors come from main memory, and a kernel that does not go through them in rising
 * order mostly waits.
 * WebAssembly has no prefetch instruction, but a loop that does nothing except read keeps many lines in flight.
 */
import type { Doubles } from '../arrays';
import { ownLane } from '../workspace';

/** Doubles to fetch ahead, and at most at once: well within a second-level cache. */
export const WINDOW = 4096;
const MOST = 32_768;
const LINE = 64;

/** Brings `length` entries into the cache, or the first ones if they are many. */
export function prefetch(array: Doubles, length: i32): void {
  if (!ASC_FEATURE_SIMD) return;
  const quarter = ((min(length, MOST) as usize) << 1) & ~((LINE - 1) as usize);
  let bits = 0;
  // Four streams, since the processor's own prefetcher starts afresh on every page.
  for (let at = array.at(0), end = at + quarter; at < end; at += LINE) {
    bits |= load<i32>(at) | load<i32>(at + quarter) | load<i32>(at + 2 * quarter) | load<i32>(at + 3 * quarter);
  }
  // Or else the reading would be optimized away.
  ownLane().sink = bits;
}
