import type { SymmetricPattern } from '@optigraph/core';
import { norm } from '../matrix/vectors.js';

/** A residual this small, relative to the terms that cancel in it, is rounding error. */
const ROUNDING = 4 * Number.EPSILON;

/**
 * The equations W·A·x = W·b. The diagonal W evens out the rows of a KKT matrix, whose entries span twenty orders of
 * magnitude, so that no few rows make up the whole norm of a residual.
 */
export class ScaledSystem {
  readonly weights: Float64Array;
  values: Float64Array = new Float64Array(0);
  private readonly pattern: SymmetricPattern;
  private readonly magnitudes: Float64Array;

  constructor(pattern: SymmetricPattern) {
    this.pattern = pattern;
    this.weights = new Float64Array(pattern.size);
    this.magnitudes = new Float64Array(pattern.size);
  }

  /** Takes new values, which it keeps by reference. */
  update(values: Float64Array): void {
    const { size, columnStarts, rowIndices } = this.pattern;
    const { weights } = this;
    this.values = values;
    weights.fill(0);
    for (let j = 0; j < size; j++) {
      for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
        const magnitude = Math.abs(values[k]);
        if (magnitude > weights[j]) weights[j] = magnitude;
        if (magnitude > weights[rowIndices[k]]) weights[rowIndices[k]] = magnitude;
      }
    }
    for (let j = 0; j < size; j++) weights[j] = 1 / Math.sqrt(weights[j] || 1);
  }

  /** out = W·(b − A·x). Returns its norm. */
  residual(b: Float64Array, x: Float64Array, out: Float64Array): number {
    const { size, columnStarts, rowIndices } = this.pattern;
    const { values, weights } = this;
    out.set(b);
    for (let j = 0; j < size; j++) {
      const xj = x[j];
      let total = out[j];
      for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
        const i = rowIndices[k];
        total -= values[k] * x[i];
        out[i] -= values[k] * xj;
      }
      out[j] = weights[j] * total;
    }
    return norm(out);
  }

  /** The norm of the residual that rounding x leaves, however exact it is. */
  noise(x: Float64Array): number {
    const { size, columnStarts, rowIndices } = this.pattern;
    const { values, weights, magnitudes } = this;
    magnitudes.fill(0);
    for (let j = 0; j < size; j++) {
      let total = magnitudes[j];
      for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
        total += Math.abs(values[k] * x[rowIndices[k]]);
        magnitudes[rowIndices[k]] += Math.abs(values[k] * x[j]);
      }
      magnitudes[j] = weights[j] * total;
    }
    return ROUNDING * norm(magnitudes);
  }
}
