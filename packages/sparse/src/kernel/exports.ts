/** An address in the kernel's memory. The kernel returns it as a signed integer, so it needs `>>> 0` before use. */
export type Address = number;

/** What the kernel asks of its host; see assembly/host.ts. */
export interface KernelImports {
  readonly host: {
    keep(bytes: number): Address;
    demand(bytes: number): void;
    borrow(bytes: number): Address;
    enlarge(block: Address, bytes: number, usedBytes: number): Address;
  };
}

/** The exports of assembly/index.ts, where each is described. */
export interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer };
  heapBase(): Address;
  growMemory(pages: number): number;

  beginAnalysis(size: number, borderSize: number, columnStarts: Address, rowIndices: Address): void;
  pairUnknowns(seeks: Address, values: Address): number;
  pairStarts(): Address;
  pairNeighbors(): Address;
  pairWeights(): Address;
  orderPairs(ranking: number): Address;
  proposeOrder(order: Address): number;
  finishAnalysis(): Address;
  orderGraph(size: number, starts: Address, neighbors: Address, weights: Address): Address;

  createWorkspace(): Address;
  createFactors(plan: Address, workspace: Address): Address;
  valuesOf(factors: Address): Address;
  factorize(factors: Address, threshold: number, maxNegative: number, careful: number, delayBudget: number): number;
  packComplement(factors: Address): Address;
  remainderOf(factors: Address): Address;
  scalesOf(factors: Address): Address;
  vectorOf(factors: Address): Address;
  forward(factors: Address): void;
  backward(factors: Address): void;
}
