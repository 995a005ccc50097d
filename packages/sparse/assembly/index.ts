/** The kernel's exports, which `Kernel` in src/kernel/exports.ts describes to the host. */
export {
  beginAnalysis,
  coreNeighbors,
  coreStarts,
  coreWeights,
  dissectCore,
  findCore,
  finishAnalysis,
  orderCore,
  orderGraph,
  pairUnknowns,
  proposeOrder,
} from './analysis/analysis';
export { factorize, valuesOf } from './numeric/factorize';
export { createFactors, taskCountOf } from './numeric/factors';
export { packComplement, remainderOf } from './numeric/remainder';
export { backward, forward, vectorOf, workVectorOf } from './numeric/substitute';
export { closeSeats, dismiss, giveUp, help, offerSeats } from './threads/crew';
export { forbidSleep } from './threads/signal';
export { forgetWorkspace } from './workspace';

export function heapBase(): usize {
  return __heap_base;
}

export function growMemory(pages: i32): i32 {
  return memory.grow(pages);
}
