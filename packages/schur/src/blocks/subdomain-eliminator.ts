import type { Awaitable, LinearSolverReport, PartialFactorization, PartialSolver } from '@optigraph/core';
import type { Shape } from './protocol.js';

/** Weights of the cut entries. The second serves when the first happens to make the subdomain singular. */
const WEIGHTS = [1.1937, 7.3891];

/**
 * Solves on a Schwarz subdomain, with a Robin condition on its rim: each unknown that lost entries to the cut gets
 * their magnitudes added to its diagonal, with a minus sign for a multiplier.
 *
 * For almost all weights the result is singular only if it has a null vector that vanishes on the rim. Padded with
 * zeros, that is a null vector of the whole matrix. So cutting alone makes no subdomain singular.
 */
export class SubdomainEliminator implements Omit<PartialSolver, 'analyze'> {
  private readonly inner: Omit<PartialSolver, 'analyze'>;
  private readonly shape: Shape;
  private readonly cutRows: Int32Array;
  private readonly shifted: Float64Array;

  constructor(inner: Omit<PartialSolver, 'analyze'>, shape: Shape, cutRows: Int32Array) {
    this.inner = inner;
    this.shape = shape;
    this.cutRows = cutRows;
    this.shifted = new Float64Array(shape.pattern.rowIndices.length);
  }

  async factorize(values: Float64Array): Promise<PartialFactorization> {
    const outcome = await this.inner.factorize(this.shift(values, WEIGHTS[0]));
    if (outcome.status === 'ok' || this.cutRows.length === 0) return outcome;
    return this.inner.factorize(this.shift(values, WEIGHTS[1]));
  }

  forward(rhs: Float64Array, reduced: Float64Array): Awaitable<void> {
    return this.inner.forward(rhs, reduced);
  }

  backward(rhs: Float64Array, reduced: Float64Array): Awaitable<void> {
    return this.inner.backward(rhs, reduced);
  }

  improve(): Awaitable<boolean> {
    return this.inner.improve?.() ?? false;
  }

  report(): LinearSolverReport {
    return this.inner.report?.() ?? { name: 'subdomain' };
  }

  dispose(): Awaitable<void> {
    return this.inner.dispose();
  }

  private shift(values: Float64Array, weight: number): Float64Array {
    const { shifted, cutRows } = this;
    const { pattern, hints } = this.shape;
    shifted.set(values.subarray(0, shifted.length));
    for (let k = 0; k < cutRows.length; k++) {
      const diagonal = pattern.columnStarts[cutRows[k]];
      const negative = hints.primalCount === undefined ? values[diagonal] < 0 : cutRows[k] >= hints.primalCount;
      shifted[diagonal] += (negative ? -weight : weight) * Math.abs(values[shifted.length + k]);
    }
    return shifted;
  }
}
