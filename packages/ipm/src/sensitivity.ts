import { ModelError, type ParameterDerivative } from '@optigraph/core';
import { ExactHessian } from './kkt/curvature.js';
import type { KktMatrix } from './kkt/matrix.js';
import { assembleAt } from './kkt/newton.js';
import { KktSystem } from './kkt/system.js';
import { constraintName, variableName } from './problem/model/validate.js';
import { Point } from './problem/point.js';
import { propagateValues } from './problem/presolve/forest.js';
import { lagrangianGradient, restoreMultipliers } from './problem/presolve/postsolve.js';
import type { ScaledProblem } from './problem/scaled-problem.js';
import { addTransposeProduct, dot } from './space/vectors.js';
import type { Snapshot } from './verdict/ending.js';
import { rowTerms } from './verdict/row-terms.js';

/** Derivatives of a solution by one parameter. */
export interface NlpSensitivity {
  readonly objective: number;
  readonly x: Float64Array;
  readonly duals: Float64Array;
}

/** A bound is neither clearly active nor clearly inactive when its gap and multiplier are within this factor, given the curvature. */
const AMBIGUOUS = 100;

function refuse(reason: string): never {
  throw new ModelError(`The solution has no derivative by the parameter: ${reason}.`);
}

/**
 * Differentiates the optimality conditions at a solution (Fiacco 1976). One factorization there, without
 * regularization, serves every parameter.
 */
export class SensitivityAnalysis {
  private readonly problem: ScaledProblem;
  private readonly solution: Snapshot;
  private readonly getMatrix: () => Promise<KktMatrix>;
  private system?: KktSystem;
  private multipliers: Float64Array = new Float64Array(0);

  constructor(solution: Snapshot, getMatrix: () => Promise<KktMatrix>) {
    this.problem = solution.problem;
    this.solution = solution;
    this.getMatrix = getMatrix;
  }

  async differentiate(derivative: ParameterDerivative): Promise<NlpSensitivity> {
    const { problem } = this;
    const { model, reduction } = problem;
    if (
      derivative.constraints.length !== model.constraints.length ||
      derivative.lagrangianGradient.length !== model.x.length
    ) {
      throw new ModelError('The parameter derivative does not have the sizes of the model that was solved.');
    }
    this.system ??= await this.factorize();

    // The eliminated variables move with the parameter even where the remaining ones stand still.
    const drift = new Float64Array(model.x.length);
    propagateValues(
      reduction.forest,
      Float64Array.from(reduction.forest.row, (i) => -derivative.constraints[i]),
      drift,
    );
    const rhs = await this.rightHandSide(derivative, drift);
    const step = problem.space.reals(rhs.length);
    if ((await this.system.solve(rhs, step)) > 1e-6) refuse('its equations are singular or not finite');

    const x = drift.map(
      (value, j) => value + (reduction.target[j] < 0 ? 0 : problem.factors[j] * step[reduction.target[j]]),
    );
    const changes = this.constraintChanges(derivative, x);
    const terms = rowTerms(model, x);
    for (const i of reduction.constantRows) {
      if (model.constraintLower[i] < model.constraintUpper[i] || Math.abs(changes[i]) <= 1e-8 * terms[i]) continue;
      refuse(`any change of it violates constraint "${constraintName(model.nlp, i)}"`);
    }
    const multipliers = problem.modelMultipliers(step.subarray(problem.size));
    const residual = this.gradientChange(derivative, x);
    const { rows, columns } = model.nlp.jacobianPattern;
    addTransposeProduct(residual, rows, columns, model.jacobian, multipliers);
    restoreMultipliers(reduction, residual, multipliers, this.boundForces());
    return {
      objective: derivative.objective + model.sense * dot(this.multipliers, derivative.constraints),
      x,
      duals: multipliers.map((value) => 0 - model.sense * value),
    };
  }

  /** Leaves the model's Jacobian and Hessian at the solution too. */
  private async factorize(): Promise<KktSystem> {
    const { problem, solution } = this;
    const { model, reduction } = problem;
    if (!problem.hasHessian) throw new ModelError('Sensitivities need an exact Hessian.');
    problem.objectiveScale = solution.objectiveScale;
    const point = new Point(problem, 'point');
    point.copy(solution);
    await point.refresh();
    this.multipliers = problem.modelMultipliers(point.y);
    restoreMultipliers(reduction, lagrangianGradient(model, this.multipliers), this.multipliers);

    const matrix = await this.getMatrix();
    const system = new KktSystem(problem, matrix);
    await assembleAt(point, system, new ExactHessian(problem));
    this.checkComplementarity(matrix.hessianDiagonal);
    const verdict = await system.factorize(0, 0);
    if (verdict === 'singular') refuse('it is not unique, or its active constraints are dependent');
    if (verdict === 'indefinite') refuse('it is not a strict local optimum');
    return system;
  }

  private checkComplementarity(curvatures: Float64Array): void {
    const { problem, solution: point } = this;
    const { model, reduction, coreSize } = problem;
    const { variable, sign } = problem.bounds;
    const b = point.z.findIndex(
      (z, k) =>
        z < AMBIGUOUS * Math.max(1, curvatures[variable[k]] ?? 0) * point.gaps[k] && point.gaps[k] < AMBIGUOUS * z,
    );
    if (b < 0) return;
    const j = variable[b];
    const owner =
      j < coreSize
        ? `a bound of variable "${variableName(model.nlp, (sign[b] > 0 ? reduction.lowerOwner : reduction.upperOwner)[j])}"`
        : `constraint "${constraintName(model.nlp, reduction.rows[problem.slackRows[j - coreSize]])}"`;
    refuse(`${owner} is active with a dual of 0, so the solution may have a kink there`);
  }

  private boundForces(): Float64Array {
    const { variable, sign } = this.problem.bounds;
    const forces = new Float64Array(this.problem.size);
    for (let b = 0; b < variable.length; b++) forces[variable[b]] += sign[b] * this.solution.z[b];
    return forces;
  }

  private async rightHandSide(derivative: ParameterDerivative, drift: Float64Array): Promise<Float64Array> {
    const { problem, solution: point } = this;
    const { reduction, scales, size } = problem;
    const rhs = problem.space.reals(size + problem.constraintCount);
    await problem.readGradient(
      problem.space.share(this.gradientChange(derivative, drift)),
      -problem.objectiveScale,
      rhs,
    );
    const changes = this.constraintChanges(derivative, drift);
    reduction.rows.forEach((i, r) => {
      rhs[size + r] = -scales.constraints[i] * changes[i];
    });
    const { variable, sign } = problem.bounds;
    for (let b = 0; b < variable.length && variable[b] < problem.coreSize; b++) {
      const owner = (sign[b] > 0 ? reduction.lowerOwner : reduction.upperOwner)[variable[b]];
      rhs[variable[b]] -= ((point.z[b] / point.gaps[b]) * drift[owner]) / problem.factors[owner];
    }
    return rhs;
  }

  /** The change of the minimized Lagrangian's gradient when x changes by `change` and the multipliers stay. */
  private gradientChange(derivative: ParameterDerivative, change: Float64Array): Float64Array {
    const { model } = this.problem;
    const result = derivative.lagrangianGradient.map((value) => model.sense * value);
    const { rows, columns } = model.nlp.hessianPattern ?? this.problem.hessianPattern;
    for (let k = 0; k < rows.length; k++) {
      const entry = model.hessian[k] / this.problem.objectiveScale;
      if (!Number.isFinite(entry)) continue;
      result[rows[k]] += entry * change[columns[k]];
      if (rows[k] !== columns[k]) result[columns[k]] += entry * change[rows[k]];
    }
    return result;
  }

  private constraintChanges(derivative: ParameterDerivative, change: Float64Array): Float64Array {
    const { jacobian, nlp } = this.problem.model;
    const { rows, columns } = nlp.jacobianPattern;
    const result = derivative.constraints.slice();
    for (let k = 0; k < rows.length; k++)
      if (change[columns[k]] !== 0) result[rows[k]] += jacobian[k] * change[columns[k]];
    return result;
  }
}
