import { type AdjacencyGraph, OptionError, type Ordering, type SymmetricPattern } from '@optigraph/core';
import type { Address } from '../kernel/exports.js';
import type { Owner } from '../kernel/heap.js';
import type { Kernel } from '../kernel/kernel.js';

/** Everything on which an analysis depends. */
export interface AnalysisInput {
  readonly pattern: SymmetricPattern;
  readonly borderSize: number;
  /** 1 for each unknown that needs a partner. */
  readonly zeroDiagonal: Uint8Array;
  readonly values: Float64Array;
  readonly dense: boolean;
  readonly ordering?: Ordering;
}

/** A plan in the kernel's memory. */
export interface Analysis {
  readonly plan: Address;
  readonly orderingName: string;
  /** The predicted time of a factorization, in operations of the dense kernel. */
  readonly cost: number;
}

/** The kernel's rankings for minimum degree, the most promising first. */
const [FIRST_RANKING, ...OTHER_RANKINGS] = [0, 1, 2];

/**
 * Another order is tried if a factorization is predicted to cost more than this, in operations of the dense kernel,
 * plus so much for each vertex and end of an edge. Finding it then takes about as long as it can hope to save in some
 * fifty factorizations.
 */
const WORTH_RANKING = { fixed: 1e7, each: 500 };
const WORTH_ORDERING = { fixed: 5e7, each: 1200 };

/** The graph that the kernel is ordering, without the border. */
function interiorGraph(kernel: Kernel, size: number): AdjacencyGraph {
  const { pairStarts, pairNeighbors, pairWeights } = kernel.exports;
  const allStarts = kernel.ints(pairStarts(), size + 1);
  const all = kernel.ints(pairNeighbors(), allStarts[size]);
  const starts = new Int32Array(size + 1);
  const neighbors = new Int32Array(all.length);
  let count = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    for (let k = allStarts[vertex]; k < allStarts[vertex + 1]; k++) if (all[k] < size) neighbors[count++] = all[k];
    starts[vertex + 1] = count;
  }
  return { starts, neighbors: neighbors.subarray(0, count), vertexWeights: kernel.ints(pairWeights(), size).slice() };
}

function checkPermutation(order: Int32Array, size: number): void {
  const seen = new Uint8Array(size);
  if (order?.length === size) for (const vertex of order) seen[vertex] = 1;
  if (seen.includes(0)) {
    throw new OptionError(`The option "ordering" must return each of the graph's ${size} vertices once.`);
  }
}

/** Proposes orders to the kernel, which keeps the cheapest, and describes that one. */
function chooseOrder(kernel: Kernel, size: number, { dense, ordering }: AnalysisInput): Omit<Analysis, 'plan'> {
  const { orderPairs, proposeOrder, pairStarts } = kernel.exports;
  if (dense) {
    const natural = Int32Array.from({ length: size }, (_, vertex) => vertex);
    return { orderingName: 'dense', cost: proposeOrder(kernel.uploadInts(natural)) };
  }
  let cost = proposeOrder(orderPairs(FIRST_RANKING));
  const extent = size + kernel.ints(pairStarts(), size + 1)[size];
  const worth = ({ fixed, each }: typeof WORTH_RANKING): boolean => cost > fixed + each * extent;
  for (const ranking of OTHER_RANKINGS) {
    if (worth(WORTH_RANKING)) cost = Math.min(cost, proposeOrder(orderPairs(ranking)));
  }
  if (ordering && worth(WORTH_ORDERING)) {
    const order = ordering(interiorGraph(kernel, size));
    checkPermutation(order, size);
    const otherCost = proposeOrder(kernel.uploadInts(order));
    if (otherCost < cost) return { orderingName: 'the given ordering', cost: otherCost };
  }
  return { orderingName: 'minimum degree', cost };
}

/** The kernel holds the state of only one analysis. */
let analyzing = false;

export function analyze(kernel: Kernel, input: AnalysisInput, owner: Owner): Analysis {
  const { pattern, borderSize, zeroDiagonal, values } = input;
  const { beginAnalysis, pairUnknowns, finishAnalysis } = kernel.exports;
  const task = (): Analysis => {
    const columnStarts = kernel.uploadInts(pattern.columnStarts, owner);
    beginAnalysis(pattern.size, borderSize, columnStarts, kernel.uploadInts(pattern.rowIndices, owner));
    const size = pairUnknowns(kernel.uploadInts(zeroDiagonal), kernel.uploadDoubles(values));
    return { ...chooseOrder(kernel, size, input), plan: finishAnalysis() };
  };
  if (analyzing) throw new OptionError('The option "ordering" must not itself analyze a matrix with ldl.');
  analyzing = true;
  try {
    return kernel.run(owner, task);
  } finally {
    analyzing = false;
  }
}
