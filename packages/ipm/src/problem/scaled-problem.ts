import { type Awaitable, intern, internAll, type TripletPattern } from '@optigraph/core';
import type { Settings } from '../settings/option-table.js';
import { reals } from '../space/allocate.js';
import { expandMultipliers, expandVariables, reduceColumns, reduceConstraints } from '../space/kernels/model.js';
import type { Bounds, ColumnPattern } from '../space/layout.js';
import { WHOLE } from '../space/part.js';
import type { Space } from '../space/space.js';
import { type Axis, EntryMap, listMembers, type Members, sameAxis } from './entry-map.js';
import type { Model } from './model/model.js';
import { type Reduction, sharedVariables } from './presolve/reduction.js';
import { listBounds, type Problem, type Values } from './problem.js';
import { hasExactHessian, type Scales } from './units/scaling.js';

const NO_ENTRIES: TripletPattern = { rows: new Int32Array(0), columns: new Int32Array(0) };

/** The user's model as the method sees it: reduced, scaled, minimized, with a slack for each inequality. */
export class ScaledProblem implements Problem {
  readonly space: Space;
  readonly model: Model;
  readonly reduction: Reduction;
  readonly scales: Scales;
  readonly size: number;
  readonly coreSize: number;
  readonly constraintCount: number;
  readonly slackRows: Int32Array;
  readonly slackSigns: Int8Array;
  readonly bounds: Bounds;
  readonly shared?: Int32Array;
  /** How far the bounds are moved outwards, relative to each where that exceeds 1. */
  relaxation: number;
  /** The factor on the objective. It starts as that of `scales`, and may change along the way. */
  objectiveScale: number;
  readonly jacobianPattern: ColumnPattern;
  readonly hessianPattern: ColumnPattern;
  readonly hasHessian: boolean;
  /** The model's variable j is `factors[j]·w[target[j]] + offset[j]`. */
  readonly factors: Float64Array;
  private readonly substitution: { target: Int32Array; offset: Float64Array; factors: Float64Array };
  /** For each of the model's constraints: its row here or −1, and its scale. */
  private readonly rowMap: { target: Int32Array; scales: Float64Array };
  private readonly columns: Axis;
  private readonly gradientMap: Members;
  private readonly jacobianMap: EntryMap;
  private readonly hessianMap: EntryMap;
  /** The variables from which the model's `x` was last set, unless something else has set it since. */
  private placed?: Float64Array;
  /** Work arrays that hold derivatives which are the same at every point, and need not be written again. */
  private constant: { jacobians: Float64Array[]; hessian?: Float64Array; weight?: number } = { jacobians: [] };

  /** It takes over what still holds of an `earlier` problem of the same space. */
  constructor(model: Model, reduction: Reduction, scales: Scales, settings: Settings, earlier?: ScaledProblem) {
    const { nlp, space, constraintLower, constraintUpper } = model;
    const { rows, target, factor, offset } = reduction;
    this.space = space;
    this.model = model;
    this.reduction = reduction;
    this.scales = scales;
    this.coreSize = reduction.lower.length;
    this.constraintCount = rows.length;
    const places = space.integers(nlp.constraintCount).fill(-1);
    const inequalities: number[] = [];
    for (let r = 0; r < rows.length; r++) {
      places[rows[r]] = r;
      if (constraintLower[rows[r]] < constraintUpper[rows[r]]) inequalities.push(r);
    }
    const rowTargets = intern(places);
    this.slackRows = space.share(Int32Array.from(inequalities));
    this.slackSigns = space.share(new Int8Array(inequalities.length).fill(-1));
    this.size = this.coreSize + inequalities.length;
    this.objectiveScale = scales.objective;
    this.relaxation = settings.boundRelaxation;
    this.shared = sharedVariables(model, reduction);
    this.bounds = this.scaleBounds();

    this.factors = space.reals(target.length);
    for (let j = 0; j < target.length; j++)
      if (target[j] >= 0) this.factors[j] = factor[j] / scales.variables[target[j]];
    this.substitution = space.shareAll({ target, offset, factors: this.factors });
    this.rowMap = space.shareAll({ target: rowTargets, scales: scales.constraints });
    const columns: Axis = { targets: target, factors: this.factors, size: this.coreSize };
    this.columns = columns;
    this.gradientMap =
      earlier && sameAxis(earlier.columns, columns) ? earlier.gradientMap : listMembers(space, columns);
    const hessianPattern = hasExactHessian(model, settings) ? nlp.hessianPattern : undefined;
    this.hasHessian = hessianPattern !== undefined;
    const mapOf = (kept: EntryMap | undefined, pattern: TripletPattern, rowAxis: Axis): EntryMap =>
      kept?.serves(pattern, rowAxis, columns) ? kept : new EntryMap(space, pattern, rowAxis, columns);
    const rowAxis: Axis = { targets: rowTargets, factors: scales.constraints, size: rows.length };
    this.jacobianMap = mapOf(earlier?.jacobianMap, nlp.jacobianPattern, rowAxis);
    this.hessianMap = mapOf(earlier?.hessianMap, hessianPattern ?? NO_ENTRIES, columns);
    this.jacobianPattern = this.jacobianMap.pattern;
    this.hessianPattern = this.hessianMap.pattern;
  }

  /** Whether the constraints are known to be linear, and the objective quadratic at most. */
  isQuadratic(): Awaitable<boolean> {
    const { linearConstraints, quadraticObjective = false } = this.model.nlp;
    return this.space.across.all(quadraticObjective && this.reduction.rows.every((i) => linearConstraints?.[i]));
  }

  workArray(use: string, length: number): Float64Array {
    this.constant = { jacobians: [] };
    return this.space.named(use, length);
  }

  async evaluate(point: Values): Promise<void> {
    const { w, residuals, modelValues } = point;
    const { model, space, slackRows, coreSize } = this;
    // The root alone keeps the shared variables within their bounds.
    if (this.shared) await space.across.spread(w, this.shared);
    await this.place(w);
    await model.evaluate();
    const { constraints: values, constraintLower: lower, constraintUpper: upper } = model;
    const { target, scales } = this.rowMap;
    const { greatest } = await space.runHere(reduceConstraints, { residuals, values, lower, upper, target, scales });
    for (let k = 0; k < slackRows.length; k++) residuals[slackRows[k]] -= w[coreSize + k];
    point.objective = model.sense * this.objectiveScale * model.objective;
    modelValues.objective = model.objective;
    [modelValues.violation, modelValues.relativeViolation] = greatest;
  }

  async differentiate(point: Values): Promise<void> {
    const { model } = this;
    if (this.placed !== point.w) await this.place(point.w);
    await model.differentiate();
    await this.readGradient(model.gradient, model.sense * this.objectiveScale, point.gradient);
    if (this.constant.jacobians.includes(point.jacobian)) return;
    await this.jacobianMap.apply(model.jacobian, point.jacobian);
    if (model.isLinear) this.constant.jacobians.push(point.jacobian);
  }

  async hessian(point: Values, objectiveWeight: number, out: Float64Array): Promise<void> {
    const { model, constant } = this;
    const weight = objectiveWeight * model.sense * this.objectiveScale;
    if (constant.hessian === out && constant.weight === weight) return;
    if (this.placed !== point.w) await this.place(point.w);
    await this.space.run(expandMultipliers, {
      out: model.multipliers,
      y: point.y,
      weight: 1,
      target: this.rowMap.target,
      scales: this.rowMap.scales,
    });
    await model.differentiateTwice(weight);
    await this.hessianMap.apply(model.hessian, out);
    if (model.isLinear && model.nlp.quadraticObjective) Object.assign(constant, { hessian: out, weight });
  }

  /** Sets the model's `x` from the variables `w`, for a caller that may go on to change it. */
  placeModel(w: Float64Array): void {
    this.placed = undefined;
    this.modelVariables(w, this.model.x);
  }

  modelVariables(w: Float64Array, x: Float64Array = new Float64Array(this.model.x.length)): Float64Array {
    const { target, offset, factors } = this.substitution;
    expandVariables({ x, w, target, offset, factors }, WHOLE);
    return x;
  }

  /** The multipliers of the unscaled model, with 0 on the rows that presolve removed. */
  modelMultipliers(y: Float64Array, objectiveScale: number = this.objectiveScale): Float64Array {
    const out = reals(this.model.constraints.length);
    const { target, scales } = this.rowMap;
    expandMultipliers({ out, y, weight: 1 / objectiveScale, target, scales }, WHOLE);
    return out;
  }

  /** Turns `weight` times a gradient in the model's variables into one in the core variables. */
  readGradient(values: Float64Array, weight: number, out: Float64Array): Awaitable<undefined> {
    const { sources, starts, factors } = this.gradientMap;
    return this.space.run(reduceColumns, { out, values, weight, sources, starts, factors });
  }

  /** The factor by which w[j] exceeds its value in the model's units. */
  scaleOf(j: number): number {
    if (j < this.coreSize) return this.scales.variables[j];
    return this.scales.constraints[this.reduction.rows[this.slackRows[j - this.coreSize]]];
  }

  /** Moves the bounds to where they lie under another `relaxation`. */
  relaxBy(relaxation: number): void {
    this.relaxation = relaxation;
    this.bounds.value.set(this.scaleBounds().value);
  }

  private place(w: Float64Array): Awaitable<undefined> {
    const { target, offset, factors } = this.substitution;
    this.placed = w;
    return this.space.run(expandVariables, { x: this.model.x, w, target, offset, factors });
  }

  /** Lists the scaled bounds, widened so that the barrier has an interior (Wächter and Biegler 2006, section 3.5). */
  private scaleBounds(): Bounds {
    const { reduction, model, slackRows, coreSize } = this;
    const [lower, upper] = [reals(this.size), reals(this.size)];
    lower.set(reduction.lower);
    upper.set(reduction.upper);
    if (!this.space.across.isRoot) for (const v of this.shared ?? []) [lower[v], upper[v]] = [-Infinity, Infinity];
    for (let k = 0; k < slackRows.length; k++) {
      lower[coreSize + k] = model.constraintLower[reduction.rows[slackRows[k]]];
      upper[coreSize + k] = model.constraintUpper[reduction.rows[slackRows[k]]];
    }
    const { variable, sign, value, oneSided, starts } = listBounds(this.space, lower, upper);
    for (let b = 0; b < value.length; b++) {
      const scaled = this.scaleOf(variable[b]) * value[b];
      value[b] = scaled - sign[b] * this.relaxation * Math.max(1, Math.abs(scaled));
    }
    return this.space.shareAll({ ...internAll({ variable, sign, oneSided, starts }), value });
  }
}
