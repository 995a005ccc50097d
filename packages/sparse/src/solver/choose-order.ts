/** Proposes orders to the kernel, which keeps the cheapest. */
import { type AdjacencyGraph, OptionError, type Ordering } from '@optigraph/core';
import type { Address } from '../kernel/exports.js';
import type { Kernel } from '../kernel/kernel.js';

/** The order that the kernel has kept. */
export interface Choice {
  readonly orderingName: string;
  /** The predicted time of a factorization, in operations of the dense kernel. */
  readonly cost: number;
}

/** The kernel's rankings for minimum degree, the most promising first. */
const [FIRST_RANKING, ...OTHER_RANKINGS] = [0, 1, 2];

/**
 * Another order is tried if a factorization is predicted to cost more than this, in operations of the dense kernel,
 * plus so much for each vertex and end of an edge. Finding it then takes about as long as it can hope to save in some
 * fifty factorizations. Once level sets have beaten minimum degree the graph is a mesh, and there is less to hope for.
 */
const WORTH_RANKING = { fixed: 1e7, each: 500 };
const WORTH_DISSECTION = { fixed: 5e7, each: 1200 };
const WORTH_ORDERING = { fixed: 2e8, each: 2000 };
const WORTH_ON_MESH = { fixed: 5e8, each: 30_000 };
/** Level sets have won clearly if they leave this share of the cost. */
const CLEAR_WIN = 0.85;

/** The graph that the kernel is ordering, without the border. */
function interiorGraph(kernel: Kernel, size: number): AdjacencyGraph {
  const { coreStarts, coreNeighbors, coreWeights } = kernel.exports;
  const allStarts = kernel.ints(coreStarts(), size + 1);
  const all = kernel.ints(coreNeighbors(), allStarts[size]);
  const starts = new Int32Array(size + 1);
  const neighbors = new Int32Array(all.length);
  let count = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    for (let k = allStarts[vertex]; k < allStarts[vertex + 1]; k++) if (all[k] < size) neighbors[count++] = all[k];
    starts[vertex + 1] = count;
  }
  return { starts, neighbors: neighbors.subarray(0, count), vertexWeights: kernel.ints(coreWeights(), size).slice() };
}

function checkPermutation(order: Int32Array, size: number): void {
  const seen = new Uint8Array(size);
  if (order?.length === size) for (const vertex of order) seen[vertex] = 1;
  if (seen.includes(0)) {
    throw new OptionError(`The option "ordering" must return each of the graph's ${size} vertices once.`);
  }
}

export function naturalOrder(kernel: Kernel, size: number): Choice {
  const natural = Int32Array.from({ length: size }, (_, vertex) => vertex);
  return { orderingName: 'dense', cost: kernel.exports.proposeOrder(kernel.uploadInts(natural)) };
}

export function chooseOrder(kernel: Kernel, size: number, ordering: Ordering | undefined): Choice {
  const { orderCore, dissectCore, proposeOrder, coreStarts } = kernel.exports;
  let best: Choice = { orderingName: 'minimum degree', cost: proposeOrder(orderCore(FIRST_RANKING)) };
  const edgeEnds = kernel.ints(coreStarts(), size + 1)[size];
  // Where half of all edges are there, no order can avoid much.
  if (edgeEnds >= size ** 2 / 2) return best;

  const worth = ({ fixed, each }: typeof WORTH_RANKING): boolean => best.cost > fixed + each * (size + edgeEnds);
  const propose = (orderingName: string, order: Address): void => {
    const cost = order === 0 ? best.cost : proposeOrder(order);
    if (cost < best.cost) best = { orderingName, cost };
  };
  const firstCost = best.cost;
  if (worth(WORTH_DISSECTION)) propose('nested dissection', dissectCore());
  const mesh = best.cost < CLEAR_WIN * firstCost;
  for (const ranking of OTHER_RANKINGS) {
    if (!mesh && worth(WORTH_RANKING)) propose('minimum degree', orderCore(ranking));
  }
  if (ordering && worth(mesh ? WORTH_ON_MESH : WORTH_ORDERING)) {
    const order = ordering(interiorGraph(kernel, size));
    checkPermutation(order, size);
    propose('the given ordering', kernel.uploadInts(order));
  }
  return best;
}
