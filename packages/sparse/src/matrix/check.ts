import { ModelError, type SymmetricPattern } from '@optigraph/core';

export function checkLength(name: string, array: ArrayLike<number> | undefined, length: number): void {
  if (array?.length !== length) throw new ModelError(`${name} must have ${length} entries, not ${array?.length}.`);
}

export function checkSize(size: number): void {
  if (!Number.isInteger(size) || size < 0 || size >= 2 ** 28) {
    throw new ModelError(`The size of a matrix must be a whole number from 0 to ${2 ** 28 - 1}, not ${size}.`);
  }
}

/** Throws a `ModelError` that names the first column in which a pattern breaks the rules of `SymmetricPattern`. */
export function checkPattern({ size, columnStarts, rowIndices }: SymmetricPattern): void {
  checkSize(size);
  if (!(ArrayBuffer.isView(columnStarts) && ArrayBuffer.isView(rowIndices))) {
    throw new ModelError('columnStarts and rowIndices must be Int32Arrays.');
  }
  checkLength('columnStarts', columnStarts, size + 1);
  if (columnStarts[0] !== 0) throw new ModelError(`columnStarts must begin with 0, not ${columnStarts[0]}.`);
  checkLength('rowIndices', rowIndices, columnStarts[size]);
  for (let j = 0; j < size; j++) {
    const end = columnStarts[j + 1];
    if (end < columnStarts[j]) throw new ModelError(`Column ${j} ends before it starts.`);
    for (let k = columnStarts[j], least = j; k < end; least = rowIndices[k++] + 1) {
      if (rowIndices[k] >= least && rowIndices[k] < size) continue;
      throw new ModelError(
        `Column ${j} has the row ${rowIndices[k]} out of place: its rows must increase, from ${j} to ${size - 1} at most.`,
      );
    }
  }
}
