import type { Factorization, Pool } from '@optigraph/core';
import { Crew } from '../crew.js';
import type { Address } from '../kernel/exports.js';
import type { Owner } from '../kernel/heap.js';
import type { Kernel } from '../kernel/kernel.js';
import type { AnalysisInput } from './analysis.js';
import { acquireAnalysis, releaseAnalysis, type SharedAnalysis } from './analysis-cache.js';

/** How the kernel is to factorize. */
export interface Attempt {
  readonly threshold: number;
  /** Scale by a matching, which is slow but loses less to cancellation and delays fewer pivots. */
  readonly careful: boolean;
  /** Give up once delays have added this much to the cost. */
  readonly delayBudget: number;
}

/** How an attempt ended. */
export type Outcome = Factorization['status'] | 'tooManyDelays';

const STATUSES: readonly Outcome[] = ['ok', 'singular', 'tooManyNegative', 'tooManyDelays'];

/** A factorization gets a thread for each time that it costs this much, in operations of the dense kernel. */
const COST_FOR_THREAD = 2e7;
/** As in assembly/layout.ts. */
const MOST_THREADS = 32;

/** The counts at the head of the kernel's `Factors`. */
export interface Counts {
  readonly positive: number;
  readonly negative: number;
  readonly leftOver: number;
  readonly delayCost: number;
  readonly entries: number;
  readonly flops: number;
}

/** One solver's factors in the kernel's memory. Nothing here checks its arguments. */
export class Factors {
  readonly kernel: Kernel;
  readonly analysis: SharedAnalysis;
  readonly #owner: Owner = new Map();
  readonly #address: Address;
  readonly #size: number;
  readonly crew?: Crew;
  /** Of all attempts so far. */
  flops = 0;

  constructor(kernel: Kernel, input: AnalysisInput, pool?: Pool) {
    this.kernel = kernel;
    this.#size = input.pattern.size;
    kernel.acquireWorkspace();
    let analysis: SharedAnalysis | undefined;
    try {
      analysis = acquireAnalysis(kernel, input);
      const { plan } = analysis;
      this.#address = kernel.build(this.#owner, () => kernel.exports.createFactors(plan));
    } catch (error) {
      if (analysis) releaseAnalysis(analysis);
      kernel.releaseWorkspace();
      throw error;
    }
    this.analysis = analysis;
    const wanted = Math.min(MOST_THREADS, Math.floor(analysis.cost / COST_FOR_THREAD));
    if (wanted > 1 && kernel.shared && pool?.sharesMemory && pool.size > 1) {
      this.crew = new Crew(kernel.exports, kernel.shared, pool, Math.min(wanted, pool.size));
    }
  }

  get counts(): Counts {
    const [positive, negative, leftOver, delayCost, entries, flops] = this.kernel.doubles(this.#address, 6);
    return { positive, negative, leftOver, delayCost, entries, flops };
  }

  factorize(values: Float64Array, { threshold, careful, delayBudget }: Attempt, maxNegative: number): Outcome {
    const { kernel } = this;
    kernel.doubles(kernel.exports.valuesOf(this.#address), values.length).set(values);
    const { factorize } = kernel.exports;
    const call = (): number => factorize(this.#address, threshold, maxNegative, Number(careful), delayBudget);
    const code = kernel.run(this.#owner, () => (this.crew ? this.crew.run(call) : call()));
    this.flops += this.counts.flops;
    return STATUSES[code];
  }

  /** Only right after `factorize`. */
  copyComplement(complement: Float64Array): void {
    complement.set(this.kernel.doubles(this.kernel.exports.packComplement(this.#address), complement.length));
  }

  solve(rhs: Float64Array): void {
    const { forward, backward, taskCountOf } = this.kernel.exports;
    const calls = (): void => {
      this.#vector().set(rhs);
      forward(this.#address);
      backward(this.#address);
    };
    if (this.crew && taskCountOf(this.#address) > 1) this.crew.run(calls);
    else calls();
    rhs.set(this.#vector());
  }

  forward(rhs: Float64Array, reduced: Float64Array): void {
    this.#vector().set(rhs);
    this.kernel.exports.forward(this.#address);
    rhs.set(this.#workVector());
    const [places, factors] = this.#remainder(reduced.length);
    for (let i = 0; i < reduced.length; i++) reduced[i] = rhs[places[i]] * factors[i];
  }

  backward(rhs: Float64Array, reduced: Float64Array): void {
    const work = this.#workVector();
    work.set(rhs);
    const [places, factors] = this.#remainder(reduced.length);
    for (let i = 0; i < reduced.length; i++) work[places[i]] = reduced[i] * factors[i];
    this.kernel.exports.backward(this.#address);
    rhs.set(this.#vector());
  }

  dispose(): void {
    this.crew?.dispose();
    this.kernel.heap.freeAll(this.#owner);
    releaseAnalysis(this.analysis);
    this.kernel.releaseWorkspace();
  }

  #vector(): Float64Array {
    return this.#doubles(this.kernel.exports.vectorOf(this.#address));
  }

  #workVector(): Float64Array {
    return this.#doubles(this.kernel.exports.workVectorOf(this.#address));
  }

  #doubles(address: Address): Float64Array {
    return this.kernel.doubles(address, this.#size);
  }

  #remainder(size: number): [places: Int32Array, reciprocalScales: Float64Array] {
    const address = this.kernel.exports.remainderOf(this.#address) >>> 0;
    return [this.kernel.ints(address + 8 * size, size), this.kernel.doubles(address, size)];
  }
}
