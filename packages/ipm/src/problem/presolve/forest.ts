import { bytes, integers, reals } from '../../space/allocate.js';
import { USED } from './classes.js';
import type { Ties } from './ties.js';

/**
 * The eliminations, parents before children. Constraint `row[e]` reads
 * `childFactor[e]·x[child[e]] + parentFactor[e]·x[parent[e]] = rhs[e]`; `parent[e]` is −1 where it fixes the child.
 */
export interface Forest {
  readonly row: Int32Array;
  readonly child: Int32Array;
  readonly parent: Int32Array;
  readonly childFactor: Float64Array;
  readonly parentFactor: Float64Array;
  readonly rhs: Float64Array;
}

/** Directs the used ties away from each class's root: its fixed variable, or else its first. */
export function growForest(ties: Ties | undefined, fates: Uint8Array, variableCount: number): Forest {
  const used: number[] = [];
  for (let i = 0; i < fates.length; i++) if (fates[i] === USED) used.push(i);
  const forest: Forest = {
    row: integers(used.length),
    child: integers(used.length),
    parent: integers(used.length),
    childFactor: reals(used.length),
    parentFactor: reals(used.length),
    rhs: reals(used.length),
  };
  if (!ties) return forest;
  const { first, second, a, b, rhs } = ties;

  // Each variable's ties as a linked list of ends: 2u is the first end of used[u], and 2u + 1 the second.
  const head = integers(variableCount).fill(-1);
  const next = integers(2 * used.length);
  for (let end = 0; end < next.length; end++) {
    const i = used[end >> 1];
    if (second[i] < 0) continue;
    const j = end & 1 ? second[i] : first[i];
    next[end] = head[j];
    head[j] = end;
  }

  const reached = bytes(variableCount);
  let count = 0;
  let expanded = 0;
  const add = (i: number, child: number, parent: number): void => {
    reached[child] = 1;
    forest.row[count] = i;
    forest.child[count] = child;
    forest.parent[count] = parent;
    forest.childFactor[count] = child === first[i] ? a[i] : b[i];
    forest.parentFactor[count] = child === first[i] ? b[i] : a[i];
    forest.rhs[count++] = rhs[i];
  };
  const expand = (j: number): void => {
    for (let end = head[j]; end >= 0; end = next[end]) {
      const i = used[end >> 1];
      const other = end & 1 ? first[i] : second[i];
      if (!reached[other]) add(i, other, j);
    }
  };
  for (const i of used) if (second[i] < 0) add(i, first[i], -1);
  for (let j = 0; j <= variableCount; j++) {
    while (expanded < count) expand(forest.child[expanded++]);
    if (j === variableCount || reached[j]) continue;
    reached[j] = 1;
    expand(j);
  }
  return forest;
}

/** Sets each eliminated variable of `x` from its parent, so that the forest's rows have the right-hand sides `rhs`. */
export function propagateValues(forest: Forest, rhs: Float64Array, x: Float64Array): void {
  const { child, parent, childFactor, parentFactor } = forest;
  for (let e = 0; e < child.length; e++) {
    x[child[e]] = (rhs[e] - (parent[e] < 0 ? 0 : parentFactor[e] * x[parent[e]])) / childFactor[e];
  }
}

/** Sets the multipliers of the forest's rows so that they cancel `residual` at every eliminated variable. */
export function propagateMultipliers(forest: Forest, residual: Float64Array, multipliers: Float64Array): void {
  const { row, child, parent, childFactor, parentFactor } = forest;
  for (let e = child.length - 1; e >= 0; e--) {
    multipliers[row[e]] = -residual[child[e]] / childFactor[e];
    if (parent[e] >= 0) residual[parent[e]] += parentFactor[e] * multipliers[row[e]];
  }
}
