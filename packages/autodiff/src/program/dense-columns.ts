import type { Pairs } from './pairs.js';
import type { Gradients } from './piece.js';

/** A dense block of fewer entries than this is factorized in about a millisecond. */
const leastBlock = 300 ** 2;
/** A row and a variable for each column must save at least this many entries of the Hessian for each that they add. */
const leastSaving = 16;

/**
 * The columns that would better be variables of their own: those whose gradients multiply to large blocks of the
 * Hessian, if they are few enough for the Hessian's `entries` to be of low rank.
 */
export function denseColumns({ larger, smaller }: Pairs, { from, to }: Gradients, entries: number): number[] {
  const width = (column: number): number => to[column] - from[column];
  const columns = new Set<number>();
  for (let k = 0; k < larger.length; k++) {
    const [a, b] = [width(larger[k]), width(smaller[k])];
    if (a * b < leastBlock) continue;
    if (a >= b && b > leastSaving) columns.add(larger[k]);
    else if (b > a && a > leastSaving) columns.add(smaller[k]);
  }
  let added = 0;
  for (const column of columns) added += width(column);
  return leastSaving * added <= entries ? [...columns] : [];
}
