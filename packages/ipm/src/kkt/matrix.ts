import type { Factorization, LinearSolver } from '@optigraph/core';
import { exposed } from '../allocate.js';
import type { Stopwatch } from '../run/stopwatch.js';
import type { KktStructure } from './structure.js';

function scatter(values: Float64Array, slots: Int32Array, entries: Float64Array): void {
  for (let k = 0; k < slots.length; k++) values[slots[k]] += entries[k];
}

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
  /** For the caller to fill: the diagonal before `factorize`, and the right-hand side before `solve`. */
  readonly vector: Float64Array;
  private readonly structure: KktStructure;
  private readonly coreSize: number;
  private readonly values: Float64Array;
  private readonly hessianDiagonal: Float64Array;
  private analyzed = false;

  constructor(structure: KktStructure, solver: LinearSolver, stopwatch: Stopwatch, shared: boolean) {
    this.vector = exposed(structure.pattern.size, shared);
    this.structure = structure;
    this.solver = solver;
    this.stopwatch = stopwatch;
    this.coreSize = structure.hints.primalCount ?? 0;
    this.values = exposed(structure.pattern.rowIndices.length, shared);
    this.hessianDiagonal = new Float64Array(this.coreSize);
  }

  assemble(hessian: Float64Array | undefined, jacobian: Float64Array): void {
    const { values, hessianDiagonal, structure } = this;
    const { columnStarts } = structure.pattern;
    values.fill(0);
    if (hessian) scatter(values, structure.hessianSlots, hessian);
    scatter(values, structure.jacobianSlots, jacobian);
    for (let j = 0; j < hessianDiagonal.length; j++) hessianDiagonal[j] = values[columnStarts[j]];
  }

  async factorize(): Promise<Factorization> {
    const { values, solver } = this;
    const { pattern, hints } = this.structure;
    this.setDiagonal(this.vector);
    if (!this.analyzed) await this.stopwatch.time('analysis', () => solver.analyze(pattern, { ...hints, values }));
    this.analyzed = true;
    return this.stopwatch.time('factorization', () => solver.factorize(values));
  }

  solve(): Promise<void> {
    return this.stopwatch.time('substitution', () => this.solver.solve(this.vector));
  }

  /**
   * Subtracts the product of the matrix, less the multipliers' diagonal, and `vector` from `out`. Both have their
   * multipliers `shift` places further on than the matrix has.
   */
  subtractProduct(vector: Float64Array, shift: number, out: Float64Array): void {
    const { columnStarts, rowIndices } = this.structure.pattern;
    const { values, coreSize } = this;
    for (let j = 0; j < coreSize; j++) {
      const entry = vector[j];
      const end = columnStarts[j + 1];
      let k = columnStarts[j];
      let sum = values[k] * entry;
      for (k++; k < end; k++) {
        const row = rowIndices[k] < coreSize ? rowIndices[k] : rowIndices[k] + shift;
        sum += values[k] * vector[row];
        out[row] -= values[k] * entry;
      }
      out[j] -= sum;
    }
  }

  private setDiagonal(diagonal: Float64Array): void {
    const { values, hessianDiagonal, coreSize } = this;
    const { columnStarts } = this.structure.pattern;
    for (let j = 0; j < coreSize; j++) values[columnStarts[j]] = hessianDiagonal[j] + diagonal[j];
    values.set(diagonal.subarray(coreSize), columnStarts[coreSize]);
  }
}
