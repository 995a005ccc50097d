import type { Box, Problem } from '../model/problem.js';
import type { NodeModel } from './node-model.js';

/** A slope towards a missing bound counts as zero up to this size, relative to the terms that cancel in it. */
const CANCELLED = 1e-9;

/**
 * What any multipliers y prove about a convex relaxation, converged or not. With b the bound that each y presses on,
 * f + yᵀ(c − b) is convex and at most f at feasible points, so the least of its tangent over the box is a bound.
 * Without f, a positive least value shows that no point is feasible.
 */
export class DualBound {
  readonly multipliers: Float64Array;
  readonly reducedCosts: Float64Array;
  bound: number = -Infinity;
  infeasible: boolean = false;
  private readonly problem: Problem;
  private readonly model: NodeModel;
  private readonly sizes: Float64Array;

  constructor(problem: Problem, model: NodeModel) {
    this.problem = problem;
    this.model = model;
    this.multipliers = new Float64Array(problem.m);
    this.reducedCosts = new Float64Array(problem.n);
    this.sizes = new Float64Array(problem.n);
  }

  /** Measures the model's latest point, given weight·y. False if the solver has not evaluated the rows there. */
  measure(box: Box, signs: Int8Array, weight: number, given: Float64Array, tolerance: number): boolean {
    const { problem, model, multipliers, reducedCosts, sizes } = this;
    const { x, objective, gradient, constraints, jacobian, isDead } = model;
    if (!constraints.isAt(x) || !jacobian.isAt(x)) return false;
    const { lower, upper } = problem.rowBounds;
    let [excess, allowance] = [0, 0];
    for (let i = 0; i < problem.m; i++) {
      const y = weight > 0 ? given[i] / weight : given[i];
      const pressed = y > 0 ? upper[i] : lower[i];
      multipliers[i] = isDead[i] || y * signs[i] < 0 || !Number.isFinite(pressed) ? 0 : y;
      if (multipliers[i] === 0) continue;
      excess += y * (constraints.values[i] - pressed);
      allowance += tolerance * Math.abs(y) * Math.max(1, Math.abs(pressed));
    }
    const { rows, columns } = problem.nlp.jacobianPattern;
    reducedCosts.fill(0);
    sizes.fill(0);
    for (let k = 0; k < rows.length; k++) {
      const force = multipliers[rows[k]] * jacobian.values[k];
      reducedCosts[columns[k]] += force;
      sizes[columns[k]] += Math.abs(force);
    }
    this.infeasible = excess + this.leastChange(box) > allowance;
    this.bound = -Infinity;
    if (weight > 0 && objective.isAt(x) && gradient.isAt(x)) {
      for (let j = 0; j < x.length; j++) reducedCosts[j] += gradient.values[j];
      this.bound = objective.values[0] + excess + this.leastChange(box);
    }
    return true;
  }

  private leastChange({ lower, upper }: Box): number {
    const { reducedCosts, sizes } = this;
    const { x } = this.model;
    let change = 0;
    for (let j = 0; j < x.length; j++) {
      const cost = reducedCosts[j];
      const end = cost > 0 ? lower[j] : upper[j];
      if (Number.isFinite(end)) change += cost * (end - x[j]);
      else if (Math.abs(cost) > CANCELLED * sizes[j]) return -Infinity;
    }
    return Number.isNaN(change) ? -Infinity : change;
  }
}
