import type { AnalysisHints } from '@optigraph/core';
import { balance, groupBy, lookUp, membersOf, range, sum } from '../matrix/arrays.js';
import { CRUMB_SHARE, findCouplers } from './couplers.js';
import { Hierarchy } from './hierarchy.js';
import { BORDER, blockSizes, labelHubs, type MatrixGraph, partitionInterior } from './matrix-graph.js';
import { coverCrossings, place, touchesBlock } from './placement.js';

/**
 * A tree that shares out the unknowns: its leaves are blocks and its other nodes borders. Every entry of the matrix
 * lies within a node or joins a node to an ancestor.
 */
export interface Dissection {
  /** In increasing order. */
  readonly unknowns: Int32Array;
  readonly children: readonly Dissection[];
}

/** What the user asked of the tree. */
export interface DissectionOptions {
  readonly blocks?: Int32Array;
  readonly parts?: number;
  readonly depth?: number;
}

/** A block with fewer unknowns costs more in bookkeeping than in arithmetic. */
const SMALL_BLOCK = 1000;
/** Up to this many blocks are kept apart however small they are. */
const MANY_BLOCKS = 256;
/** The size of the blocks that the partitioner makes, unless their number is given. */
const PART_SIZE = 20_000;
/** The most levels of borders. */
export const MAX_DEPTH: number = 32;

/** Whether a dense matrix on `border` unknowns is no larger than the sparse one that it separates. */
function isThin(border: number, size: number): boolean {
  return border * border <= 4 * size;
}

function relabel(labels: Int32Array, table: ArrayLike<number>): void {
  for (let k = 0; k < labels.length; k++) if (labels[k] !== BORDER) labels[k] = table[labels[k]];
}

/** Gives runs of blocks below `smallest` unknowns one label, the first of the run, until they reach that size. */
function batchSmallBlocks(labels: Int32Array, smallest: number): void {
  let batch = 0;
  let filled = Infinity;
  const table = blockSizes(labels).map((size: number, block: number): number => {
    if (size >= smallest) return block;
    if (filled >= smallest) [batch, filled] = [block, 0];
    filled += size;
    return batch;
  });
  relabel(labels, table);
}

/** The unknowns of the border and of each block. `labels` has an element for each of `unknowns`. */
function split(unknowns: Int32Array, labels: Int32Array): { border: Int32Array; blocks: Int32Array[] } {
  const sizes = blockSizes(labels);
  const groups = groupBy(labels, sizes.length);
  const border = new Int32Array(labels.length - groups.members.length);
  for (let k = 0, at = -1; k < border.length; k++) {
    at = labels.indexOf(BORDER, at + 1);
    border[k] = unknowns[at];
  }
  return {
    border,
    blocks: sizes.map((_: number, block: number): Int32Array => lookUp(unknowns, membersOf(groups, block))),
  };
}

function leaf(unknowns: Int32Array): Dissection {
  return { unknowns, children: [] };
}

/** Batches small blocks if there are many blocks. */
export function limitBlockCount(labels: Int32Array): void {
  if (sum(blockSizes(labels), Math.sign) <= MANY_BLOCKS) return;
  batchSmallBlocks(labels, Math.min(SMALL_BLOCK, labels.length / MANY_BLOCKS));
}

/** The tree of one level that labels without crossings describe. */
function bordered(labels: Int32Array): Dissection {
  limitBlockCount(labels);
  const { border, blocks } = split(range(labels.length), labels);
  return { unknowns: border, children: blocks.filter((block: Int32Array): boolean => block.length > 0).map(leaf) };
}

/** Follows the caller's tree of blocks as deep as `depth`, or as deep as pays. Undefined if it has no branches. */
export function dissectByHints(graph: MatrixGraph, hints: AnalysisHints, depth?: number): Dissection | undefined {
  if (!hints.blocks) return undefined;
  const hierarchy = new Hierarchy(hints.blocks, graph.size);
  const labels = new Int32Array(graph.size).fill(BORDER);

  /** `peers` estimates the number of blocks on this level. */
  function descend(block: number, unknowns: Int32Array, level: number, peers: number): Dissection {
    const branches = hierarchy.branches(block);
    if (branches.length === 0 || level >= (depth ?? MAX_DEPTH)) return leaf(unknowns);
    const optional = level > 0 && depth === undefined;
    const tooFine = peers * branches.length > MANY_BLOCKS && unknowns.length < SMALL_BLOCK * branches.length;
    if (optional && (branches.length < 2 || tooFine)) return leaf(unknowns);

    hierarchy.label(branches, unknowns, labels);
    const batched = tooFine && branches.length > MANY_BLOCKS;
    if (batched) {
      const owners = lookUp(labels, unknowns);
      limitBlockCount(owners);
      for (let k = 0; k < unknowns.length; k++) labels[unknowns[k]] = owners[k];
    }
    place(graph, labels, unknowns);
    const local = lookUp(labels, unknowns);
    const inside = unknowns
      .filter((v: number): boolean => labels[v] === BORDER)
      .filter((v: number): boolean => !touchesBlock(graph, labels, v));
    for (let k = 0; k < unknowns.length; k++) labels[unknowns[k]] = BORDER;
    const { border, blocks } = split(unknowns, local);
    const facing = border.length - inside.length;
    if (optional && !isThin(facing, unknowns.length)) return leaf(unknowns);

    const children = blocks.flatMap((members: Int32Array, index: number): Dissection[] => {
      if (members.length === 0) return [];
      return [batched ? leaf(members) : descend(branches[index], members, level + 1, peers * branches.length)];
    });
    if (children.length === 0) return leaf(unknowns);
    if (inside.length < SMALL_BLOCK || !isThin(facing, inside.length)) return { unknowns: border, children };
    // Most of this border touches no block, so it can be one itself and leave the serial part.
    const hidden = new Set(inside);
    return { unknowns: border.filter((v: number): boolean => !hidden.has(v)), children: [...children, leaf(inside)] };
  }

  const tree = descend(0, range(graph.size), 0, 1);
  return tree.children.length > 0 ? tree : undefined;
}

/** Completes the labels that `findCouplers` gives, and gathers crumbs into larger pieces. */
function tidyPieces(graph: MatrixGraph, labels: Int32Array): Int32Array {
  place(graph, labels, range(graph.size));
  const largest = blockSizes(labels).reduce((a: number, b: number): number => Math.max(a, b), 0);
  batchSmallBlocks(labels, CRUMB_SHARE * largest);
  return labels;
}

/** Splits a flat matrix into the pieces that `findCouplers` has found. */
export function dissectAtCouplers(graph: MatrixGraph, pieces: Int32Array): Dissection {
  return bordered(tidyPieces(graph, pieces));
}

/** How many parts the partitioner makes of a matrix. It never depends on the threads, and so neither do results. */
export function defaultParts(size: number): number {
  return Math.max(2, Math.min(64, Math.floor(size / PART_SIZE)));
}

function dissectFlat(graph: MatrixGraph, parts?: number): Dissection {
  const found = findCouplers(graph);
  const pieces = found && tidyPieces(graph, found);
  if (pieces && parts === undefined) return bordered(pieces);
  const labels = pieces ?? labelHubs(graph);
  const count = parts ?? defaultParts(graph.size);
  const sizes = blockSizes(labels);
  if (pieces && sum(sizes, Math.sign) >= count) relabel(labels, balance(sizes, count));
  else partitionInterior(graph, labels, count);
  place(graph, labels, range(graph.size));
  return bordered(labels);
}

/** Chooses blocks and borders: the user's, else the hinted ones, else from the graph alone. */
export function dissect(graph: MatrixGraph, hints: AnalysisHints, options: DissectionOptions): Dissection {
  if (options.blocks) {
    const labels = options.blocks.slice();
    coverCrossings(graph, labels, range(graph.size));
    return bordered(labels);
  }
  const hinted = options.parts === undefined ? dissectByHints(graph, hints, options.depth) : undefined;
  return hinted ?? dissectFlat(graph, options.parts);
}

/** The nodes of a tree, each after its children. */
export function postorder(tree: Dissection): Dissection[] {
  return [...tree.children.flatMap(postorder), tree];
}

/** The number of levels of borders. */
export function depthOf({ children }: Dissection): number {
  return children.reduce((depth: number, child: Dissection): number => Math.max(depth, 1 + depthOf(child)), 0);
}
