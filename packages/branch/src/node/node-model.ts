import type { DualStart, Nlp, TripletPattern } from '@optigraph/core';
import { type Box, clamp, type Problem } from '../model/problem.js';
import type { NodeRequest } from './messages.js';

function withDiagonal({ rows, columns }: TripletPattern, n: number): TripletPattern {
  const extend = (indices: Int32Array): Int32Array =>
    Int32Array.from({ length: indices.length + n }, (_, k) => indices[k] ?? k - indices.length);
  return { rows: extend(rows), columns: extend(columns) };
}

/** The latest values that the solver has asked for, each with the point that it belongs to. */
export class Evaluation {
  readonly values: Float64Array;
  private readonly at: Float64Array;

  constructor(length: number, n: number) {
    this.values = new Float64Array(length);
    this.at = new Float64Array(n);
  }

  keep(x: Float64Array, values: ArrayLike<number>): void {
    this.at.set(x);
    this.values.set(values);
  }

  isAt(x: Float64Array): boolean {
    for (let j = 0; j < x.length; j++) if (x[j] !== this.at[j]) return false;
    return true;
  }
}

/**
 * A node's relaxation, with the same patterns whatever the node, so that one symbolic analysis serves a whole tree.
 *
 * A fixed variable stays, but the functions see its value and not the solver's, which is free and costs x²/2. A row
 * that can no longer bind stays too, as 0 between −1 and 1.
 */
export class NodeModel {
  /** The model's variables at the solver's latest point. */
  readonly x: Float64Array;
  readonly objective: Evaluation;
  readonly gradient: Evaluation;
  readonly constraints: Evaluation;
  readonly jacobian: Evaluation;
  /** Called with the multipliers of each Hessian. */
  onMultipliers?: (objectiveWeight: number, multipliers: Float64Array) => void;
  readonly isDead: Uint8Array;
  private readonly problem: Problem;
  private readonly isFixed: Uint8Array;
  private readonly hessianPattern?: TripletPattern;
  private target?: Float64Array;
  private box: Box;

  constructor(problem: Problem) {
    const { n, m, nlp } = problem;
    this.problem = problem;
    this.box = problem.box;
    this.x = new Float64Array(n);
    this.isFixed = new Uint8Array(n);
    this.isDead = new Uint8Array(m);
    this.objective = new Evaluation(1, n);
    this.gradient = new Evaluation(n, n);
    this.constraints = new Evaluation(m, n);
    this.jacobian = new Evaluation(nlp.jacobianPattern.rows.length, n);
    this.hessianPattern = nlp.hessian && nlp.hessianPattern && withDiagonal(nlp.hessianPattern, n);
  }

  /** The relaxation of a request, or undefined if a row in which nothing can vary is violated. */
  async pose({ box, start, target }: NodeRequest, tolerance: number): Promise<Nlp | undefined> {
    const { problem, isFixed, isDead, x } = this;
    const { n, m, nlp, rowBounds } = problem;
    [this.box, this.target] = [box, target];
    for (let j = 0; j < n; j++) {
      isFixed[j] = box.lower[j] === box.upper[j] ? 1 : 0;
      x[j] = clamp(start.x[j], box.lower[j], box.upper[j]);
    }
    const values = await problem.values(x);
    for (let i = 0; i < m; i++) {
      const constant = this.isConstant(i);
      if (constant && problem.strictViolation(i, values[i], x) > tolerance) return undefined;
      isDead[i] = constant || this.isImplied(i) ? 1 : 0;
    }
    const unless = (flags: Uint8Array, given: Float64Array, substitute: number): Float64Array => {
      const result = given.slice();
      for (let k = 0; k < flags.length; k++) if (flags[k]) result[k] = substitute;
      return result;
    };
    let dualStart: DualStart | undefined;
    if (start.multipliers && start.reducedCosts) {
      const costs = unless(isFixed, start.reducedCosts, 0);
      dualStart = {
        duals: unless(isDead, start.multipliers, 0).map((y) => -y),
        lowerBoundDuals: costs.map((cost) => Math.max(cost, 0)),
        upperBoundDuals: costs.map((cost) => Math.min(cost, 0)),
      };
    }
    return {
      ...this.functions,
      variableCount: n,
      constraintCount: m,
      variableLower: unless(isFixed, box.lower, -Infinity),
      variableUpper: unless(isFixed, box.upper, Infinity),
      constraintLower: unless(isDead, rowBounds.lower, -1),
      constraintUpper: unless(isDead, rowBounds.upper, 1),
      start: unless(isFixed, x, 0),
      dualStart,
      jacobianPattern: nlp.jacobianPattern,
      hessianPattern: this.hessianPattern,
      hessian: this.hessianPattern && this.functions.hessian,
      linearConstraints: nlp.linearConstraints,
      blocks: nlp.blocks,
      scaling: nlp.scaling,
    };
  }

  /** Sets `x` from the solver's variables. */
  place(given: Float64Array): Float64Array {
    const { x, isFixed } = this;
    for (let j = 0; j < x.length; j++) if (!isFixed[j]) x[j] = given[j];
    return x;
  }

  private isConstant(row: number): boolean {
    const { starts, columns, isLinear, origin } = this.problem;
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      if (!this.isFixed[columns[k]] && !(isLinear[row] && origin.slopes[k] === 0)) return false;
    }
    return true;
  }

  /** Whether a linear row holds throughout the box. */
  private isImplied(row: number): boolean {
    const { starts, columns, isLinear, origin, rowBounds } = this.problem;
    if (!isLinear[row]) return false;
    const { lower, upper } = this.box;
    let least = origin.values[row];
    let greatest = least;
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      const a = origin.slopes[k];
      if (a === 0) continue;
      least += a * (a > 0 ? lower : upper)[columns[k]];
      greatest += a * (a > 0 ? upper : lower)[columns[k]];
    }
    return least >= rowBounds.lower[row] && greatest <= rowBounds.upper[row];
  }

  /** The distance to a target is linear where the target is at a bound, and a square elsewhere. */
  private pull(j: number, target: Float64Array): { slope: number; curvature: number } {
    const slope = target[j] <= this.box.lower[j] ? 1 : target[j] >= this.box.upper[j] ? -1 : 0;
    return { slope, curvature: slope === 0 ? 2 : 0 };
  }

  private readonly functions: Required<Pick<Nlp, 'objective' | 'gradient' | 'constraints' | 'jacobian' | 'hessian'>> = {
    objective: async (given) => {
      const { problem, target, isFixed } = this;
      const x = this.place(given);
      let value = target ? 0 : problem.sense * (await problem.nlp.objective(x));
      for (const j of target ? problem.integers : []) {
        const { slope, curvature } = this.pull(j, target as Float64Array);
        const distance = x[j] - (target as Float64Array)[j];
        value += (slope + (curvature / 2) * distance) * distance;
      }
      this.objective.keep(x, [value]);
      for (let j = 0; j < x.length; j++) if (isFixed[j]) value += given[j] ** 2 / 2;
      return value;
    },
    gradient: async (given, out) => {
      const { problem, target, isFixed } = this;
      const x = this.place(given);
      if (target) {
        out.fill(0);
        for (const j of problem.integers) {
          const { slope, curvature } = this.pull(j, target);
          out[j] = problem.sense * (slope + curvature * (x[j] - target[j]));
        }
      } else await problem.nlp.gradient(x, out);
      for (let j = 0; j < x.length; j++) out[j] = isFixed[j] ? given[j] : problem.sense * out[j];
      this.gradient.keep(x, out);
    },
    constraints: async (given, out) => {
      const { isDead } = this;
      await this.problem.nlp.constraints(this.place(given), out);
      for (let i = 0; i < out.length; i++) if (isDead[i]) out[i] = 0;
      this.constraints.keep(this.x, out);
    },
    jacobian: async (given, out) => {
      const { isDead, isFixed } = this;
      const { rows, columns } = this.problem.nlp.jacobianPattern;
      await this.problem.nlp.jacobian(this.place(given), out);
      for (let k = 0; k < out.length; k++) if (isDead[rows[k]] | isFixed[columns[k]]) out[k] = 0;
      this.jacobian.keep(this.x, out);
    },
    hessian: async (given, weight, multipliers, out) => {
      const { problem, target, isFixed } = this;
      const { rows, columns } = this.hessianPattern as TripletPattern;
      const own = out.length - problem.n;
      const x = this.place(given);
      await problem.nlp.hessian?.(x, target ? 0 : problem.sense * weight, multipliers, out.subarray(0, own));
      for (let k = 0; k < own; k++) if (isFixed[rows[k]] | isFixed[columns[k]]) out[k] = 0;
      for (let j = 0; j < x.length; j++) out[own + j] = weight * isFixed[j];
      for (const j of target ? problem.integers : [])
        out[own + j] += weight * this.pull(j, target as Float64Array).curvature;
      this.onMultipliers?.(weight, multipliers);
    },
  };
}
