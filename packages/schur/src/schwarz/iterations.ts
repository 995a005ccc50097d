import { addMultiple, divide, dot, norm } from '../matrix/vectors.js';

/** The most directions that GMRES keeps. Each takes two vectors. */
const RESTART = 200;
/** A step that leaves more than this share of the residual gives no good next direction. */
const PROGRESS = 0.9;
/** A product that orthogonalization shrinks by this much is rounding error. */
const DEPENDENT = 1e-14;

/** Multiplies a vector by the preconditioned matrix, into a new one. */
export type Operator = (vector: Float64Array) => Promise<Float64Array>;

/** An iterative method. */
export interface Iteration {
  /** Whether it holds directions from earlier runs. */
  readonly remembers: boolean;
  /** Takes at most `steps` steps to solve for `residual`, which it overwrites, until that has the norm `target`. */
  run(apply: Operator, residual: Float64Array, target: number, steps: number): Promise<Float64Array>;
  /** To be called when the operator changes. */
  forget(): void;
}

/** The stationary iteration x ← x + M⁻¹(b − A·x). */
export class Richardson implements Iteration {
  readonly remembers: boolean = false;

  async run(apply: Operator, residual: Float64Array, target: number, steps: number): Promise<Float64Array> {
    const solution = residual.slice();
    for (let step = 0; step < steps && norm(residual) > target; step++) {
      addMultiple(residual, -1, await apply(residual));
      addMultiple(solution, 1, residual);
    }
    return solution;
  }

  forget(): void {}
}

/**
 * GMRES in the form that keeps the products of its directions orthonormal, so that minimizing the residual is a
 * projection. The directions then serve later right-hand sides too. The next direction is the residual if that has
 * fallen, and otherwise the latest product, which keeps the directions independent.
 */
export class Gmres implements Iteration {
  private readonly pairs: { direction: Float64Array; product: Float64Array }[] = [];

  get remembers(): boolean {
    return this.pairs.length > 0;
  }

  async run(apply: Operator, residual: Float64Array, target: number, steps: number): Promise<Float64Array> {
    const { pairs } = this;
    const solution = new Float64Array(residual.length);
    const project = ({ direction, product }: Gmres['pairs'][number]): void => {
      const share = dot(product, residual);
      addMultiple(solution, share, direction);
      addMultiple(residual, -share, product);
    };
    pairs.forEach(project);
    let next = residual;
    for (let step = 0, error = norm(residual); step < steps && error > target; step++) {
      if (pairs.length === RESTART) this.forget();
      const direction = next.slice();
      const product = await apply(direction);
      const before = norm(product);
      for (const earlier of pairs) {
        const share = dot(earlier.product, product);
        addMultiple(product, -share, earlier.product);
        addMultiple(direction, -share, earlier.direction);
      }
      const length = norm(product);
      if (!(length > DEPENDENT * before)) break;
      divide(product, length);
      divide(direction, length);
      pairs.push({ direction, product });
      project({ direction, product });
      const previous = error;
      error = norm(residual);
      next = error < PROGRESS * previous ? residual : product;
    }
    return solution;
  }

  forget(): void {
    this.pairs.length = 0;
  }
}
