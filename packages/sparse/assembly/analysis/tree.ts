/** The elimination tree of an order, and the grouping of its nodes into fronts. */
import { borrowInts, borrowRecord, type Ints } from '../arrays';
import { closeScope, openScope } from '../host';
import type { Pattern } from '../pattern';
import { formBundles } from './bundles';
import { CROWDED_ENTRY_COST, frontCost } from './costs';
import type { Graph } from './graph';

const NONE = -1;

/** Nodes are the interior's unknowns in postorder. The border is one more node, the root of all. */
@unmanaged
export class Tree {
  /** The unknown at each node; the border's unknowns follow. */
  order: Ints;
  parents: Ints;
  /** The entries of L below each node's diagonal. */
  counts: Ints;
  /** The unknowns that the front topped by each node eliminates; 0 if the node lies in its parent's front. */
  widths: Ints;
  /** The predicted time of a factorization, in units of one operation of the dense kernel. */
  cost: f64;
  /** The cost of the bundle that each node tops, or 0. */
  bundles: Ints;

  /** Of the front or bundle that a node tops. */
  @inline
  costOf(node: i32): f64 {
    return this.bundles[node] ? (this.bundles[node] as f64) : frontCost(this.widths[node], this.counts[node]);
  }
}

function invert(order: Ints, size: i32): Ints {
  const positions = borrowInts(size);
  for (let k = 0; k < size; k++) positions[order[k]] = k;
  return positions;
}

/** The root of a node's set, with path halving. */
function findRoot(links: Ints, node: i32): i32 {
  while (links[node] !== node) {
    links[node] = links[links[node]];
    node = links[node];
  }
  return node;
}

/** Hangs from `node` the subtrees that hold its earlier neighbours (Liu 1986). */
function adoptSubtrees(graph: Graph, unknown: i32, positions: Ints, links: Ints, parents: Ints): void {
  const node = positions[unknown];
  links[node] = node;
  parents[node] = graph.interiorSize;
  for (let k = graph.starts[unknown], end = graph.starts[unknown + 1]; k < end; k++) {
    const earlier = positions[graph.neighbors[k]];
    if (earlier > node) continue;
    const root = findRoot(links, earlier);
    if (root === node) continue;
    links[root] = node;
    parents[root] = node;
  }
}

function buildPostordered(tree: Tree, graph: Graph, order: Ints): void {
  const root = graph.interiorSize;
  const positions = invert(order, graph.size);
  const parents = borrowInts(root + 1);
  const links = borrowInts(root);
  for (let node = 0; node < root; node++) adoptSubtrees(graph, order[node], positions, links, parents);

  const sizes = borrowInts(root + 1).fill(1, root + 1);
  for (let node = 0; node < root; node++) sizes[parents[node]] += sizes[node];
  // Each subtree takes the last free range within its parent's.
  const renumbered = borrowInts(root + 1);
  const freeEnds = borrowInts(root + 1);
  renumbered[root] = root;
  freeEnds[root] = root;
  tree.order.copy(order, graph.size);
  for (let node = root - 1; node >= 0; node--) {
    const parent = parents[node];
    const number = freeEnds[parent] - 1;
    freeEnds[parent] -= sizes[node];
    freeEnds[node] = number;
    renumbered[node] = number;
    tree.order[number] = order[node];
    tree.parents[number] = renumbered[parent];
  }
}

/**
 * Row i of L is a union of paths up to i. Adding 1 where each path begins, and taking 1 away where it meets the one
 * before, makes the sum over any subtree its top's count (Gilbert, Ng and Peyton 1994).
 */
function countPaths(graph: Graph, tree: Tree, node: i32, positions: Ints, latest: Ints, links: Ints): void {
  const unknown = tree.order[node];
  const counts = tree.counts;
  for (let k = graph.starts[unknown], end = graph.starts[unknown + 1]; k < end; k++) {
    const row = positions[graph.neighbors[k]];
    if (row < node) continue;
    counts[node]++;
    if (latest[row] !== NONE) counts[findRoot(links, latest[row])]--;
    latest[row] = node;
  }
  if (latest[node] !== NONE) counts[node]--;
  links[node] = tree.parents[node];
  counts[tree.parents[node]] += counts[node];
}

function countColumns(tree: Tree, graph: Graph): void {
  const root = graph.interiorSize;
  const positions = invert(tree.order, graph.size);
  const latest = borrowInts(graph.size).fill(NONE, graph.size);
  const links = borrowInts(root + 1);
  for (let node = 0; node <= root; node++) links[node] = node;
  tree.counts.fill(0, root + 1);
  for (let node = 0; node < root; node++) countPaths(graph, tree, node, positions, latest, links);
}

function absorbIfCheaper(tree: Tree, child: i32, forced: bool, zeroCost: f64): void {
  const widths = tree.widths;
  const parent = tree.parents[child];
  const apart = frontCost(widths[child], tree.counts[child]) + frontCost(widths[parent], tree.counts[parent]);
  const zeros = (widths[child] as f64) * ((widths[parent] + tree.counts[parent] - tree.counts[child]) as f64);
  if (!forced && frontCost(widths[child] + widths[parent], tree.counts[parent]) + zeroCost * zeros > apart) return;
  widths[parent] += widths[child];
  widths[child] = 0;
}

/** Partners always share a front; otherwise a child joins its parent when the zeros that this stores cost less. */
function amalgamate(tree: Tree, pattern: Pattern, partners: Ints): void {
  const root = pattern.interiorSize;
  const firstChild = borrowInts(root + 1).fill(NONE, root + 1);
  const nextSibling = borrowInts(root);
  const zeroCost: f64 = pattern.borderSize > 0 ? CROWDED_ENTRY_COST : 0;
  tree.widths.fill(1, root);
  for (let node = 0; node < root; node++) {
    const unknown = tree.order[node];
    const lone = firstChild[node] === NONE && partners[unknown] === NONE && pattern.hasDiagonal(unknown);
    // Beside a border, a zero that is coupled to nothing would be passed up where it should be called singular.
    tree.bundles[node] = (lone && (tree.counts[node] > 0 || pattern.borderSize === 0)) as i32;
    for (let child = firstChild[node]; child !== NONE; child = nextSibling[child]) {
      absorbIfCheaper(tree, child, partners[tree.order[child]] === tree.order[node], zeroCost);
    }
    // The child with the longest column goes first, as it gains the most.
    const parent = tree.parents[node];
    const first = firstChild[parent];
    if (first === NONE || tree.counts[node] >= tree.counts[first]) {
      nextSibling[node] = first;
      firstChild[parent] = node;
    } else {
      nextSibling[node] = nextSibling[first];
      nextSibling[first] = node;
    }
  }
}

export function borrowTree(size: i32): Tree {
  const tree = borrowRecord<Tree>();
  tree.order = borrowInts(size);
  tree.parents = borrowInts(size);
  tree.counts = borrowInts(size + 1);
  tree.widths = borrowInts(size);
  tree.bundles = borrowInts(size);
  return tree;
}

/** `order` lists all unknowns, with partners side by side and the border last. */
export function buildTree(tree: Tree, pattern: Pattern, graph: Graph, order: Ints, partners: Ints): void {
  openScope();
  buildPostordered(tree, graph, order);
  closeScope();
  openScope();
  countColumns(tree, graph);
  amalgamate(tree, pattern, partners);
  closeScope();
  openScope();
  formBundles(graph, tree.order, tree.parents, tree.counts, tree.widths, tree.bundles);
  closeScope();
  tree.cost = 0;
  for (let node = 0; node < graph.interiorSize; node++) if (tree.widths[node] > 0) tree.cost += tree.costOf(node);
}
