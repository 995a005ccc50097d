import type { AnalysisHints, LinearSolverFactory, LinearSolverReport, PartialFactorization } from '@optigraph/core';
import { createEliminator, type Eliminator } from '../blocks/eliminator.js';
import { countPrimal } from '../blocks/shapes.js';
import { gather, scatter, sum } from '../matrix/arrays.js';
import { addInertias } from '../matrix/inertia.js';
import { isDense, Layout } from './layout.js';
import type { BorderPlan, Branch } from './plan.js';

/** The solvers for a border that turns out dense, and for one that turns out sparse. */
export interface BorderSolvers {
  readonly dense: LinearSolverFactory;
  readonly sparse: LinearSolverFactory;
}

type Remainder = Pick<PartialFactorization, 'delayed' | 'complement'>;

/** A border: it adds up its branches' complements and eliminates its own unknowns and those that they delayed. */
export class Border {
  readonly plan: BorderPlan;
  /** The right-hand side, and later the solution, of what this border leaves to its parent. */
  remainder: Float64Array = new Float64Array(0);
  private readonly solvers: BorderSolvers;
  private readonly hints: AnalysisHints;
  private layout: Layout | undefined;
  /** Undefined while the matrix is empty. */
  private eliminator: Eliminator | undefined;
  private values: Float64Array = new Float64Array(0);
  private vector: Float64Array = new Float64Array(0);
  private improvements: number = 0;
  private retiredFlops: number = 0;

  constructor(plan: BorderPlan, solvers: BorderSolvers, { primalCount, zeroDiagonal }: AnalysisHints) {
    this.plan = plan;
    this.solvers = solvers;
    this.hints = { primalCount, zeroDiagonal };
  }

  get dense(): boolean {
    return this.layout?.dense ?? isDense(this.plan, []);
  }

  /** `values` are those of the whole matrix. */
  async factorize(values: Float64Array, branches: readonly Remainder[]): Promise<PartialFactorization> {
    const delayed = branches.map((branch: Remainder): number => branch.delayed);
    const layout = await this.layoutFor(delayed);
    const sizes = this.plan.branches.map(({ slots }: Branch, b: number): number => slots.length + delayed[b]);
    const complements = branches.map((branch: Remainder): Float64Array => branch.complement);
    layout.assemble(values, complements, sizes, this.values);
    if (layout.pattern.size === 0) {
      return { status: 'ok', inertia: addInertias([]), delayed: 0, complement: this.values };
    }
    const eliminator = this.eliminator ?? (await this.analyze(layout));
    const { status, inertia, delayed: passed, complement } = await eliminator.factorize(this.values);
    this.remainder = new Float64Array(this.plan.outer.length + passed);
    const unused = sum(layout.capacities, Number) - sum(delayed, Number);
    const padding = { positive: -unused, negative: 0, zero: 0 };
    return { status, inertia: addInertias([inertia, padding]), delayed: passed, complement };
  }

  /** Takes its own part of the whole `rhs`, and the right-hand sides of the branches' remainders. */
  async forward(rhs: Float64Array, branches: readonly Float64Array[]): Promise<void> {
    const { vector } = this;
    vector.fill(0);
    gather(rhs, this.plan.own, vector);
    for (const [b, rows] of (this.layout as Layout).rows.entries()) {
      const branch = branches[b];
      for (let k = 0; k < branch.length; k++) vector[rows[k]] += branch[k];
    }
    await this.eliminator?.forward(vector, this.remainder);
  }

  /** Once `remainder` is solved, writes its own part of the whole `solution` and solves the branches' remainders. */
  async backward(solution: Float64Array, branches: readonly Float64Array[]): Promise<void> {
    const { vector } = this;
    await this.eliminator?.backward(vector, this.remainder);
    scatter(vector, this.plan.own, solution);
    for (const [b, rows] of (this.layout as Layout).rows.entries()) {
      const branch = branches[b];
      for (let k = 0; k < branch.length; k++) branch[k] = vector[rows[k]];
    }
  }

  async improve(): Promise<boolean> {
    const improved = (await this.eliminator?.improve?.()) ?? false;
    if (improved) this.improvements++;
    return improved;
  }

  work(): Pick<LinearSolverReport, 'factorEntries' | 'flops'> {
    const { factorEntries = 0, flops = 0 } = this.eliminator?.report?.() ?? {};
    return { factorEntries, flops: flops + this.retiredFlops };
  }

  async dispose(): Promise<void> {
    const { eliminator } = this;
    this.retiredFlops = this.work().flops ?? 0;
    this.eliminator = undefined;
    await eliminator?.dispose();
  }

  /** A dense layout fits exactly. A sparse one is costly to analyse, so it keeps spare rows and only grows. */
  private async layoutFor(delayed: readonly number[]): Promise<Layout> {
    const dense = isDense(this.plan, delayed);
    const old = this.layout?.dense === dense ? this.layout : undefined;
    const capacities = delayed.map((count: number, b: number): number => {
      const capacity = old?.capacities[b] ?? 0;
      if (dense) return count;
      return count > capacity ? Math.ceil(1.5 * count) : capacity;
    });
    if (old?.capacities.every((capacity: number, b: number): boolean => capacity === capacities[b])) return old;
    await this.dispose();
    this.layout = new Layout(this.plan, capacities, dense);
    this.values = new Float64Array(this.layout.pattern.rowIndices.length);
    this.vector = new Float64Array(this.layout.pattern.size);
    return this.layout;
  }

  private async analyze({ dense, pattern }: Layout): Promise<Eliminator> {
    const { values, hints } = this;
    const { own, outer } = this.plan;
    const zeroDiagonal = new Uint8Array(pattern.size);
    for (let j = 0; j < own.length; j++) {
      if (hints.zeroDiagonal?.[own[j]] && values[pattern.columnStarts[j]] === 0) zeroDiagonal[j] = 1;
    }
    // Delayed unknowns are of either kind.
    const ordered = hints.primalCount !== undefined && pattern.size === own.length + outer.length;
    this.eliminator = await createEliminator(dense ? this.solvers.dense : this.solvers.sparse, {
      pattern,
      hints: { values, zeroDiagonal, primalCount: ordered ? countPrimal(own, hints) : undefined },
      borderSize: outer.length,
      borderPrimalCount: countPrimal(outer, hints),
    });
    for (let k = 0; k < this.improvements; k++) await this.eliminator.improve?.();
    return this.eliminator;
  }
}
