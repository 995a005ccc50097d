import type { TripletPattern } from '@optigraph/core';
import { integers, reals } from '../allocate.js';
import { type Certificate, certify } from '../model/certificate.js';
import { type Model, relativeViolation } from '../model/model.js';
import type { Settings } from '../option-table.js';
import type { Reduction } from '../presolve/reduction.js';
import { EntryMap } from './entry-map.js';
import type { Point } from './point.js';
import { type Bounds, listBounds, type Problem } from './problem.js';
import type { Scales } from './scaling.js';

const NO_ENTRIES: TripletPattern = { rows: new Int32Array(0), columns: new Int32Array(0) };

/** The user's model as the method sees it: reduced, scaled, minimized, with a slack for each inequality. */
export class ScaledProblem implements Problem {
  readonly model: Model;
  readonly reduction: Reduction;
  readonly scales: Scales;
  readonly size: number;
  readonly coreSize: number;
  readonly constraintCount: number;
  readonly slackRows: Int32Array;
  readonly slackSigns: Int8Array;
  readonly bounds: Bounds;
  /** How far each bound has been moved outwards. */
  readonly relaxations: Float64Array;
  readonly jacobianPattern: TripletPattern;
  readonly hessianPattern: TripletPattern;
  readonly hasHessian: boolean;
  /** The model's variable j is `factors[j]·w[target[j]] + offset[j]`. */
  readonly factors: Float64Array;
  private readonly jacobianMap: EntryMap;
  private readonly hessianMap: EntryMap;

  constructor(model: Model, reduction: Reduction, scales: Scales, settings: Settings) {
    const { nlp, constraintLower, constraintUpper } = model;
    const { rows, target, sign } = reduction;
    this.model = model;
    this.reduction = reduction;
    this.scales = scales;
    this.coreSize = reduction.lower.length;
    this.constraintCount = rows.length;
    const rowTargets = integers(nlp.constraintCount).fill(-1);
    const inequalities: number[] = [];
    for (let r = 0; r < rows.length; r++) {
      rowTargets[rows[r]] = r;
      if (constraintLower[rows[r]] < constraintUpper[rows[r]]) inequalities.push(r);
    }
    this.slackRows = Int32Array.from(inequalities);
    this.slackSigns = new Int8Array(inequalities.length).fill(-1);
    this.size = this.coreSize + inequalities.length;
    [this.bounds, this.relaxations] = this.scaleBounds(settings.boundRelaxation);

    this.factors = reals(target.length);
    for (let j = 0; j < target.length; j++) if (target[j] >= 0) this.factors[j] = sign[j] / scales.variables[target[j]];
    const columns: [Int32Array, Float64Array] = [target, this.factors];
    const hessianPattern = nlp.hessian && settings.hessian === 'exact' ? nlp.hessianPattern : undefined;
    this.hasHessian = hessianPattern !== undefined;
    this.jacobianMap = new EntryMap(nlp.jacobianPattern, [rowTargets, scales.constraints], columns, false);
    this.hessianMap = new EntryMap(hessianPattern ?? NO_ENTRIES, columns, columns, true);
    this.jacobianPattern = this.jacobianMap.pattern;
    this.hessianPattern = this.hessianMap.pattern;
  }

  async evaluate(point: Point): Promise<void> {
    const { model } = this;
    this.writeVariables(point.w, model.x);
    await model.evaluate();
    point.objective = model.sense * this.scales.objective * model.objective;
    point.modelValues.objective = model.objective;
    this.readResiduals(point);
  }

  async differentiate(point: Point): Promise<void> {
    const { model } = this;
    this.writeVariables(point.w, model.x);
    await model.differentiate();
    this.readGradient(model.gradient, model.sense * this.scales.objective, point.gradient);
    this.jacobianMap.apply(model.jacobian, point.jacobian);
  }

  async hessian(point: Point, objectiveWeight: number, out: Float64Array): Promise<void> {
    const { model } = this;
    this.writeVariables(point.w, model.x);
    this.writeMultipliers(point.y, 1, model.multipliers.fill(0));
    await model.differentiateTwice(objectiveWeight * model.sense * this.scales.objective);
    this.hessianMap.apply(model.hessian, out);
  }

  /** Measures the iterate (w, y) on the original model. */
  certify(w: Float64Array, y: Float64Array): Promise<Certificate> {
    const multipliers = reals(this.model.multipliers.length);
    this.writeVariables(w, this.model.x);
    this.writeMultipliers(y, 1 / this.scales.objective, multipliers);
    return certify(this.model, this.reduction, multipliers);
  }

  /** Writes the model's variables for the iterate `w`. */
  writeVariables(w: Float64Array, x: Float64Array): void {
    const { target, offset } = this.reduction;
    const { factors } = this;
    for (let j = 0; j < x.length; j++) x[j] = target[j] < 0 ? offset[j] : factors[j] * w[target[j]] + offset[j];
  }

  /** Writes `weight` times the multipliers of the model's remaining constraints. */
  writeMultipliers(y: Float64Array, weight: number, out: Float64Array): void {
    const { rows } = this.reduction;
    const scales = this.scales.constraints;
    for (let r = 0; r < rows.length; r++) out[rows[r]] = weight * scales[rows[r]] * y[r];
  }

  /** Turns `weight` times a gradient in the model's variables into one in w. */
  readGradient(gradient: Float64Array, weight: number, out: Float64Array): void {
    const { target } = this.reduction;
    const { factors } = this;
    out.fill(0);
    for (let j = 0; j < target.length; j++) if (target[j] >= 0) out[target[j]] += weight * factors[j] * gradient[j];
  }

  /** The factor by which w[j] exceeds its value in the model's units. */
  scaleOf(j: number): number {
    if (j < this.coreSize) return this.scales.variables[j];
    return this.scales.constraints[this.reduction.rows[this.slackRows[j - this.coreSize]]];
  }

  private readResiduals({ w, residuals, modelValues }: Point): void {
    const { constraints, constraintLower, constraintUpper } = this.model;
    const { slackRows, coreSize } = this;
    const { rows } = this.reduction;
    const scales = this.scales.constraints;
    let violation = 0;
    let relative = 0;
    for (let r = 0; r < rows.length; r++) {
      const i = rows[r];
      const value = constraints[i];
      const lower = constraintLower[i];
      const upper = constraintUpper[i];
      residuals[r] = scales[i] * (lower === upper ? value - lower : value);
      const excess = Math.max(lower - value, value - upper);
      if (excess > violation) violation = excess;
      if (excess > relative) relative = Math.max(relative, relativeViolation(value, lower, upper));
    }
    for (let k = 0; k < slackRows.length; k++) residuals[slackRows[k]] -= w[coreSize + k];
    modelValues.violation = violation;
    modelValues.relativeViolation = relative;
  }

  /** Lists the scaled bounds, widened so that the barrier has an interior (Wächter and Biegler 2006, section 3.5). */
  private scaleBounds(relaxation: number): [Bounds, Float64Array] {
    const { reduction, model, slackRows, coreSize } = this;
    const [lower, upper] = [reals(this.size), reals(this.size)];
    lower.set(reduction.lower);
    upper.set(reduction.upper);
    for (let k = 0; k < slackRows.length; k++) {
      lower[coreSize + k] = model.constraintLower[reduction.rows[slackRows[k]]];
      upper[coreSize + k] = model.constraintUpper[reduction.rows[slackRows[k]]];
    }
    const bounds = listBounds(lower, upper);
    const { variable, sign, value } = bounds;
    const relaxations = reals(value.length);
    for (let b = 0; b < value.length; b++) {
      const scale = this.scaleOf(variable[b]);
      relaxations[b] = scale * relaxation * Math.max(1, Math.abs(value[b]));
      value[b] = scale * value[b] - sign[b] * relaxations[b];
    }
    return [bounds, relaxations];
  }
}
