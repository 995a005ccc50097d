import { type Awaitable, intern, internAll, type TripletPattern } from '@optigraph/core';
import { integers } from '../space/allocate.js';
import { reduceEntries } from '../space/kernels/model.js';
import type { ColumnPattern } from '../space/layout.js';
import type { Space } from '../space/space.js';
import { countsToStarts, runStarts, sameEntries } from '../space/vectors.js';

/** Where each of the model's rows or columns goes, or −1 if it is left out, and the factor on it. */
export interface Axis {
  readonly targets: Int32Array;
  readonly factors: Float64Array;
  readonly size: number;
}

/** The model's variables that each remaining one stands for, from `starts[j]` up to `starts[j + 1]`, and their factors. */
export interface Members {
  readonly sources: Int32Array;
  readonly starts: Int32Array;
  readonly factors: Float64Array;
}

export function listMembers(space: Space, { targets, factors, size }: Axis): Members {
  const next = runStarts(targets, size);
  const members = {
    sources: space.integers(next[size]),
    starts: space.integers(size + 1),
    factors: space.reals(next[size]),
  };
  members.starts.set(next);
  for (let j = 0; j < targets.length; j++) {
    if (targets[j] < 0) continue;
    members.sources[next[targets[j]]] = j;
    members.factors[next[targets[j]]++] = factors[j];
  }
  return { ...members, ...internAll({ sources: members.sources, starts: members.starts }) };
}

export function sameAxis(a: Axis, b: Axis): boolean {
  return a.size === b.size && sameEntries(a.targets, b.targets) && sameEntries(a.factors, b.factors);
}

/** The column in which an entry lands, or −1. Of a symmetric matrix only the lower triangle is kept. */
function columnOf(row: number, column: number, symmetric: boolean): number {
  return row < 0 || (symmetric && row < column) ? row : column;
}

/** Leaves the number of entries in column j at `counts[j + 1]`. */
function countEntries({ rows, columns }: TripletPattern, rowAxis: Axis, columnAxis: Axis, counts: Int32Array): void {
  const symmetric = rowAxis === columnAxis;
  const rowTargets = rowAxis.targets;
  const columnTargets = columnAxis.targets;
  for (let k = 0; k < rows.length; k++)
    counts[columnOf(rowTargets[rows[k]], columnTargets[columns[k]], symmetric) + 1]++;
}

/** Turns the entries of one of the model's matrices into those of the reduced, scaled one, grouped by column. */
export class EntryMap {
  readonly pattern: ColumnPattern;
  private readonly space: Space;
  private readonly original: TripletPattern;
  private readonly rowAxis: Axis;
  private readonly columnAxis: Axis;
  private readonly sources: Int32Array;
  private readonly factors: Float64Array;

  /**
   * With one axis for both, the matrix is one triangle of a Hessian. Its entries land in the lower triangle, and one
   * that lands on the diagonal brings its mirror image along.
   */
  constructor(space: Space, { rows, columns }: TripletPattern, rowAxis: Axis, columnAxis: Axis) {
    this.space = space;
    this.original = { rows, columns };
    this.rowAxis = rowAxis;
    this.columnAxis = columnAxis;
    const starts = space.integers(columnAxis.size + 1);
    countEntries(this.original, rowAxis, columnAxis, starts);
    const count = countsToStarts(starts);
    this.pattern = { rows: space.integers(count), columns: space.integers(count), starts };
    this.sources = space.integers(count);
    this.factors = space.reals(count);
    const next = integers(starts.length);
    next.set(starts);
    this.placeEntries(next);
    this.pattern = internAll(this.pattern);
    this.sources = intern(this.sources);
  }

  /** Whether a new map of these would be the same. */
  serves({ rows, columns }: TripletPattern, rowAxis: Axis, columnAxis: Axis): boolean {
    const samePattern = rows === this.original.rows && columns === this.original.columns;
    return samePattern && sameAxis(rowAxis, this.rowAxis) && sameAxis(columnAxis, this.columnAxis);
  }

  /** A Hessian's entries that are not finite become 0: the line search needs only first derivatives to be right. */
  apply(values: Float64Array, out: Float64Array): Awaitable<undefined> {
    const { factors, sources } = this;
    return this.space.run(reduceEntries, { out, values, factors, sources, finite: this.rowAxis === this.columnAxis });
  }

  private placeEntries(next: Int32Array): void {
    const { rowAxis, columnAxis, sources, factors, pattern } = this;
    const { rows, columns } = this.original;
    const symmetric = rowAxis === columnAxis;
    for (let k = 0; k < rows.length; k++) {
      const row = rowAxis.targets[rows[k]];
      const column = columnAxis.targets[columns[k]];
      const key = columnOf(row, column, symmetric);
      if (key < 0) continue;
      const mirrored = symmetric && row === column && rows[k] !== columns[k];
      const place = next[key]++;
      pattern.rows[place] = symmetric ? Math.max(row, column) : row;
      pattern.columns[place] = key;
      sources[place] = k;
      factors[place] = rowAxis.factors[rows[k]] * columnAxis.factors[columns[k]] * (mirrored ? 2 : 1);
    }
  }
}
