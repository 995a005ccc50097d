import type { TripletPattern } from '@optigraph/core';
import { bytes, signs } from '../allocate.js';
import type { Team } from '../kernels/team.js';
import type { Point } from './point.js';

/** The finite bounds as one list. Bound b keeps its gap, `sign[b]·(w[variable[b]] − value[b])`, positive. */
export interface Bounds {
  readonly variable: Int32Array;
  readonly sign: Int8Array;
  readonly value: Float64Array;
  /** 1 where the variable has no bound on its other side, so that the barrier alone would push it away for ever. */
  readonly oneSided: Uint8Array;
  /** Variable j has the bounds from `starts[j]` up to `starts[j + 1]`, the lower one first. */
  readonly starts: Int32Array;
}

/** Triplets grouped by column. Column j has those from `starts[j]` up to `starts[j + 1]`. */
export interface ColumnPattern extends TripletPattern {
  readonly starts: Int32Array;
}

/**
 * What the method iterates on: minimize f(w) subject to c(w) = 0 and bounds on w.
 *
 * The first `coreSize` variables are those of the KKT matrix. Each of the others is a slack: it has a bound, enters f
 * at most linearly, and enters c only as `slackSigns[k]` times itself in row `slackRows[k]`.
 */
export interface Problem {
  readonly team: Team;
  readonly size: number;
  readonly coreSize: number;
  readonly constraintCount: number;
  readonly slackRows: Int32Array;
  readonly slackSigns: Int8Array;
  readonly bounds: Bounds;
  /** Of the core variables. */
  readonly jacobianPattern: ColumnPattern;
  readonly hessianPattern: ColumnPattern;
  /** Sets the point's `objective`, `residuals` and `modelValues` from its `w`. */
  evaluate(point: Point): Promise<void>;
  /** Sets the `gradient` and `jacobian` of an evaluated point. */
  differentiate(point: Point): Promise<void>;
  /** Writes the Hessian of `objectiveWeight·f + yᵀc` to `out`, but for the part that `addKnownCurvature` gives. */
  hessian(point: Point, objectiveWeight: number, out: Float64Array): Promise<void>;
  /** Adds the diagonal part of f's Hessian that needs neither the model nor an approximation. */
  addKnownCurvature?(diagonal: Float64Array): void;
  /** Present where f depends on the barrier parameter. Points must be evaluated again afterwards. */
  setBarrier?(mu: number): void;
}

export function listBounds(team: Team, lower: Float64Array, upper: Float64Array): Bounds {
  let count = 0;
  for (let j = 0; j < lower.length; j++) count += Number(lower[j] > -Infinity) + Number(upper[j] < Infinity);
  const bounds: Bounds = {
    variable: team.integers(count),
    sign: signs(count),
    value: team.reals(count),
    oneSided: bytes(count),
    starts: team.integers(lower.length + 1),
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
