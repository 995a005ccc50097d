import { bytes, signs } from '../space/allocate.js';
import type { Bounds, ColumnPattern } from '../space/layout.js';
import type { Space } from '../space/space.js';

/** What the user's model says at a point, unscaled. */
export interface ModelValues {
  objective: number;
  violation: number;
  relativeViolation: number;
}

/** The part of an iterate that a problem reads and fills in. */
export interface Values {
  readonly w: Float64Array;
  readonly y: Float64Array;
  objective: number;
  readonly residuals: Float64Array;
  readonly modelValues: ModelValues;
  readonly gradient: Float64Array;
  readonly jacobian: Float64Array;
}

/**
 * What the method iterates on: minimize f(w) subject to c(w) = 0 and bounds on w.
 *
 * The first `coreSize` variables are those of the KKT matrix. Each of the others is a slack: it has a bound, enters f
 * at most linearly, and enters c only as `slackSigns[k]` times itself in row `slackRows[k]`.
 */
export interface Problem {
  readonly space: Space;
  /** A zeroed array for the given use. Asking for that use again may hand out the same one. */
  workArray(use: string, length: number): Float64Array;
  readonly size: number;
  readonly coreSize: number;
  readonly constraintCount: number;
  readonly slackRows: Int32Array;
  readonly slackSigns: Int8Array;
  readonly bounds: Bounds;
  /** The factor on the model's objective in f. */
  readonly objectiveScale: number;
  /** Among peers, the core variables that all blocks have. */
  readonly shared?: Int32Array;
  /** Of the core variables. */
  readonly jacobianPattern: ColumnPattern;
  readonly hessianPattern: ColumnPattern;
  /** Sets the point's `objective`, `residuals` and `modelValues` from its `w`, all for this block alone. */
  evaluate(point: Values): Promise<void>;
  /** Sets the `gradient` and `jacobian` of an evaluated point. */
  differentiate(point: Values): Promise<void>;
  /** Writes the Hessian of `objectiveWeight·f + yᵀc` to `out`, but for the part that `addKnownCurvature` gives. */
  hessian(point: Values, objectiveWeight: number, out: Float64Array): Promise<void>;
  /** Adds the diagonal part of f's Hessian that needs neither the model nor an approximation. */
  addKnownCurvature?(diagonal: Float64Array): void;
  /** Present where f depends on the barrier parameter. Points must be evaluated again afterwards. */
  setBarrier?(mu: number): void;
}

export function listBounds(space: Space, lower: Float64Array, upper: Float64Array): Bounds {
  let count = 0;
  for (let j = 0; j < lower.length; j++) count += Number(lower[j] > -Infinity) + Number(upper[j] < Infinity);
  const bounds: Bounds = {
    variable: space.integers(count),
    sign: signs(count),
    value: space.reals(count),
    oneSided: bytes(count),
    starts: space.integers(lower.length + 1),
  };
  let b = 0;
  const add = (j: number, sign: number, value: number, opposite: number): void => {
    bounds.variable[b] = j;
    bounds.sign[b] = sign;
    bounds.value[b] = value;
    bounds.oneSided[b++] = Number(!Number.isFinite(opposite));
  };
  for (let j = 0; j < lower.length; j++) {
    if (lower[j] > -Infinity) add(j, 1, lower[j], upper[j]);
    if (upper[j] < Infinity) add(j, -1, upper[j], lower[j]);
    bounds.starts[j + 1] = b;
  }
  return bounds;
}
