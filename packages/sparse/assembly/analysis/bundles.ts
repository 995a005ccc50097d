/** Gathers the leaves that would be fronts of one unknown into bundles; see `numeric/bundle.ts`. */
import { borrowInts, type Ints } from '../arrays';
import { FRONT_COST, memberCost, updateCost } from './costs';
import type { Graph } from './graph';

const NONE = -1;
/** Where leaves share few rows, a bundle has about this many: its update then costs as much as its start. */
const FEW_ROWS = 16;
/** A bundle is full once its members cost this much, and so many times its update. Threads can then share the rest. */
const FULL_COST: f64 = 2e6;
const FULL_RATIO: f64 = 8;

/** The latest bundle, or trial of one, that each row was counted for. */
let marks = changetype<Ints>(0);
let mark = 0;

/** Counts the neighbours of an unknown that lack the current mark, and gives it to them. */
function addRows(graph: Graph, unknown: i32): i32 {
  let added = 0;
  for (let k = graph.starts[unknown], end = graph.starts[unknown + 1]; k < end; k++) {
    added += (marks[graph.neighbors[k]] !== mark) as i32;
    marks[graph.neighbors[k]] = mark;
  }
  return added;
}

/** Whether the leaves from `first` on have so many rows in common that one update serves them all. */
function overlap(graph: Graph, order: Ints, first: i32, next: Ints): bool {
  let rows = 0;
  let apart: f64 = 0;
  mark++;
  for (let leaf = first; leaf !== NONE; leaf = next[leaf]) {
    rows += addRows(graph, order[leaf]);
    apart += FRONT_COST / 4 + updateCost(graph.degree(order[leaf]));
  }
  return updateCost(rows) <= apart;
}

/** A list of leaves for each front, by its top node, in increasing order. Returns the heads. */
function listLeaves(root: i32, parents: Ints, widths: Ints, loners: Ints, next: Ints): Ints {
  const tops = borrowInts(root + 1);
  const heads = borrowInts(root + 1).fill(NONE, root + 1);
  tops[root] = root;
  for (let node = root - 1; node >= 0; node--) {
    const above = tops[parents[node]];
    tops[node] = widths[node] > 0 ? node : above;
    if (!loners[node] || widths[node] === 0) continue;
    next[node] = heads[above];
    heads[above] = node;
  }
  return heads;
}

/**
 * The arrays are those of `Tree`. On entry `bundles` marks the nodes that may be members. The last member of a bundle
 * becomes its top, and the parent of the others.
 */
export function formBundles(graph: Graph, order: Ints, parents: Ints, counts: Ints, widths: Ints, bundles: Ints): void {
  const root = graph.interiorSize;
  const next = borrowInts(root);
  const heads = listLeaves(root, parents, widths, bundles, next);
  bundles.fill(0, root);
  marks = borrowInts(graph.size);
  mark = 0;
  for (let top = 0; top <= root; top++) {
    if (heads[top] === NONE) continue;
    const mostRows = overlap(graph, order, heads[top], next) ? graph.size : FEW_ROWS;
    for (let leaf = heads[top]; leaf !== NONE; leaf = next[leaf]) {
      mark++;
      let rows = addRows(graph, order[leaf]);
      let cost = memberCost(rows);
      while (next[leaf] !== NONE && rows <= mostRows && cost < max(FULL_COST, FULL_RATIO * updateCost(rows))) {
        const following = next[leaf];
        parents[leaf] = following;
        widths[following] += widths[leaf];
        widths[leaf] = 0;
        leaf = following;
        rows += addRows(graph, order[leaf]);
        cost += memberCost(counts[leaf]);
      }
      counts[leaf] = rows;
      bundles[leaf] = min(cost + updateCost(rows) + FRONT_COST, i32.MAX_VALUE as f64) as i32;
    }
  }
}
