import type { Awaitable, Factorization, LinearSolver } from '@optigraph/core';
import type { Stopwatch } from '../problem/model/stopwatch.js';
import { assemble, type Placed, setDiagonal, subtractProduct } from '../space/kernels/matrix.js';
import type { Space } from '../space/space.js';
import type { KktStructure } from './structure.js';

/**
 * The matrix that the linear solver sees, over the core variables and the multipliers:
 *
 *     ┌ H + diagonal   Jᵀ       ┐
 *     └ J              diagonal ┘
 *
 * It outlives a solve, so that the next one need not analyze it again.
 */
export class KktMatrix {
  readonly solver: LinearSolver;
  /** Of the solve under way. */
  stopwatch: Stopwatch;
  /** The right-hand side before `solve`, and the solution after it. */
  readonly vector: Float64Array;
  /** The multipliers' diagonal, which the caller may add to between `setDiagonal` and `factorize`. */
  readonly multiplierDiagonal: Float64Array;
  /** As last assembled. */
  readonly hessianDiagonal: Float64Array;
  private readonly space: Space;
  private readonly structure: KktStructure;
  private readonly values: Float64Array;
  private dualShift = 0;
  private analyzed = false;

  constructor(space: Space, structure: KktStructure, solver: LinearSolver, stopwatch: Stopwatch) {
    const { pattern, coreSize } = structure;
    this.space = space;
    this.structure = structure;
    this.solver = solver;
    this.stopwatch = stopwatch;
    this.vector = space.exposed(pattern.size);
    this.values = space.exposed(pattern.rowIndices.length);
    this.multiplierDiagonal = this.values.subarray(pattern.columnStarts[coreSize]);
    this.hessianDiagonal = space.reals(coreSize);
  }

  assemble(hessian: Float64Array | undefined, jacobian: Float64Array): Awaitable<undefined> {
    const { values, structure } = this;
    const sources: [Placed, Float64Array][] = [[structure.jacobian, jacobian]];
    if (hessian) sources.push([structure.hessian, hessian]);
    return this.space.run(assemble, {
      columnStarts: structure.pattern.columnStarts,
      values,
      diagonal: this.hessianDiagonal,
      sources,
    });
  }

  setDiagonal(added: Float64Array, primalShift: number, dualShift: number): Awaitable<undefined> {
    const { values, hessianDiagonal: assembled } = this;
    const { columnStarts } = this.structure.pattern;
    this.dualShift = dualShift;
    return this.space.run(setDiagonal, { columnStarts, values, assembled, added, primalShift, dualShift });
  }

  async factorize(): Promise<Factorization> {
    const { values, solver } = this;
    const { pattern, hints } = this.structure;
    if (!this.analyzed) await this.stopwatch.time('analysis', () => solver.analyze(pattern, { ...hints, values }));
    this.analyzed = true;
    return this.stopwatch.time('factorization', () => solver.factorize(values));
  }

  solve(): Awaitable<void> {
    return this.stopwatch.time('substitution', () => this.solver.solve(this.vector));
  }

  /**
   * Sets `out` to `rhs` less the product with `vector`, for the matrix as `setDiagonal` left it. The three may have
   * more entries between their core variables and their multipliers, which are left alone.
   */
  subtractProduct(rhs: Float64Array, vector: Float64Array, out: Float64Array): Awaitable<undefined> {
    const { pattern, byRows, coreSize } = this.structure;
    const { values, dualShift } = this;
    return this.space.run(subtractProduct, {
      pattern,
      byRows,
      coreSize,
      values,
      vector,
      rhs,
      out,
      gap: rhs.length - pattern.size,
      dualShift,
    });
  }
}
