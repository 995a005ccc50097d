import { ModelError, type SymmetricPattern } from '@optigraph/core';
import { checkLength, checkSize } from './check.js';

/** A sparse symmetric matrix: its lower triangle by columns, with `values[k]` in the row `rowIndices[k]`. */
export interface SymmetricMatrix extends SymmetricPattern {
  readonly values: Float64Array;
}

/** Sorts `items` by their `keys`, keeping the order of equals. */
function countingSort(items: Int32Array, keys: Int32Array, keyCount: number): Int32Array {
  const next = new Int32Array(keyCount + 1);
  for (const item of items) next[keys[item] + 1]++;
  for (let key = 0; key < keyCount; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(items.length);
  for (const item of items) sorted[next[keys[item]]++] = item;
  return sorted;
}

/**
 * Builds a matrix from entries with indices that count from 0. Give each off-diagonal entry once, in either triangle.
 * Entries at one position, or at mirrored ones, add up; zeros stay in the pattern.
 */
export function fromTriplets(
  size: number,
  rows: ArrayLike<number>,
  columns: ArrayLike<number>,
  values: ArrayLike<number>,
): SymmetricMatrix {
  checkSize(size);
  const count = rows.length;
  checkLength('columns', columns, count);
  checkLength('values', values, count);
  const lowerRows = new Int32Array(count);
  const lowerColumns = new Int32Array(count);
  const inside = (index: number): boolean => Number.isInteger(index) && index >= 0 && index < size;
  for (let k = 0; k < count; k++) {
    if (!inside(rows[k]) || !inside(columns[k])) {
      throw new ModelError(`Entry ${k}, at (${rows[k]}, ${columns[k]}), is not in a matrix of size ${size}.`);
    }
    lowerRows[k] = Math.max(rows[k], columns[k]);
    lowerColumns[k] = Math.min(rows[k], columns[k]);
  }
  const given = lowerRows.map((_, k) => k);
  const columnStarts = new Int32Array(size + 1);
  const rowIndices = new Int32Array(count);
  const sums = new Float64Array(count);
  let length = 0;
  for (const k of countingSort(countingSort(given, lowerRows, size), lowerColumns, size)) {
    if (columnStarts[lowerColumns[k] + 1] > 0 && rowIndices[length - 1] === lowerRows[k]) sums[length - 1] += values[k];
    else {
      columnStarts[lowerColumns[k] + 1]++;
      rowIndices[length] = lowerRows[k];
      sums[length++] = values[k];
    }
  }
  for (let j = 0; j < size; j++) columnStarts[j + 1] += columnStarts[j];
  return { size, columnStarts, rowIndices: rowIndices.slice(0, length), values: sums.slice(0, length) };
}

/** The product of a matrix and a vector, as a new vector. */
export function multiply(
  { size, columnStarts, rowIndices, values }: SymmetricMatrix,
  x: ArrayLike<number>,
): Float64Array {
  checkLength('The vector', x, size);
  const product = new Float64Array(size);
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      const i = rowIndices[k];
      product[i] += values[k] * x[j];
      if (i !== j) product[j] += values[k] * x[i];
    }
  }
  return product;
}
