import { addMultiple, dot } from './scaled-system.js';

/** A linear system with its preconditioner. */
export interface Operators {
  multiply(x: Float64Array, out: Float64Array): void;
  /** Writes an approximate solution for the right-hand side `residual`. */
  precondition(residual: Float64Array, out: Float64Array): Promise<void>;
}

/** One cycle of an iterative method. */
export interface Iteration {
  /**
   * Adds a correction to `x`, taking at most `steps` steps to bring the norm of `residual` down to `target`. It may
   * overwrite `residual`. Returns the number of steps.
   */
  run(operators: Operators, residual: Float64Array, x: Float64Array, target: number, steps: number): Promise<number>;
}

/** The stationary iteration x ← x + M⁻¹(b − A·x). */
export class Richardson implements Iteration {
  private readonly correction: Float64Array;
  private readonly product: Float64Array;

  constructor(size: number) {
    this.correction = new Float64Array(size);
    this.product = new Float64Array(size);
  }

  async run(
    operators: Operators,
    residual: Float64Array,
    x: Float64Array,
    target: number,
    steps: number,
  ): Promise<number> {
    const { correction, product } = this;
    for (let step = 1; ; step++) {
      await operators.precondition(residual, correction);
      operators.multiply(correction, product);
      addMultiple(x, 1, correction);
      addMultiple(residual, -1, product);
      if (step === steps || !(Math.sqrt(dot(residual, residual)) > target)) return step;
    }
  }
}

/**
 * GMRES, preconditioned on the right. It keeps the preconditioned vectors, as flexible GMRES does, so that the
 * correction is made of the very vectors that were multiplied, however ill-conditioned the subdomains are.
 */
export class Gmres implements Iteration {
  /** Both grow as far as a cycle has needed. */
  private readonly basis: Float64Array[] = [];
  private readonly directions: Float64Array[] = [];

  async run(
    operators: Operators,
    residual: Float64Array,
    x: Float64Array,
    target: number,
    steps: number,
  ): Promise<number> {
    const { basis, directions } = this;
    /** The columns of the Hessenberg matrix, made triangular by the rotations (cosines, sines). */
    const columns: Float64Array[] = [];
    const [cosines, sines, projected] = [0, 1, 2].map((): Float64Array => new Float64Array(steps + 1));
    let length = Math.sqrt(dot(residual, residual));
    projected[0] = length;
    let taken = 0;
    for (let j = 0; j < steps && Math.abs(projected[j]) > target; j++) {
      basis[j] ??= new Float64Array(x.length);
      directions[j] ??= new Float64Array(x.length);
      for (let k = 0; k < x.length; k++) basis[j][k] = residual[k] / length;
      await operators.precondition(basis[j], directions[j]);
      operators.multiply(directions[j], residual);
      taken++;
      const column = new Float64Array(j + 1);
      for (let i = 0; i <= j; i++) {
        column[i] = dot(residual, basis[i]);
        addMultiple(residual, -column[i], basis[i]);
      }
      length = Math.sqrt(dot(residual, residual));
      for (let i = 0; i < j; i++) {
        const upper = cosines[i] * column[i] + sines[i] * column[i + 1];
        column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
        column[i] = upper;
      }
      const pivot = Math.hypot(column[j], length);
      if (!(pivot > 0 && pivot < Infinity)) break;
      cosines[j] = column[j] / pivot;
      sines[j] = length / pivot;
      column[j] = pivot;
      columns.push(column);
      projected[j + 1] = -sines[j] * projected[j];
      projected[j] *= cosines[j];
    }
    for (let j = columns.length - 1; j >= 0; j--) {
      const coefficient = projected[j] / columns[j][j];
      for (let i = 0; i < j; i++) projected[i] -= coefficient * columns[j][i];
      addMultiple(x, coefficient, directions[j]);
    }
    return taken;
  }
}
