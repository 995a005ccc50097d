import { type AnalysisHints, ModelError, type SymmetricPattern } from '@optigraph/core';
import { checkLength, checkPattern } from '../matrix/check.js';
import type { AnalysisInput } from './analysis.js';
import type { Settings } from './options.js';

/** Without the hint: the diagonal entries that are missing or zero, or failing values, those of the multipliers. */
function guessZeroDiagonal({ size, columnStarts, rowIndices }: SymmetricPattern, hints: AnalysisHints): Uint8Array {
  const { values, primalCount } = hints;
  const zero = new Uint8Array(size);
  for (let j = primalCount ?? 0; j < size; j++) {
    const k = columnStarts[j];
    const missing = k === columnStarts[j + 1] || rowIndices[k] !== j;
    zero[j] = Number(missing || (values ? values[k] === 0 : primalCount !== undefined));
  }
  return zero;
}

/** Checks the arguments of `analyze`, and fills in what the hints leave out. */
export function completeInput(
  pattern: SymmetricPattern,
  borderSize: number,
  hints: AnalysisHints,
  { dense, ordering }: Settings,
): AnalysisInput {
  checkPattern(pattern);
  const { size, rowIndices } = pattern;
  for (const [name, count] of Object.entries({ borderSize, primalCount: hints.primalCount ?? 0 })) {
    if (!Number.isInteger(count) || count < 0 || count > size) {
      throw new ModelError(`${name} must be a whole number from 0 to ${size}, not ${count}.`);
    }
  }
  if (hints.values) checkLength('The hint "values"', hints.values, rowIndices.length);
  if (hints.zeroDiagonal) checkLength('The hint "zeroDiagonal"', hints.zeroDiagonal, size);
  const zeroDiagonal = dense ? new Uint8Array(size) : (hints.zeroDiagonal ?? guessZeroDiagonal(pattern, hints));
  const values = zeroDiagonal.some(Boolean) ? (hints.values ?? new Float64Array(rowIndices.length).fill(1)) : undefined;
  return { pattern, borderSize, primalCount: hints.primalCount ?? size, zeroDiagonal, values, dense, ordering };
}
