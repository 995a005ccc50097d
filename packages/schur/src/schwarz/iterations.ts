import { addMultiple, divide, norm, projectOut } from '../matrix/vectors.js';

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

/** A direction, the part of its product that is orthogonal to earlier ones, and the product's coordinates. */
interface Column {
  readonly direction: Float64Array;
  readonly unit: Float64Array;
  readonly coordinates: Float64Array;
}

/**
 * GMRES in the form that keeps an orthonormal basis of its directions' products, so that minimizing the residual is a
 * projection. The directions then serve later right-hand sides too. The next direction is the residual if that has
 * fallen, and otherwise the latest basis vector, which keeps the directions independent.
 */
export class Gmres implements Iteration {
  private readonly columns: Column[] = [];

  get remembers(): boolean {
    return this.columns.length > 0;
  }

  async run(apply: Operator, residual: Float64Array, target: number, steps: number): Promise<Float64Array> {
    const { columns } = this;
    if (columns.length === RESTART) this.forget();
    const shares = columns.map(({ unit }: Column): number => projectOut(residual, unit));
    const most = Math.min(RESTART, columns.length + steps);
    let next = residual;
    for (let error = norm(residual); columns.length < most && error > target; ) {
      const direction = next.slice();
      const unit = await apply(direction);
      const before = norm(unit);
      const coordinates = new Float64Array(columns.length + 1);
      for (let i = 0; i < columns.length; i++) coordinates[i] = projectOut(unit, columns[i].unit);
      const length = norm(unit);
      if (!(length > DEPENDENT * before)) break;
      divide(unit, length);
      coordinates[columns.length] = length;
      columns.push({ direction, unit, coordinates });
      shares.push(projectOut(residual, unit));
      const previous = error;
      error = norm(residual);
      next = error < PROGRESS * previous ? residual : unit;
    }
    const solution = new Float64Array(residual.length);
    for (let j = columns.length - 1; j >= 0; j--) {
      const { direction, coordinates } = columns[j];
      const weight = shares[j] / coordinates[j];
      for (let i = 0; i < j; i++) shares[i] -= weight * coordinates[i];
      addMultiple(solution, weight, direction);
    }
    return solution;
  }

  forget(): void {
    this.columns.length = 0;
  }
}
