import type { SymmetricPattern } from '@optigraph/core';
import { copy, largestIn, type Part, span, type Tally } from '../part.js';

/** Entries grouped by column, and where each goes among the KKT matrix's values. */
export interface Placed {
  readonly starts: Int32Array;
  readonly slots: Int32Array;
}

/** The entries below the diagonal, by rows: their columns, and their places among the values. */
export interface RowIndex extends Placed {
  readonly columns: Int32Array;
}

function scatter(values: Float64Array, slots: Int32Array, entries: Float64Array, from: number, to: number): void {
  for (let k = from; k < to; k++) values[slots[k]] += entries[k];
}

function gather(out: Float64Array, values: Float64Array, slots: Int32Array, from: number, to: number): void {
  for (let j = from; j < to; j++) out[j] = values[slots[j]];
}

function accumulate(target: Float64Array, source: Float64Array, from: number, to: number): void {
  for (let i = from; i < to; i++) target[i] += source[i];
}

/** Sets the variables' columns to the sum of the `sources`, and notes their diagonal. */
export function assemble(
  task: { columnStarts: Int32Array; values: Float64Array; diagonal: Float64Array; sources: [Placed, Float64Array][] },
  part: Part,
): undefined {
  const { columnStarts, values, diagonal } = task;
  const [from, to] = span(diagonal.length, part);
  values.fill(0, columnStarts[from], columnStarts[to]);
  for (const [{ starts, slots }, entries] of task.sources) scatter(values, slots, entries, starts[from], starts[to]);
  gather(diagonal, values, columnStarts, from, to);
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
  const offset = columnStarts[assembled.length];
  const [first, end] = span(values.length - offset, part);
  values.fill(0 - dualShift, offset + first, offset + end);
  const [from, to] = span(assembled.length, part);
  for (let j = from; j < to; j++) values[columnStarts[j]] = assembled[j] + added[j] + primalShift;
}

/** Copies each source into its target, or adds it. */
export function transfer(
  { pairs, add }: { pairs: [target: Float64Array, source: Float64Array][]; add: boolean },
  part: Part,
): undefined {
  for (const [target, source] of pairs) {
    const [from, to] = span(source.length, part);
    if (add) accumulate(target, source, from, to);
    else copy(target, source, from, to);
  }
}

type Product = Record<'values' | 'vector' | 'rhs' | 'out', Float64Array> & {
  pattern: SymmetricPattern;
  byRows: RowIndex;
  coreSize: number;
  gap: number;
  dualShift: number;
};

function subtractVariableRows(task: Product, from: number, to: number): void {
  const { values, vector, rhs, out, coreSize, gap } = task;
  const { columnStarts, rowIndices } = task.pattern;
  const { starts, slots, columns } = task.byRows;
  for (let j = from; j < to; j++) {
    let sum = 0;
    for (let k = columnStarts[j], end = columnStarts[j + 1]; k < end; k++) {
      const row = rowIndices[k];
      sum += values[k] * vector[row < coreSize ? row : row + gap];
    }
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) sum += values[slots[k]] * vector[columns[k]];
    out[j] = rhs[j] - sum;
  }
}

function subtractMultiplierRows(task: Product, from: number, to: number): void {
  const { values, vector, rhs, out, gap, dualShift } = task;
  const { starts, slots, columns } = task.byRows;
  for (let i = from; i < to; i++) {
    let sum = -dualShift * vector[i + gap];
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) sum += values[slots[k]] * vector[columns[k]];
    out[i + gap] = rhs[i + gap] - sum;
  }
}

/**
 * Sets `out = rhs − K·vector`, where K has `−dualShift` on the multipliers' diagonal. The three vectors have their
 * multipliers `gap` places further on than the matrix has, and the places between are left alone.
 */
export function subtractProduct(task: Product, part: Part): undefined {
  const { coreSize, pattern } = task;
  const [from, to] = span(pattern.size - coreSize, part);
  subtractVariableRows(task, ...span(coreSize, part));
  subtractMultiplierRows(task, coreSize + from, coreSize + to);
}

/** Greatest: each vector's absolute value. */
export function measureSizes({ vectors }: { vectors: Float64Array[] }, part: Part): Tally {
  return { greatest: vectors.map((vector) => largestIn(vector, ...span(vector.length, part))), sums: [] };
}
