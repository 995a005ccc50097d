import type { Integrality } from './integer.js';

/** A value, or a promise of it. */
export type Awaitable<T> = T | Promise<T>;

/**
 * Positions of a sparse matrix's entries, from 0 and in any order. Entries at one position add up.
 * A solver may keep these arrays, so a new pattern needs new ones.
 */
export interface TripletPattern {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/** Nested groups of a problem's variables and constraints. Block 0 is the root. */
export interface BlockTree {
  /** The parent of each block: −1 for the root, otherwise a smaller index than the block's own. */
  readonly parents: Int32Array;
  /** The block that owns each variable. */
  readonly variableBlocks: Int32Array;
  /** The block that owns each constraint. */
  readonly constraintBlocks: Int32Array;
}

/** Dual values to start from, with the signs of `Solution`. */
export interface DualStart {
  readonly duals?: Float64Array;
  readonly lowerBoundDuals?: Float64Array;
  readonly upperBoundDuals?: Float64Array;
}

/** Factors by which the solver should multiply each function and variable. All are positive. */
export interface Scaling {
  readonly objective?: number;
  readonly variables?: Float64Array;
  readonly constraints?: Float64Array;
}

/**
 * A nonlinear program: minimize or maximize f(x) subject to `constraintLower ≤ c(x) ≤ constraintUpper` and
 * `variableLower ≤ x ≤ variableUpper`. A missing bound is ±Infinity.
 *
 * Callbacks overwrite all of `out`, and neither change nor keep their arguments. They may be called in any order,
 * but one at a time. Where a function or derivative is undefined they give NaN or ±Infinity and do not throw.
 * They describe f as written, also when it is maximized.
 */
export interface Nlp extends Integrality {
  readonly variableCount: number;
  readonly constraintCount: number;
  readonly variableLower: Float64Array;
  readonly variableUpper: Float64Array;
  readonly constraintLower: Float64Array;
  readonly constraintUpper: Float64Array;
  readonly start: Float64Array;
  readonly maximize?: boolean;
  /** Rows are constraints and columns are variables. */
  readonly jacobianPattern: TripletPattern;
  /** One triangle of the Hessian: (i, j) stands for (j, i) too. Without it the solver approximates the Hessian. */
  readonly hessianPattern?: TripletPattern;

  objective(x: Float64Array): Awaitable<number>;
  gradient(x: Float64Array, out: Float64Array): Awaitable<void>;
  constraints(x: Float64Array, out: Float64Array): Awaitable<void>;
  jacobian(x: Float64Array, out: Float64Array): Awaitable<void>;
  /** The Hessian of `objectiveWeight·f + Σ multipliers[i]·c[i]`. A function of weight 0 adds 0, even if undefined. */
  hessian?(x: Float64Array, objectiveWeight: number, multipliers: Float64Array, out: Float64Array): Awaitable<void>;

  /** 1 for each constraint that is known to be affine in x. Presolve looks only at these. */
  readonly linearConstraints?: Uint8Array;
  /** Whether f is known to be a polynomial of degree 2 at most, so that its Hessian is constant. */
  readonly quadraticObjective?: boolean;
  /**
   * For each constraint, the variable that it complements, or −1. Such a constraint's own bounds are infinite: its
   * value is ≥ 0 where the variable is at its lower bound, ≤ 0 at its upper bound, and 0 in between.
   */
  readonly complements?: Int32Array;
  readonly blocks?: BlockTree;
  readonly dualStart?: DualStart;
  readonly scaling?: Scaling;
  variableName?(index: number): string;
  constraintName?(index: number): string;
  /**
   * Names the first operation whose value or derivative is not finite at x, such as "log(-2) is undefined".
   * `constraint` is −1 for the objective.
   */
  explainUndefined?(x: Float64Array, constraint: number): string | undefined;
  /**
   * An equivalent that suits a Newton method better, such as one without kinks. Undefined if there is no need.
   * It holds for the bounds, start, sense and annotations that `posed` has now, which is this model or a copy with
   * others of those. A copy with other functions must not keep this method.
   */
  reformulate?(posed: Nlp): Awaitable<Reformulation | undefined>;
  /**
   * 1 for each variable whose lower bound follows from the constraints and from bounds that are not marked, and below
   * which the functions are as well defined as above. Undefined if none is known. `posed` is as for `reformulate`.
   */
  impliedLowerBounds?(posed: Nlp): Uint8Array | undefined;
}

/** A model that stands for another. Its first variables and constraints are the other's, and added ones follow. */
export interface Reformulation {
  readonly nlp: Nlp;
  /** What was changed, in a line for the log. */
  readonly description: string;
  /**
   * Where `nlp` only approximates the original: given its solution, makes it a closer approximation in place and
   * returns true, or returns false if the difference no longer shows at `x`. It may move `x` toward the next solution.
   * `feasible` says whether `x` satisfies the constraints of `nlp`.
   */
  sharpen?(x: Float64Array, feasible: boolean): Awaitable<boolean>;
  /** The derivatives of `nlp` by the parameter that a `ParameterDerivative` of the original names. */
  parameterDerivative?(parameter: number, x: Float64Array, multipliers: Float64Array): ParameterDerivative;
  dispose?(): Awaitable<void>;
}

/** Partial derivatives of an `Nlp` by one parameter p, at a point x with multipliers y. */
export interface ParameterDerivative {
  /** ∂f/∂p. */
  readonly objective: number;
  /** ∂c/∂p, one for each constraint. */
  readonly constraints: Float64Array;
  /** ∂/∂p of the gradient in x of f + yᵀc, one for each variable. At a solution, y is minus its `duals`. */
  readonly lagrangianGradient: Float64Array;
  /** The model's own number for p. A model that is solved through a `Reformulation` has no sensitivities without it. */
  readonly parameter?: number;
}
