/** An address in the kernel's memory. The kernel returns it as a signed integer, so it needs `>>> 0` before use. */
export type Address = number;

/** What the kernel asks of its host; see assembly/host.ts. */
export type Ask = (request: number, block: Address, bytes: number, usedBytes: number) => Address;

/** The exports of assembly/index.ts, where each is described. */
export interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer };
  heapBase(): Address;
  growMemory(pages: number): number;
  forgetWorkspace(): void;

  beginAnalysis(size: number, borderSize: number, primalCount: number, columnStarts: Address, rows: Address): void;
  pairUnknowns(seeks: Address, values: Address): void;
  findCore(): number;
  coreStarts(): Address;
  coreNeighbors(): Address;
  coreWeights(): Address;
  orderCore(ranking: number): Address;
  dissectCore(): Address;
  proposeOrder(order: Address): number;
  finishAnalysis(): Address;
  orderGraph(size: number, starts: Address, neighbors: Address, weights: Address): Address;

  createFactors(plan: Address): Address;
  taskCountOf(factors: Address): number;
  valuesOf(factors: Address): Address;
  factorize(factors: Address, threshold: number, maxNegative: number, careful: number, delayBudget: number): number;
  packComplement(factors: Address): Address;
  remainderOf(factors: Address): Address;
  vectorOf(factors: Address): Address;
  workVectorOf(factors: Address): Address;
  forward(factors: Address): void;
  backward(factors: Address): void;

  offerSeats(count: number): void;
  closeSeats(): void;
  dismiss(): void;
  forbidSleep(): void;
  help(): void;
  giveUp(): void;
}

/** What another thread needs in order to run the same kernel on the same memory. */
export interface SharedKernel {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}
