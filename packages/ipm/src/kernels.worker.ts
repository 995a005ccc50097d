import type { Tally } from './kernels/part.js';
import { KERNELS, runParts } from './kernels/registry.js';

/** What a `Team` starts on each of its workers. */
export default function createMember(): object {
  return {
    run: (kernel: number, task: never, first: number, end: number, count: number): (Tally | undefined)[] =>
      runParts(KERNELS[kernel], task, first, end, count),
  };
}
