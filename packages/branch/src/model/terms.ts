import type { Point, Problem } from './problem.js';

/** A nonlinear addend of a row, in variables that the row's other addends do not have. */
export interface Term {
  readonly row: number;
  /** Terms of any rows that have a variable in common are in one group. */
  readonly group: number;
  readonly entries: number[];
}

/** Each row as a linear part plus terms. */
export interface Terms {
  readonly byRow: readonly Term[][];
  /** The group of each variable. */
  readonly groups: Int32Array;
  /** 1 for each entry whose slope varies. */
  readonly varies: Uint8Array;
}

/** The connected components of the Hessian's pattern. Without one, all variables are one group. */
export function groupVariables({ nlp: { hessianPattern }, n }: Problem): Int32Array {
  const groups = new Int32Array(n);
  if (!hessianPattern) return groups;
  groups.set([...groups.keys()]);
  const find = (start: number): number => {
    let j = start;
    while (groups[j] !== j) j = groups[j] = groups[groups[j]];
    return j;
  };
  hessianPattern.rows.forEach((row, k) => {
    groups[find(row)] = find(hessianPattern.columns[k]);
  });
  return groups.map((_, j) => find(j));
}

/** Splits the rows by which slopes differ among the samples, and by the variables' groups. */
export function findTerms(problem: Problem, samples: readonly Point[], groups: Int32Array): Terms {
  const { m, starts, columns, isLinear } = problem;
  const varies = new Uint8Array(columns.length);
  const byRow = Array.from({ length: m + 1 }, (_, row): Term[] => {
    if (isLinear[row]) return [];
    const terms = new Map<number, Term>();
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      if (samples.every(({ slopes }) => slopes[k] === samples[0].slopes[k])) continue;
      const group = groups[columns[k]];
      if (!terms.has(group)) terms.set(group, { row, group, entries: [] });
      terms.get(group)?.entries.push(k);
      varies[k] = 1;
    }
    return [...terms.values()];
  });
  return { byRow, groups, varies };
}

/** Whether the trapezoid rule gives the row's change from the first sample to each other, as it does for a quadratic. */
export function seemsQuadratic(
  { starts, columns }: Problem,
  [first, ...others]: readonly Point[],
  row: number,
): boolean {
  return others.every(({ x, values, slopes }) => {
    let error = values[row] - first.values[row];
    let size = Math.abs(values[row]) + Math.abs(first.values[row]);
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      const change = ((slopes[k] + first.slopes[k]) / 2) * (x[columns[k]] - first.x[columns[k]]);
      error -= change;
      size += Math.abs(change);
    }
    return Math.abs(error) <= 1e-12 * size;
  });
}
