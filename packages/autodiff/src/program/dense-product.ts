import type { DenseProduct, Gradients } from './piece.js';

/** Variables to a panel: a 3 × 3 tile of sums and its six factors fill the registers. */
const lanes = 3;
/** Columns packed at a time, so that two panels stay in the fastest cache. */
const depth = 192;

/** Sets `tile[c·stride + i]`, for i from `first` on, to the inner product of variable i in `left` and `first + c` in `right`. */
function multiplyPanel(
  left: Float64Array,
  right: Float64Array,
  count: number,
  first: number,
  tile: Float64Array,
  stride: number,
): void {
  for (let i = first; i < stride; i += lanes) {
    let s00 = 0;
    let s01 = 0;
    let s02 = 0;
    let s10 = 0;
    let s11 = 0;
    let s12 = 0;
    let s20 = 0;
    let s21 = 0;
    let s22 = 0;
    for (let a = (i * depth) | 0, b = (first * depth) | 0, end = (a + lanes * count) | 0; a < end; ) {
      const b0 = right[b];
      const b1 = right[(b + 1) | 0];
      const b2 = right[(b + 2) | 0];
      let factor = left[a];
      s00 += factor * b0;
      s01 += factor * b1;
      s02 += factor * b2;
      factor = left[(a + 1) | 0];
      s10 += factor * b0;
      s11 += factor * b1;
      s12 += factor * b2;
      factor = left[(a + 2) | 0];
      s20 += factor * b0;
      s21 += factor * b1;
      s22 += factor * b2;
      a = (a + 3) | 0;
      b = (b + 3) | 0;
    }
    tile[i] = s00;
    tile[i + 1] = s10;
    tile[i + 2] = s20;
    tile[stride + i] = s01;
    tile[stride + i + 1] = s11;
    tile[stride + i + 2] = s21;
    tile[2 * stride + i] = s02;
    tile[2 * stride + i + 1] = s12;
    tile[2 * stride + i + 2] = s22;
  }
}

/** Computes a `DenseProduct`: T and H·T are packed into panels a few columns at a time, and multiplied. */
export class DenseMultiplier {
  private readonly product: DenseProduct;
  private readonly pattern: Gradients;
  private readonly stride: number;
  /** Where each variable's first number lies in `left` and `right`. Its next is `lanes` further on. */
  private readonly origins: Int32Array;
  private readonly left: Float64Array;
  private readonly right: Float64Array;
  private readonly tile: Float64Array;

  constructor(product: DenseProduct, pattern: Gradients) {
    this.product = product;
    this.pattern = pattern;
    this.stride = lanes * Math.ceil((product.starts.length - 1) / lanes);
    this.origins = product.places.map((place) => (place - (place % lanes)) * depth + (place % lanes));
    this.left = new Float64Array(this.stride * depth);
    this.right = new Float64Array(this.stride * depth);
    this.tile = new Float64Array(this.stride * lanes);
  }

  multiply(gradients: Float64Array, pairs: Float64Array, out: Float64Array): void {
    const { columns, partners } = this.product;
    out.fill(0);
    for (let next = 0; next < columns.length; ) {
      this.left.fill(0);
      this.right.fill(0);
      let count = 0;
      for (; next < columns.length && count < depth; next++) {
        const a = columns[next];
        let isCurved = false;
        for (let edge = partners.starts[a]; edge < partners.starts[a + 1]; edge++) {
          const curvature = pairs[partners.slots[edge]];
          if (curvature === 0) continue;
          isCurved = true;
          this.pack(gradients, partners.targets[edge], curvature, this.right, count);
        }
        if (isCurved) this.pack(gradients, a, 1, this.left, count++);
      }
      this.accumulate(count, out);
    }
  }

  private pack(gradients: Float64Array, column: number, factor: number, panels: Float64Array, at: number): void {
    const { origins } = this;
    const { variables, from, to } = this.pattern;
    const offset = lanes * at;
    for (let k = from[column], end = to[column]; k < end; k++)
      panels[origins[variables[k]] + offset] += factor * gradients[k];
  }

  private accumulate(count: number, out: Float64Array): void {
    const { tile, stride } = this;
    const { starts, targets } = this.product;
    for (let j = 0; j + 1 < starts.length; j++) {
      if (j % lanes === 0) multiplyPanel(this.left, this.right, count, j, tile, stride);
      const origin = (j % lanes) * stride;
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) out[k] += tile[origin + targets[k]];
    }
  }
}
