import type { Inertia } from '@optigraph/core';

/** The inertia of a block diagonal matrix, which is known only if that of every block is. */
export function addInertias(parts: readonly (Inertia | undefined)[]): Inertia | undefined {
  let [positive, negative, zero] = [0, 0, 0];
  for (const part of parts) {
    if (!part) return undefined;
    positive += part.positive;
    negative += part.negative;
    zero += part.zero;
  }
  return { positive, negative, zero };
}
