import { ResourceError } from '@optigraph/core';
import { IntegerList } from '../lists.js';
import type { Gradients, Rows } from './piece.js';

const gradientLimit = 2 ** 27;

/** A level for each row, above those of the intermediates that it uses. The outputs alone have the highest. */
export function assignLevels(rows: Rows, sources: Int32Array, outputCount: number): Int32Array {
  const rowCount = rows.constants.length;
  const uses = new Int32Array(sources.length);
  for (let entry = 0; entry < rows.columns.length; entry++) uses[rows.columns[entry]]++;
  const depths = new Int32Array(rowCount);
  const ready = new Int32Array(rowCount);
  let deepest = 0;
  for (let next = 0, end = outputCount; next < end; next++) {
    const row = next < outputCount ? next : ready[next];
    for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
      const column = rows.columns[entry];
      if (sources[column] >= 0 || --uses[column] > 0) continue;
      // Rows leave the queue by increasing depth, so the last user is the deepest.
      ready[end] = outputCount - 1 - sources[column];
      deepest = depths[row] + 1;
      depths[ready[end++]] = deepest;
    }
  }
  return depths.map((depth) => deepest - depth);
}

/** Which variables each row depends on, directly or through intermediates. */
export function analyzeGradients(rows: Rows, order: Int32Array, columnOf: Int32Array, columnCount: number): Gradients {
  const outputCount = order.length - columnOf.length;
  const variables = new IntegerList();
  const from = new Int32Array(columnCount);
  const to = new Int32Array(columnCount);
  for (let column = 0; column < columnCount; column++) {
    from[column] = variables.push(column);
    to[column] = column + 1;
  }
  const starts = new Int32Array(order.length + 1).fill(columnCount);
  const seenBy = new Int32Array(columnCount).fill(-1);
  for (let at = 0; at < order.length; at++) {
    const row = order[at];
    for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
      const column = rows.columns[entry];
      for (let k = from[column]; k < to[column]; k++) {
        const variable = variables.values[k];
        if (seenBy[variable] !== row) variables.push(variable);
        seenBy[variable] = row;
      }
    }
    starts[at + 1] = variables.length;
    if (variables.length > gradientLimit) {
      throw new ResourceError(
        'The gradients of the shared subexpressions have over 134 million entries. ' +
          'Give long chains of them, such as running totals, variables and constraints of their own.',
      );
    }
    if (row < outputCount) continue;
    from[columnOf[row - outputCount]] = starts[at];
    to[columnOf[row - outputCount]] = variables.length;
    let sorted = starts[at] + 1;
    while (sorted < variables.length && variables.values[sorted - 1] < variables.values[sorted]) sorted++;
    if (sorted < variables.length) variables.values.subarray(starts[at], variables.length).sort();
  }
  return { starts, variables: variables.toArray(), from, to };
}
