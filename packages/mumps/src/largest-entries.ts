import type { SymmetricPattern } from '@optigraph/core';

/**
 * Sizes up the rows: `largest[2i]` becomes row i's largest entry in the interior's columns, and `largest[2i + 1]` that
 * in the remainder's. `kept` is 1 for the unknowns of the remainder.
 */
export function findLargestEntries(
  { size, columnStarts, rowIndices }: SymmetricPattern,
  values: Float64Array,
  kept: Uint8Array,
  largest: Float64Array,
): void {
  largest.fill(0);
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      const i = rowIndices[k];
      largest[2 * i + kept[j]] = Math.max(largest[2 * i + kept[j]], Math.abs(values[k]));
      largest[2 * j + kept[i]] = Math.max(largest[2 * j + kept[i]], Math.abs(values[k]));
    }
  }
}
