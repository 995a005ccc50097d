/**
 * Turns a rough assignment of unknowns to blocks into a bordered block diagonal form with a small border.
 * Each function works on the listed `unknowns`. All others must be labelled `BORDER`, and stay so.
 */
import { BORDER, type MatrixGraph } from './matrix-graph.js';

/** The result of `soleBlock` for an unknown that touches several blocks. */
const SEVERAL = -2;

/** The one block that an unknown's neighbours lie in, `BORDER` if there is none, or `SEVERAL`. */
function soleBlock({ starts, neighbors }: MatrixGraph, labels: Int32Array, unknown: number): number {
  let block = BORDER;
  for (let k = starts[unknown]; k < starts[unknown + 1]; k++) {
    const label = labels[neighbors[k]];
    if (label === BORDER || label === block) continue;
    if (block !== BORDER) return SEVERAL;
    block = label;
  }
  return block;
}

/** Whether an unknown has a neighbour in some block. */
export function touchesBlock(graph: MatrixGraph, labels: Int32Array, unknown: number): boolean {
  return soleBlock(graph, labels, unknown) !== BORDER;
}

/**
 * Moves each multiplier to the one block that holds variables of its constraint, or to the border if none does.
 * Returns those with variables in several blocks.
 */
function followVariables(graph: MatrixGraph, labels: Int32Array, multipliers: Int32Array): number[] {
  const straddling: number[] = [];
  for (let k = 0; k < multipliers.length; k++) {
    const v = multipliers[k];
    const block = soleBlock(graph, labels, v);
    if (block === SEVERAL) straddling.push(v);
    else if (graph.starts[v + 1] > graph.starts[v]) labels[v] = block;
  }
  return straddling;
}

/**
 * Puts each straddling multiplier with its least shared variable. The cover can then take one variable that many
 * links share, in place of all their multipliers.
 */
function sideWithPrivateVariables({ starts, neighbors }: MatrixGraph, labels: Int32Array, straddling: number[]): void {
  const shares = new Map<number, number>();
  for (const v of straddling) {
    for (let k = starts[v]; k < starts[v + 1]; k++) shares.set(neighbors[k], (shares.get(neighbors[k]) ?? 0) + 1);
  }
  for (const v of straddling) {
    let least = Infinity;
    for (let k = starts[v]; k < starts[v + 1]; k++) {
      const share = shares.get(neighbors[k]) ?? 0;
      if (labels[neighbors[k]] === BORDER || share >= least) continue;
      least = share;
      labels[v] = labels[neighbors[k]];
    }
  }
}

function countCrossings({ starts, neighbors }: MatrixGraph, labels: Int32Array, unknown: number): number {
  const own = labels[unknown];
  if (own === BORDER) return 0;
  let count = 0;
  for (let k = starts[unknown]; k < starts[unknown + 1]; k++) {
    const label = labels[neighbors[k]];
    if (label !== own && label !== BORDER) count++;
  }
  return count;
}

/**
 * Moves a vertex cover of the edges between blocks to the border, greedily by the edges that each unknown covers.
 * Ties go to multipliers: a block that loses a constraint keeps its rank, and one that loses a variable may not.
 */
export function coverCrossings(graph: MatrixGraph, labels: Int32Array, unknowns: Int32Array): void {
  const rank = (v: number): number => {
    const crossings = countCrossings(graph, labels, v);
    return crossings === 0 ? 0 : 2 * crossings + (v >= graph.primalCount ? 1 : 0);
  };
  const buckets: number[][] = [];
  const enqueue = (v: number, priority: number): void => {
    if (priority === 0) return;
    buckets[priority] ??= [];
    buckets[priority].push(v);
  };
  for (let k = 0; k < unknowns.length; k++) enqueue(unknowns[k], rank(unknowns[k]));
  const cover: [unknown: number, block: number][] = [];
  for (let priority = buckets.length - 1; priority > 0; priority--) {
    for (const v of buckets[priority] ?? []) {
      const current = rank(v);
      if (current < priority) enqueue(v, current);
      else {
        cover.push([v, labels[v]]);
        labels[v] = BORDER;
      }
    }
  }
  // An early choice is redundant once later ones have covered all its edges.
  for (const [v, block] of cover) {
    labels[v] = block;
    if (countCrossings(graph, labels, v) > 0) labels[v] = BORDER;
  }
}

/** Moves multipliers to where their variables are, and covers what still couples blocks. `unknowns` increase. */
export function place(graph: MatrixGraph, labels: Int32Array, unknowns: Int32Array): void {
  let first = 0;
  while (first < unknowns.length && unknowns[first] < graph.primalCount) first++;
  const multipliers = unknowns.subarray(first);
  sideWithPrivateVariables(graph, labels, followVariables(graph, labels, multipliers));
  coverCrossings(graph, labels, unknowns);
  followVariables(graph, labels, multipliers);
}
