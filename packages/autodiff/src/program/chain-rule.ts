import { DenseMultiplier } from './dense-product.js';
import type { Chain, ColumnProduct, ListedProduct, Piece, Rows } from './piece.js';

/** The numbers behind a `Chain`, for one point at a time. */
export class ChainRule {
  /** The value of each row. */
  readonly values: Float64Array;
  /** The derivatives of the rows by the columns, entry by entry. */
  readonly partials: Float64Array;
  /** The derivative of the Lagrangian by each row. */
  readonly adjoints: Float64Array;
  /** The Hessian by columns. */
  readonly pairs: Float64Array;
  /** The entries of the chain's `gradients`. */
  readonly gradients: Float64Array;
  private readonly chain: Chain;
  private readonly rows: Rows;
  private readonly sources: Int32Array;
  /** Two dense vectors over the columns, all 0 between uses, and the positions in use of the second. */
  private readonly total: Float64Array;
  private readonly direction: Float64Array;
  private readonly touched: Int32Array;
  private readonly isTouched: Uint8Array;
  /** 1 for each row that is linear in the variables, once its gradient is in place. */
  private readonly settled: Uint8Array;
  private readonly hasTerms: Uint8Array;
  private dense?: DenseMultiplier;

  constructor(chain: Chain, { rows, sources, terms }: Piece) {
    this.chain = chain;
    this.rows = rows;
    this.sources = sources;
    this.values = new Float64Array(chain.order.length);
    this.partials = new Float64Array(rows.columns.length);
    this.adjoints = new Float64Array(chain.order.length);
    this.pairs = new Float64Array(chain.pairCount);
    this.gradients = new Float64Array(chain.gradients.variables.length).fill(1, 0, sources.length);
    this.total = new Float64Array(sources.length);
    this.direction = new Float64Array(sources.length);
    this.touched = new Int32Array(sources.length);
    this.isTouched = new Uint8Array(sources.length);
    this.hasTerms = new Uint8Array(chain.order.length);
    for (let term = 0; term < terms.rows.length; term++) this.hasTerms[terms.rows[term]] = 1;
    this.settled = new Uint8Array(chain.order.length);
  }

  /** From `partials` to `gradients`. */
  accumulateGradients(): void {
    const { partials, gradients, total, sources, settled } = this;
    const { order, branches } = this.chain;
    const { starts, variables, from, to } = this.chain.gradients;
    const { starts: rowStarts, columns } = this.rows;
    for (let at = 0; at < order.length; at++) {
      if (settled[order[at]]) continue;
      let isLinear = this.hasTerms[order[at]] === 0;
      for (let entry = rowStarts[order[at]], end = rowStarts[order[at] + 1]; entry < end; entry++) {
        const partial = partials[entry];
        const column = columns[entry];
        isLinear &&= sources[column] >= 0;
        if (sources[column] >= 0) total[column] += partial;
        else if (partial !== 0 || !branches) {
          for (let k = from[column], last = to[column]; k < last; k++) total[variables[k]] += partial * gradients[k];
        }
      }
      for (let k = starts[at]; k < starts[at + 1]; k++) {
        gradients[k] = total[variables[k]];
        total[variables[k]] = 0;
      }
      settled[order[at]] = Number(isLinear);
    }
  }

  /** From `partials` and the outputs' multipliers to `adjoints`. */
  accumulateAdjoints(multipliers: Float64Array): void {
    const { partials, adjoints, sources } = this;
    const { order } = this.chain;
    const { starts, columns } = this.rows;
    adjoints.fill(0).set(multipliers);
    for (let at = order.length - 1; at >= 0; at--) {
      const adjoint = adjoints[order[at]];
      if (adjoint === 0 || this.settled[order[at]]) continue;
      for (let entry = starts[order[at]], end = starts[order[at] + 1]; entry < end; entry++) {
        const source = sources[columns[entry]];
        if (source < 0) adjoints[multipliers.length - 1 - source] += adjoint * partials[entry];
      }
    }
  }

  /** Tᵀ·H·T from `gradients` and `pairs`. An entry of H that is 0 adds nothing, even where T is undefined. */
  multiply(product: ListedProduct | ColumnProduct, out: Float64Array): void {
    const { denseProduct, gradients: pattern } = this.chain;
    const denseSize = denseProduct?.targets.length ?? 0;
    if (denseProduct) {
      this.dense ??= new DenseMultiplier(denseProduct, pattern);
      this.dense.multiply(this.gradients, this.pairs, out.subarray(0, denseSize));
    }
    if ('factors' in product) this.multiplyListed(product, out.subarray(denseSize));
    else this.multiplyByColumns(product, out.subarray(denseSize));
  }

  private multiplyListed({ factors, slots }: ListedProduct, out: Float64Array): void {
    const { gradients, pairs } = this;
    out.fill(0);
    for (let k = 0; k < slots.length; k++) {
      const curvature = pairs[factors[3 * k]];
      if (curvature !== 0) out[slots[k]] += curvature * gradients[factors[3 * k + 1]] * gradients[factors[3 * k + 2]];
    }
  }

  /** For each variable j, `direction` is H times column j of T. */
  private multiplyByColumns({ partners, users, starts, targets }: ColumnProduct, out: Float64Array): void {
    const { gradients, pairs, total, direction, touched, isTouched } = this;
    const { variables, from, to } = this.chain.gradients;
    for (let j = 0; j < total.length; j++) {
      let count = 0;
      for (let use = users.starts[j]; use < users.starts[j + 1]; use++) {
        const a = users.targets[use];
        const slope = gradients[users.slots[use]];
        for (let edge = partners.starts[a], end = partners.starts[a + 1]; edge < end; edge++) {
          const curvature = pairs[partners.slots[edge]];
          if (curvature === 0) continue;
          const b = partners.targets[edge];
          if (!isTouched[b]) touched[count++] = b;
          isTouched[b] = 1;
          direction[b] += slope * curvature;
        }
      }
      for (let i = 0; i < count; i++) {
        const b = touched[i];
        const factor = direction[b];
        direction[b] = 0;
        isTouched[b] = 0;
        for (let k = to[b] - 1, first = from[b]; k >= first && variables[k] >= j; k--) {
          total[variables[k]] += factor * gradients[k];
        }
      }
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
        out[k] = total[targets[k]];
        total[targets[k]] = 0;
      }
    }
  }
}
