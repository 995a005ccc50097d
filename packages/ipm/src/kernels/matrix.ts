import type { SymmetricPattern } from '@optigraph/core';
import { largestIn, type Part, span, type Tally } from './part.js';

/** Entries grouped by column, and where each goes among the KKT matrix's values. */
export interface Placed {
  readonly starts: Int32Array;
  readonly slots: Int32Array;
}

/** The entries below the diagonal, by rows: their columns, and their places among the values. */
export interface RowIndex extends Placed {
  readonly columns: Int32Array;
}

/** Sets the variables' columns to the sum of the `sources`, and notes their diagonal. */
export function assemble(
  task: { columnStarts: Int32Array; values: Float64Array; diagonal: Float64Array; sources: [Placed, Float64Array][] },
  part: Part,
): undefined {
  const { columnStarts, values, diagonal } = task;
  const [from, to] = span(diagonal.length, part);
  for (let k = columnStarts[from], end = columnStarts[to]; k < end; k++) values[k] = 0;
  for (const [{ starts, slots }, entries] of task.sources) {
    for (let k = starts[from], end = starts[to]; k < end; k++) values[slots[k]] += entries[k];
  }
  for (let j = from; j < to; j++) diagonal[j] = values[columnStarts[j]];
}

/** Sets the diagonal to `assembled + added + primalShift` for variables, and to `−dualShift` for multipliers. */
export function setDiagonal(
  task: Record<'values' | 'assembled' | 'added', Float64Array> & {
    columnStarts: Int32Array;
    primalShift: number;
    dualShift: number;
  },
  part: Part,
): undefined {
  const { columnStarts, values, assembled, added, primalShift, dualShift } = task;
  const [from, to] = span(assembled.length, part);
  for (let j = from; j < to; j++) values[columnStarts[j]] = assembled[j] + added[j] + primalShift;
  const offset = columnStarts[assembled.length];
  const [first, end] = span(values.length - offset, part);
  for (let i = first; i < end; i++) values[offset + i] = 0 - dualShift;
}

/** Copies each source into its target, or adds it. */
export function transfer(
  { pairs, add }: { pairs: [target: Float64Array, source: Float64Array][]; add: boolean },
  part: Part,
): undefined {
  for (const [target, source] of pairs) {
    const [from, to] = span(source.length, part);
    if (add) for (let i = from; i < to; i++) target[i] += source[i];
    else for (let i = from; i < to; i++) target[i] = source[i];
  }
}

/**
 * Sets `out = rhs − K·vector`, where K has `−dualShift` on the multipliers' diagonal. The three vectors have their
 * multipliers `gap` places further on than the matrix has, and the places between are left alone.
 */
export function subtractProduct(
  task: Record<'values' | 'vector' | 'rhs' | 'out', Float64Array> & {
    pattern: SymmetricPattern;
    byRows: RowIndex;
    coreSize: number;
    gap: number;
    dualShift: number;
  },
  part: Part,
): undefined {
  const { values, vector, rhs, out, coreSize, gap, dualShift } = task;
  const { size, columnStarts, rowIndices } = task.pattern;
  const { starts, slots, columns } = task.byRows;
  const [from, to] = span(coreSize, part);
  for (let j = from; j < to; j++) {
    let sum = 0;
    for (let k = columnStarts[j], end = columnStarts[j + 1]; k < end; k++) {
      const row = rowIndices[k];
      sum += values[k] * vector[row < coreSize ? row : row + gap];
    }
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) sum += values[slots[k]] * vector[columns[k]];
    out[j] = rhs[j] - sum;
  }
  const [first, last] = span(size - coreSize, part);
  for (let i = coreSize + first; i < coreSize + last; i++) {
    let sum = -dualShift * vector[i + gap];
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) sum += values[slots[k]] * vector[columns[k]];
    out[i + gap] = rhs[i + gap] - sum;
  }
}

/** Greatest: each vector's absolute value. */
export function measureSizes({ vectors }: { vectors: Float64Array[] }, part: Part): Tally {
  return { greatest: vectors.map((vector) => largestIn(vector, ...span(vector.length, part))), sums: [] };
}
