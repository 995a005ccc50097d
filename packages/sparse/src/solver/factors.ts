import type { Factorization } from '@optigraph/core';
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
  /** Of all attempts so far. */
  flops = 0;

  constructor(kernel: Kernel, input: AnalysisInput) {
    this.kernel = kernel;
    this.#size = input.pattern.size;
    const workspace = kernel.acquireWorkspace();
    let analysis: SharedAnalysis | undefined;
    try {
      analysis = acquireAnalysis(kernel, input);
      const { plan } = analysis;
      this.#address = kernel.run(this.#owner, () => kernel.exports.createFactors(plan, workspace));
    } catch (error) {
      if (analysis) releaseAnalysis(analysis);
      kernel.releaseWorkspace();
      throw error;
    }
    this.analysis = analysis;
  }

  get counts(): Counts {
    const [positive, negative, leftOver, delayCost, entries, flops] = this.kernel.doubles(this.#address, 6);
    return { positive, negative, leftOver, delayCost, entries, flops };
  }

  factorize(values: Float64Array, { threshold, careful, delayBudget }: Attempt, maxNegative: number): Outcome {
    const { kernel } = this;
    kernel.doubles(kernel.exports.valuesOf(this.#address), values.length).set(values);
    const { factorize } = kernel.exports;
    const code = kernel.run(new Map(), () =>
      factorize(this.#address, threshold, maxNegative, Number(careful), delayBudget),
    );
    this.flops += this.counts.flops;
    return STATUSES[code];
  }

  /** Only right after `factorize`. */
  copyComplement(complement: Float64Array): void {
    complement.set(this.kernel.doubles(this.kernel.exports.packComplement(this.#address), complement.length));
  }

  solve(rhs: Float64Array): void {
    const { forward, backward } = this.kernel.exports;
    this.#vector().set(rhs);
    forward(this.#address);
    backward(this.#address);
    rhs.set(this.#vector());
  }

  forward(rhs: Float64Array, reduced: Float64Array): void {
    this.#vector().set(rhs);
    this.kernel.exports.forward(this.#address);
    rhs.set(this.#vector());
    const [unknowns, scales] = this.#remainder(reduced.length);
    for (let i = 0; i < reduced.length; i++) reduced[i] = rhs[unknowns[i]] / scales[unknowns[i]];
  }

  backward(rhs: Float64Array, reduced: Float64Array): void {
    const vector = this.#vector();
    vector.set(rhs);
    const [unknowns, scales] = this.#remainder(reduced.length);
    for (let i = 0; i < reduced.length; i++) vector[unknowns[i]] = reduced[i] / scales[unknowns[i]];
    this.kernel.exports.backward(this.#address);
    rhs.set(this.#vector());
  }

  dispose(): void {
    this.kernel.heap.freeAll(this.#owner);
    releaseAnalysis(this.analysis);
    this.kernel.releaseWorkspace();
  }

  #vector(): Float64Array {
    return this.kernel.doubles(this.kernel.exports.vectorOf(this.#address), this.#size);
  }

  #remainder(size: number): [unknowns: Int32Array, scales: Float64Array] {
    const { kernel } = this;
    const { remainderOf, scalesOf } = kernel.exports;
    return [kernel.ints(remainderOf(this.#address), size), kernel.doubles(scalesOf(this.#address), this.#size)];
  }
}
