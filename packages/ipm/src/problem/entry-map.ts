import type { Awaitable, TripletPattern } from '@optigraph/core';
import { integers, reals } from '../allocate.js';
import { reduceEntries } from '../kernels/model.js';
import type { Team } from '../kernels/team.js';
import { runStarts } from '../vectors.js';
import type { ColumnPattern } from './problem.js';

/** Where each of the model's rows or columns goes, or −1 if it is left out, and the factor on it. */
export interface Axis {
  readonly targets: Int32Array;
  readonly factors: Float64Array;
  readonly size: number;
}

/** The model's variables that each remaining one stands for, from `starts[j]` up to `starts[j + 1]`, and their factors. */
export function listMembers({ targets, factors, size }: Axis): {
  sources: Int32Array;
  starts: Int32Array;
  factors: Float64Array;
} {
  const starts = runStarts(targets, size);
  const next = integers(starts.length);
  next.set(starts);
  const members = { sources: integers(starts[size]), starts, factors: reals(starts[size]) };
  for (let j = 0; j < targets.length; j++) {
    if (targets[j] < 0) continue;
    members.sources[next[targets[j]]] = j;
    members.factors[next[targets[j]]++] = factors[j];
  }
  return members;
}

/** Turns the entries of one of the model's matrices into those of the reduced, scaled one, grouped by column. */
export class EntryMap {
  readonly pattern: ColumnPattern;
  private readonly team: Team;
  private readonly sources: Int32Array;
  private readonly factors: Float64Array;
  private readonly symmetric: boolean;

  /**
   * With one axis for both, the matrix is one triangle of a Hessian. Its entries land in the lower triangle, and one
   * that lands on the diagonal brings its mirror image along.
   */
  constructor(team: Team, { rows, columns }: TripletPattern, rowAxis: Axis, columnAxis: Axis) {
    const symmetric = rowAxis === columnAxis;
    const [rowTargets, columnTargets] = [rowAxis.targets, columnAxis.targets];
    const keys = integers(rows.length);
    for (let k = 0; k < rows.length; k++) {
      const row = rowTargets[rows[k]];
      const column = columnTargets[columns[k]];
      keys[k] = row < 0 || (symmetric && row < column) ? row : column;
    }
    const starts = runStarts(keys, columnAxis.size);
    const next = integers(starts.length);
    next.set(starts);
    const count = starts[columnAxis.size];
    const [newRows, newColumns, sources, factors] = [integers(count), integers(count), integers(count), reals(count)];
    for (let k = 0; k < rows.length; k++) {
      if (keys[k] < 0) continue;
      const row = rowTargets[rows[k]];
      const column = columnTargets[columns[k]];
      const mirrored = symmetric && row === column && rows[k] !== columns[k];
      const place = next[keys[k]]++;
      newRows[place] = symmetric ? Math.max(row, column) : row;
      newColumns[place] = keys[k];
      sources[place] = k;
      factors[place] = rowAxis.factors[rows[k]] * columnAxis.factors[columns[k]] * (mirrored ? 2 : 1);
    }
    this.team = team;
    this.symmetric = symmetric;
    this.pattern = team.shareAll({ rows: newRows, columns: newColumns, starts });
    this.sources = team.share(sources);
    this.factors = team.share(factors);
  }

  /** A Hessian's entries that are not finite become 0: the line search needs only first derivatives to be right. */
  apply(values: Float64Array, out: Float64Array): Awaitable<undefined> {
    return this.team.run(reduceEntries, {
      out,
      values,
      factors: this.factors,
      sources: this.sources,
      finite: this.symmetric,
    });
  }
}
