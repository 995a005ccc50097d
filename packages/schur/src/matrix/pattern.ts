import { type AdjacencyGraph, ModelError, type SymmetricPattern } from '@optigraph/core';
import { groupBy } from './arrays.js';

/** A pattern, and where in it each of the pairs that it was built from lies. */
export interface BuiltPattern {
  readonly pattern: SymmetricPattern;
  readonly positions: Int32Array;
}

/** Builds the pattern that holds every pair (first[k], second[k]), of either triangle, and the whole diagonal. */
export function buildPattern(size: number, first: Int32Array, second: Int32Array): BuiltPattern {
  const count = first.length;
  const rows = new Int32Array(count);
  for (let k = 0; k < count; k++) rows[k] = Math.max(first[k], second[k]);
  const lengths = new Int32Array(size);
  const byRow = groupBy(rows, size);
  const columnStarts = new Int32Array(size + 1);
  const lastRows = new Int32Array(size);
  const positions = new Int32Array(count);
  // Visiting the pairs row by row fills each column in increasing order, with repeats side by side.
  for (let j = 0; j < size; j++) lastRows[j] = j;
  for (let at = 0; at < count; at++) {
    const k = byRow.members[at];
    const column = Math.min(first[k], second[k]);
    if (lastRows[column] !== rows[k]) lengths[column]++;
    lastRows[column] = rows[k];
    positions[k] = lengths[column];
  }
  for (let j = 0; j < size; j++) columnStarts[j + 1] = columnStarts[j] + lengths[j] + 1;
  const rowIndices = new Int32Array(columnStarts[size]);
  for (let j = 0; j < size; j++) rowIndices[columnStarts[j]] = j;
  for (let k = 0; k < count; k++) {
    positions[k] += columnStarts[Math.min(first[k], second[k])];
    rowIndices[positions[k]] = rows[k];
  }
  return { pattern: { size, columnStarts, rowIndices }, positions };
}

/** The number of entries in a full lower triangle. */
export function triangle(size: number): number {
  return (size * (size + 1)) / 2;
}

/** The full lower triangle, whose values are the matrix packed by columns. */
export function densePattern(size: number): SymmetricPattern {
  const columnStarts = new Int32Array(size + 1);
  const rowIndices = new Int32Array(triangle(size));
  let k = 0;
  for (let j = 0; j < size; j++) {
    for (let i = j; i < size; i++) rowIndices[k++] = i;
    columnStarts[j + 1] = k;
  }
  return { size, columnStarts, rowIndices };
}

/** The column of each entry. */
export function entryColumns({ size, columnStarts }: SymmetricPattern): Int32Array {
  const columns = new Int32Array(columnStarts[size]);
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) columns[k] = j;
  }
  return columns;
}

/** The place of entry (i, j) or (j, i) among the values, or −1 if the pattern lacks it. */
export function placeOf({ columnStarts, rowIndices }: SymmetricPattern, i: number, j: number): number {
  const [row, column] = [Math.max(i, j), Math.min(i, j)];
  let [low, high] = [columnStarts[column], columnStarts[column + 1]];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rowIndices[middle] === row) return middle;
    if (rowIndices[middle] < row) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** The graph with an edge for each entry off the diagonal. Neighbours come in increasing order. */
export function adjacencyOf({ size, columnStarts, rowIndices }: SymmetricPattern): AdjacencyGraph {
  const starts = new Int32Array(size + 1);
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      if (rowIndices[k] === j) continue;
      starts[rowIndices[k] + 1]++;
      starts[j + 1]++;
    }
  }
  for (let j = 0; j < size; j++) starts[j + 1] += starts[j];
  const cursors = starts.slice(0, size);
  const neighbors = new Int32Array(starts[size]);
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      const i = rowIndices[k];
      if (i === j) continue;
      neighbors[cursors[i]++] = j;
      neighbors[cursors[j]++] = i;
    }
  }
  return { starts, neighbors };
}

/** Throws a `ModelError` unless `array` has the expected length. */
export function checkLength(name: string, array: ArrayLike<number>, expected: number): void {
  if (array.length !== expected) throw new ModelError(`${name} has length ${array.length}, not ${expected}.`);
}
