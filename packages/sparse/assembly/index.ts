/** The kernel's exports, which `Kernel` in src/kernel/exports.ts describes to the host. */
export {
  beginAnalysis,
  finishAnalysis,
  orderGraph,
  orderPairs,
  pairNeighbors,
  pairStarts,
  pairUnknowns,
  pairWeights,
  proposeOrder,
} from './analysis/analysis';
export { factorize, valuesOf } from './numeric/factorize';
export { createFactors } from './numeric/factors';
export { packComplement, remainderOf, scalesOf } from './numeric/remainder';
export { backward, forward, vectorOf } from './numeric/substitute';
export { createWorkspace } from './numeric/workspace';

export function heapBase(): usize {
  return __heap_base;
}

export function growMemory(pages: i32): i32 {
  return memory.grow(pages);
}
