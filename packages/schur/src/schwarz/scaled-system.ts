import type { SymmetricPattern } from '@optigraph/core';

/** A residual this small, relative to the terms that cancel in it, is rounding error. */
const ROUNDING = 4 * Number.EPSILON;

/** xᵀy. */
export function dot(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let k = 0; k < x.length; k++) total += x[k] * y[k];
  return total;
}

/** y += factor·x. */
export function addMultiple(y: Float64Array, factor: number, x: Float64Array): void {
  for (let k = 0; k < x.length; k++) y[k] += factor * x[k];
}

/**
 * The equations W·A·x = W·b. The diagonal W evens out the rows of a KKT matrix, whose entries span twenty orders of
 * magnitude, so that no few rows make up the whole norm of a residual.
 */
export class ScaledSystem {
  readonly weights: Float64Array;
  private readonly pattern: SymmetricPattern;
  private readonly magnitudes: Float64Array;
  private values: Float64Array = new Float64Array(0);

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

  /** out = W·A·x. */
  multiply(x: Float64Array, out: Float64Array): void {
    const { size, columnStarts, rowIndices } = this.pattern;
    const { values, weights } = this;
    out.fill(0);
    for (let j = 0; j < size; j++) {
      const xj = x[j];
      let total = out[j];
      for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
        const i = rowIndices[k];
        total += values[k] * x[i];
        out[i] += values[k] * xj;
      }
      out[j] = weights[j] * total;
    }
  }

  /** out = W·(b − A·x). Returns its norm. */
  residual(b: Float64Array, x: Float64Array, out: Float64Array): number {
    const { weights } = this;
    this.multiply(x, out);
    for (let k = 0; k < out.length; k++) out[k] = weights[k] * b[k] - out[k];
    return Math.sqrt(dot(out, out));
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
    return ROUNDING * Math.sqrt(dot(magnitudes, magnitudes));
  }
}
