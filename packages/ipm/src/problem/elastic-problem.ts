import type { Awaitable } from '@optigraph/core';
import type { Bounds, ColumnPattern } from '../space/layout.js';
import type { Space } from '../space/space.js';
import type { Point } from './point.js';
import type { Problem, Values } from './problem.js';

function extend<Values extends Int8Array | Uint8Array | Int32Array | Float64Array>(
  longer: Values,
  first: Values,
  rest: (index: number) => number,
): Values {
  longer.set(first);
  for (let k = first.length; k < longer.length; k++) longer[k] = rest(k - first.length);
  return longer;
}

/**
 * A problem whose constraints may be violated at a price (Wächter and Biegler 2006, eq. 30):
 *
 *     minimize  weight·f(w) + price·Σ(p + n) + √μ/2·‖D·(w − reference)‖²   subject to  c(w) − p + n = 0,  p, n ≥ 0.
 *
 * With weight 0 it is the restoration problem. With weight 1 and no reference it is the exact ℓ₁ penalty problem,
 * which has bounded multipliers and a strict interior even where the base problem has neither.
 * Its variables and bounds are those of the base problem, followed by p and n.
 */
export class ElasticProblem implements Problem {
  readonly space: Space;
  readonly size: number;
  readonly coreSize: number;
  readonly constraintCount: number;
  readonly slackRows: Int32Array;
  readonly slackSigns: Int8Array;
  readonly bounds: Bounds;
  readonly shared?: Int32Array;
  readonly jacobianPattern: ColumnPattern;
  readonly hessianPattern: ColumnPattern;
  price: number;
  /** The share of the price that each row's violation costs. */
  readonly shares: Float64Array;
  private readonly base: Problem;
  private readonly weight: number;
  private readonly reference: Float64Array;
  private proximity = 0;

  constructor(base: Problem, weight: number, price: number, reference: Float64Array = new Float64Array(0)) {
    const m = base.constraintCount;
    const slackCount = base.slackRows.length + 2 * m;
    const boundCount = base.bounds.value.length + 2 * m;
    const { space } = base;
    this.space = space;
    this.base = base;
    this.shared = base.shared;
    this.weight = weight;
    this.price = price;
    this.shares = new Float64Array(m).fill(1);
    this.reference = reference;
    this.size = base.size + 2 * m;
    this.coreSize = base.coreSize;
    this.constraintCount = m;
    this.jacobianPattern = base.jacobianPattern;
    this.hessianPattern = base.hessianPattern;
    this.slackRows = space.share(extend<Int32Array>(new Int32Array(slackCount), base.slackRows, (k) => k % m));
    this.slackSigns = space.share(
      extend<Int8Array>(new Int8Array(slackCount), base.slackSigns, (k) => (k < m ? -1 : 1)),
    );
    this.bounds = space.shareAll({
      variable: extend<Int32Array>(new Int32Array(boundCount), base.bounds.variable, (k) => base.size + k),
      sign: extend<Int8Array>(new Int8Array(boundCount), base.bounds.sign, () => 1),
      value: extend<Float64Array>(new Float64Array(boundCount), base.bounds.value, () => 0),
      oneSided: extend<Uint8Array>(new Uint8Array(boundCount), base.bounds.oneSided, () => 1),
      starts: extend<Int32Array>(
        new Int32Array(this.size + 1),
        base.bounds.starts,
        (k) => base.bounds.value.length + k + 1,
      ),
    });
  }

  get objectiveScale(): number {
    return this.weight * this.base.objectiveScale;
  }

  /** An elastic problem is short-lived, so the space does not keep its arrays. */
  workArray(_use: string, length: number): Float64Array {
    return this.space.reals(length);
  }

  setBarrier(mu: number): void {
    this.proximity = Math.sqrt(mu);
  }

  async evaluate(point: Values): Promise<void> {
    await this.base.evaluate(point);
    const { w, residuals } = point;
    const { reference, constraintCount: m } = this;
    const first = this.base.size;
    let excess = 0;
    for (let i = 0; i < m; i++) {
      residuals[i] += w[first + m + i] - w[first + i];
      excess += this.shares[i] * (w[first + i] + w[first + m + i]);
    }
    let distance = 0;
    for (let j = 0; j < reference.length; j++) distance += this.curvature(j) * (w[j] - reference[j]) ** 2;
    // With weight 0, an undefined f still makes this NaN: the base problem could not go on from such a point.
    point.objective = this.weight * point.objective + this.price * excess + distance / 2;
  }

  async differentiate(point: Values): Promise<void> {
    await this.base.differentiate(point);
    const { w, gradient } = point;
    const { reference, weight } = this;
    for (let j = 0; j < this.coreSize; j++) gradient[j] *= weight;
    for (let j = 0; j < reference.length; j++) gradient[j] += this.curvature(j) * (w[j] - reference[j]);
    const m = this.constraintCount;
    for (let k = 0; k < 2 * m; k++) gradient[this.base.size + k] = this.price * this.shares[k % m];
  }

  hessian(point: Values, objectiveWeight: number, out: Float64Array): Promise<void> {
    return this.base.hessian(point, objectiveWeight * this.weight, out);
  }

  addKnownCurvature(diagonal: Float64Array): void {
    for (let j = 0; j < this.reference.length; j++) diagonal[j] += this.curvature(j);
  }

  /** The 1-norm of the base problem's residuals at an evaluated point. */
  baseInfeasibility({ w, residuals }: Point): Awaitable<number> {
    const m = this.constraintCount;
    const first = this.base.size;
    let sum = 0;
    for (let i = 0; i < m; i++) sum += Math.abs(residuals[i] + w[first + i] - w[first + m + i]);
    return this.space.across.sum(sum);
  }

  /** Sets p, n and their multipliers to their best values for the point's other variables (eq. 33), and y to 0. */
  async settle(point: Point, mu: number): Promise<void> {
    await this.base.evaluate(point);
    const { w, z, gaps, residuals } = point;
    const m = this.constraintCount;
    for (let k = 0; k < 2 * m; k++) {
      const half = mu / (2 * this.price * this.shares[k % m]);
      const excess = (k < m ? residuals[k] : -residuals[k - m]) / 2;
      const root = Math.hypot(half, excess);
      const value = half + (excess > 0 ? excess + root : (half * half) / (root - excess));
      const b = this.base.bounds.value.length + k;
      w[this.base.size + k] = value;
      gaps[b] = value;
      z[b] = mu / value;
    }
    point.y.fill(0);
  }

  private curvature(j: number): number {
    return this.proximity / Math.max(1, this.reference[j] ** 2);
  }
}
