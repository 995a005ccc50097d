import type { Point } from '../problem/point.js';
import type { Problem } from '../problem/problem.js';
import { reals } from '../space/allocate.js';
import { addScaled, dot } from '../space/vectors.js';
import { addLowRankProduct, type LowRank } from './low-rank.js';
import type { KktSystem } from './system.js';

/** A source of the Lagrangian's Hessian. */
export interface Curvature {
  /** Assembles the system at a new iterate, and may add to its `diagonal`. */
  assemble(system: KktSystem, point: Point): Promise<void>;
}

export class ExactHessian implements Curvature {
  private readonly values: Float64Array;

  constructor(problem: Problem) {
    this.values = problem.workArray('hessian', problem.hessianPattern.rows.length);
  }

  async assemble(system: KktSystem, point: Point): Promise<void> {
    const { values } = this;
    await point.problem.hessian(point, 1, values);
    point.problem.addKnownCurvature?.(system.diagonal);
    await system.assemble(values, point.jacobian);
  }
}

/** Limited-memory BFGS with Powell's damping, unrolled into σI plus a low-rank sum (Nocedal and Wright, section 7.2). */
export class LimitedMemoryHessian implements Curvature {
  private readonly capacity: number;
  private readonly pairs: { move: Float64Array; change: Float64Array }[] = [];
  private previous?: { w: Float64Array; gradient: Float64Array; jacobian: Float64Array };
  private sigma = 1;
  private terms: LowRank = { columns: [], weights: [] };

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  async assemble(system: KktSystem, point: Point): Promise<void> {
    this.learn(point);
    const { w, gradient, jacobian } = point;
    this.previous = { w: w.slice(), gradient: gradient.slice(), jacobian: jacobian.slice() };
    for (let j = 0; j < point.problem.coreSize; j++) system.diagonal[j] += this.sigma;
    await system.assemble(undefined, point.jacobian, this.terms);
  }

  private learn(point: Point): void {
    if (!this.previous) return;
    const {
      coreSize,
      jacobianPattern: { rows, columns },
    } = point.problem;
    const [move, change] = [reals(coreSize), reals(coreSize)];
    addScaled(move, point.w, -1, this.previous.w);
    addScaled(change, point.gradient, -1, this.previous.gradient);
    const before = this.previous.jacobian;
    for (let k = 0; k < rows.length; k++) change[columns[k]] += (point.jacobian[k] - before[k]) * point.y[rows[k]];

    const predicted = this.multiply(this.terms, move);
    const expected = dot(move, predicted);
    const found = dot(move, change);
    if (!(expected > 0 && Number.isFinite(expected + found))) return;
    if (found < 0.2 * expected) {
      const share = (0.8 * expected) / (expected - found);
      for (let j = 0; j < coreSize; j++) change[j] = share * change[j] + (1 - share) * predicted[j];
    }
    this.pairs.push({ move, change });
    if (this.pairs.length > this.capacity) this.pairs.shift();
    this.sigma = Math.min(1e8, Math.max(1e-8, dot(move, change) / dot(move, move)));
    this.terms = this.unroll();
  }

  private unroll(): LowRank {
    const terms = { columns: [] as Float64Array[], weights: [] as number[] };
    for (const { move, change } of this.pairs) {
      const predicted = this.multiply(terms, move);
      const expected = dot(move, predicted);
      if (!(expected > 0)) continue;
      terms.columns.push(change, predicted);
      terms.weights.push(1 / dot(move, change), -1 / expected);
    }
    return terms;
  }

  private multiply(terms: LowRank, vector: Float64Array): Float64Array {
    const product = vector.map((entry) => this.sigma * entry);
    addLowRankProduct(terms, 1, vector, product);
    return product;
  }
}
