import {
  type AnalysisHints,
  type Awaitable,
  type Factorization,
  type LinearSolver,
  type LinearSolverReport,
  ModelError,
  type PartialFactorization,
  type PartialSolver,
  type Pool,
  type SymmetricPattern,
} from '@optigraph/core';
import { threadKernel } from '../kernel/kernel.js';
import { checkLength } from '../matrix/check.js';
import { Factors } from './factors.js';
import { completeInput } from './hints.js';
import type { Settings } from './options.js';
import { PivotPolicy } from './pivot-policy.js';

/** The garbage collector cannot see into the kernel's memory, so this frees what a forgotten solver holds there. */
const forgotten = new FinalizationRegistry<Factors>((factors) => factors.dispose());

/** What whole and partial solvers share: the order of calls and the checks of arguments. */
abstract class Elimination {
  readonly #settings: Settings;
  readonly #pool?: Pool;
  #factors?: Factors;
  readonly #policy: PivotPolicy;
  #maxNegative = Number.POSITIVE_INFINITY;
  #usable = false;

  constructor(settings: Settings, pool?: Pool) {
    this.#settings = settings;
    this.#pool = pool;
    this.#policy = new PivotPolicy(settings.pivotThreshold);
  }

  improve(): boolean {
    return this.#policy.improve();
  }

  report(): LinearSolverReport {
    const { name } = this.#settings;
    if (!this.#factors) return { name };
    const { analysis, counts, flops, kernel, crew } = this.#factors;
    const threads = crew && crew.size > 1 ? ` on ${crew.size} threads` : '';
    const summary = `${analysis.orderingName}, ${kernel.isWasm ? 'WebAssembly SIMD' : 'plain JavaScript'}${threads}`;
    return { name, summary, factorEntries: counts.entries, flops };
  }

  dispose(): void {
    forgotten.unregister(this);
    this.#factors?.dispose();
    this.#factors = undefined;
    this.#usable = false;
  }

  protected prepare(pattern: SymmetricPattern, borderSize: number, hints: AnalysisHints): void {
    const input = completeInput(pattern, borderSize, hints, this.#settings);
    this.dispose();
    this.#factors = new Factors(threadKernel(this.#settings.webAssembly), input, this.#pool);
    this.#maxNegative = hints.maxNegative ?? Number.POSITIVE_INFINITY;
    forgotten.register(this, this.#factors, this);
  }

  protected get factors(): Factors {
    if (!this.#factors) throw new ModelError('The solver has no pattern: call analyze first, and dispose last.');
    return this.#factors;
  }

  protected eliminate(values: Float64Array): Factorization {
    const { factors } = this;
    checkLength('values', values, factors.analysis.entryCount);
    this.#usable = false;
    const status = this.#policy.factorize(factors, values, this.#maxNegative);
    if (status !== 'ok') return { status };
    this.#usable = true;
    const { positive, negative } = factors.counts;
    return { status, inertia: { positive, negative, zero: 0 } };
  }

  protected checkSolvable(rhs: Float64Array): void {
    checkLength('The right-hand side', rhs, this.factors.analysis.size);
    if (!this.#usable) throw new ModelError('There is nothing to solve with until factorize has returned "ok".');
  }
}

export class WholeSolver extends Elimination implements LinearSolver {
  analyze(pattern: SymmetricPattern, hints: AnalysisHints = {}): void {
    this.prepare(pattern, 0, hints);
  }

  factorize(values: Float64Array): Awaitable<Factorization> {
    if (!this.factors.crew?.starting) return this.eliminate(values);
    // Or a caller who never leaves to the event loop would never hear from the threads.
    return new Promise((resolve) => setTimeout(resolve)).then(() => this.eliminate(values));
  }

  solve(rhs: Float64Array): void {
    this.checkSolvable(rhs);
    this.factors.solve(rhs);
  }
}

export class InteriorSolver extends Elimination implements PartialSolver {
  #complement: Float64Array = new Float64Array(0);
  #remainderSize = 0;

  analyze(pattern: SymmetricPattern, borderSize: number, hints: AnalysisHints = {}): void {
    this.prepare(pattern, borderSize, hints);
  }

  factorize(values: Float64Array): PartialFactorization {
    const outcome = this.eliminate(values);
    if (outcome.status !== 'ok') return { ...outcome, delayed: 0, complement: new Float64Array(0) };
    const { factors } = this;
    const delayed = factors.counts.leftOver;
    this.#remainderSize = factors.analysis.borderSize + delayed;
    const length = (this.#remainderSize * (this.#remainderSize + 1)) / 2;
    if (this.#complement.length !== length) this.#complement = new Float64Array(length);
    factors.copyComplement(this.#complement);
    return { ...outcome, delayed, complement: this.#complement };
  }

  forward(rhs: Float64Array, reduced: Float64Array): void {
    this.#checkVectors(rhs, reduced);
    this.factors.forward(rhs, reduced);
  }

  backward(rhs: Float64Array, reduced: Float64Array): void {
    this.#checkVectors(rhs, reduced);
    this.factors.backward(rhs, reduced);
  }

  #checkVectors(rhs: Float64Array, reduced: Float64Array): void {
    this.checkSolvable(rhs);
    checkLength("The remainder's vector", reduced, this.#remainderSize);
  }
}
