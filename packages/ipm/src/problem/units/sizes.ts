import type { TripletPattern } from '@optigraph/core';
import { copyOf, reals } from '../../space/allocate.js';
import { sameEntries } from '../../space/vectors.js';
import type { Model } from '../model/model.js';
import { expandValues, type Reduction, reduceGradient, sharedVariables } from '../presolve/reduction.js';
import { type Derivatives, FunctionLinks, hintAtRows, hintAtVariables, readRightHandSides } from './evidence.js';
import { SizeFit } from './fit.js';
import { withoutResidues } from './residues.js';
import { forgetSpecks } from './specks.js';
import { Hints } from './statements.js';

/** Typical sizes, in the model's units. */
export interface Sizes {
  /** Of the remaining variables. */
  readonly variables: Float64Array;
  /** The largest change of each constraint, and of the objective, when one variable moves by its size. 0 if none. */
  readonly constraints: Float64Array;
  readonly objective: number;
}

/** Sizes stay within this factor of 1, so that their products do not overflow. */
const RANGE = 1e40;
/** The share of its size by which a variable moves to the probe, on average. */
const SHARE = 0.3;
/** The fit is repeated, up to so many times, while it changes more than a share of the sizes by more than a factor. */
const ROUNDS = 4;
const UNSETTLED = 0.02;
const SETTLED = 10;
/** A derivative has faded once it is below this share of what it was. */
const FADED = 0.5;
/** An effect on the objective is an outlier beyond this multiple of the mean. Below the share of the largest, it is nil. */
const OUTLYING = 30;
const NEGLIGIBLE = 1e-8;
/** A right-hand side below this share of its row's largest term is what rounding has left of 0. */
const ROUNDED_ZERO = 1e-13;
/** A row's terms count as no smaller than its nearer bound over this: for an equality, and for an inequality. */
const FARTHEST_BOUND = 1e6;
const FARTHEST_LIMIT = 10;
/** The objective's curvature counts for this much beside its slope, which vanishes at a start near the solution. */
const CURVATURE_WEIGHT = 0.01;

/**
 * Puts the model at its start, within the bounds. Derivatives at 0 or at a bound tell only part of the story, since
 * products vanish there and logarithms blow up. Given `sizes`, such variables, or `all`, therefore move inwards, by
 * unequal shares against symmetry.
 */
function differentiateAt(
  model: Model,
  reduction: Reduction,
  start: Float64Array,
  sizes?: Float64Array,
  all: boolean = false,
): Promise<void> {
  expandValues(reduction, moveInwards(reduction, start, sizes, all), model.x);
  return model.differentiate();
}

function moveInwards(
  { lower, upper }: Reduction,
  start: Float64Array,
  sizes: Float64Array | undefined,
  all: boolean,
): Float64Array {
  const values = reals(start.length);
  for (let v = 0; v < start.length; v++) {
    const value = Math.min(Math.max(start[v], lower[v]), upper[v]);
    values[v] = value;
    if (!sizes || (!all && value !== 0 && value > lower[v] && value < upper[v])) continue;
    const move = SHARE * (0.7 + 0.6 * ((v * Math.SQRT2) % 1)) * sizes[v];
    const up = value < 0 ? value - lower[v] <= 1.1 * move : upper[v] - value > 1.1 * move;
    values[v] += up ? move : -move;
  }
  return values;
}

function sizesOf({ logs }: SizeFit, { lower, upper }: Reduction): Float64Array {
  const sizes = reals(lower.length);
  for (let v = 0; v < sizes.length; v++) {
    const size = Math.min(Math.max(Math.exp(logs[v]), 1 / RANGE), RANGE);
    sizes[v] = Math.min(size, upper[v] - lower[v]);
  }
  return sizes;
}

function measureConstraints(model: Model, { target, factor, offset }: Reduction, sizes: Float64Array): Float64Array {
  const { rows, columns } = model.nlp.jacobianPattern;
  const [varying, fixed] = [reals(model.constraints.length), reals(model.constraints.length)];
  for (let k = 0; k < rows.length; k++) {
    const j = columns[k];
    const largest = target[j] < 0 ? fixed : varying;
    const term = Math.abs(model.jacobian[k] * (target[j] < 0 ? offset[j] : factor[j] * sizes[target[j]]));
    if (term > largest[rows[k]] && term < Infinity) largest[rows[k]] = term;
  }
  const { constraintLower, constraintUpper } = model;
  for (let i = 0; i < varying.length; i++) {
    const bound = Math.min(Math.abs(constraintLower[i]), Math.abs(constraintUpper[i]));
    varying[i] = Math.max(
      varying[i] || fixed[i],
      bound < Infinity ? bound / (constraintLower[i] < constraintUpper[i] ? FARTHEST_LIMIT : FARTHEST_BOUND) : 0,
    );
  }
  return varying;
}

/** Raises each variable's effect on the objective to that of the curvature which the model's Hessian holds. */
function addCurvature(model: Model, { target, factor }: Reduction, sizes: Float64Array, effects: Float64Array): void {
  const { rows, columns } = model.nlp.hessianPattern as TripletPattern;
  const { hessian } = model;
  for (let k = 0; k < rows.length; k++) {
    const u = target[rows[k]];
    const v = target[columns[k]];
    if (u < 0 || v < 0 || hessian[k] === 0) continue;
    const effect = CURVATURE_WEIGHT * Math.abs(hessian[k] * factor[rows[k]] * sizes[u] * factor[columns[k]] * sizes[v]);
    if (effect > effects[u]) effects[u] = effect;
    if (effect > effects[v]) effects[v] = effect;
  }
}

function slopeEffects(model: Model, reduction: Reduction, sizes: Float64Array): Float64Array {
  const effects = reduceGradient(reduction, model.gradient);
  for (let v = 0; v < sizes.length; v++) effects[v] = Math.abs(effects[v] * sizes[v]) || 0;
  return effects;
}

function largestFinite(effects: Float64Array): number {
  let largest = 0;
  for (let v = 0; v < effects.length; v++) if (effects[v] > largest && effects[v] < Infinity) largest = effects[v];
  return largest;
}

/** The geometric mean of the finite effects, as shares of the `largest`. */
function meanShare(effects: Float64Array, largest: number): number {
  let logs = 0;
  let count = 0;
  for (let v = 0; v < effects.length; v++) {
    if (!(effects[v] > 0 && effects[v] < Infinity)) continue;
    logs += Math.log(Math.max(effects[v] / largest, NEGLIGIBLE));
    count++;
  }
  return Math.exp(logs / Math.max(1, count));
}

/** The largest of the variables' effects on the objective, but not far above their geometric mean. */
async function measureObjective(
  model: Model,
  reduction: Reduction,
  sizes: Float64Array,
  exact: boolean,
): Promise<number> {
  const effects = slopeEffects(model, reduction, sizes);
  if (exact && model.nlp.hessianPattern) {
    model.multipliers.fill(0);
    await model.differentiateTwice(1);
    addCurvature(model, reduction, sizes, effects);
  }
  const largest = largestFinite(effects);
  return largest * Math.min(1, OUTLYING * meanShare(effects, largest));
}

function markUsed(columns: Int32Array, target: Int32Array, used: Float64Array): void {
  for (let k = 0; k < columns.length; k++) if (target[columns[k]] >= 0) used[target[columns[k]]] = 1;
}

/** Gives each shared variable the geometric mean of its sizes in the blocks whose functions depend on it. */
async function agreeOnShared(model: Model, reduction: Reduction, sizes: Float64Array): Promise<void> {
  const shared = sharedVariables(model, reduction);
  if (!shared) return;
  const { across } = model.space;
  const used = reduceGradient(reduction, model.gradient);
  markUsed(model.nlp.jacobianPattern.columns, reduction.target, used);
  const votes = Float64Array.from(shared, (v) => (used[v] !== 0 ? 1 : across.isRoot ? NEGLIGIBLE : 0));
  const logs = await across.total(votes.map((vote, k) => vote * Math.log(sizes[shared[k]])));
  const weights = await across.total(votes);
  for (let k = 0; k < shared.length; k++) sizes[shared[k]] = Math.exp(logs[k] / weights[k]);
}

/**
 * The size of the variables to which the model gives no clue: 1, or less if a move of that size makes a derivative fade
 * away, as K does to that of V·s/(K + s). Beyond there, the function is a plateau that leads nowhere.
 */
async function lastResort(
  model: Model,
  reduction: Reduction,
  start: Float64Array,
  { logs }: SizeFit,
  first: Derivatives,
): Promise<number> {
  const own = logs.subarray(0, start.length);
  if (!own.includes(Number.NaN)) return 1;
  const unknown = own.map((log) => Number(Number.isNaN(log)));
  const fades = (now: Float64Array, before: Float64Array): boolean =>
    before.some((slope, k) => Number.isFinite(slope) && Math.abs(now[k]) < FADED * Math.abs(slope));
  let size = 1;
  for (; size > 1 / RANGE; size /= 10) {
    await differentiateAt(
      model,
      reduction,
      start,
      unknown.map((mark) => mark * size),
    );
    if (!fades(reduceGradient(reduction, model.gradient), first.gradient) && !fades(model.jacobian, first.jacobian))
      break;
  }
  await differentiateAt(model, reduction, start);
  return size;
}

/**
 * Data such as sin(π) leave right-hand sides that stand for 0, and would shrink the variables of that row alone. Sets
 * them to 0, and tells whether there were any.
 */
function clearRounding(sides: Float64Array, terms: Float64Array): boolean {
  let found = false;
  for (let i = 0; i < sides.length; i++) {
    if (!(sides[i] > 0 && sides[i] < ROUNDED_ZERO * terms[i])) continue;
    sides[i] = 0;
    found = true;
  }
  return found;
}

function countChanged(before: Float64Array, after: Float64Array): number {
  let count = 0;
  for (let v = 0; v < before.length; v++) if (after[v] > SETTLED * before[v] || before[v] > SETTLED * after[v]) count++;
  return count;
}

/** Estimates the sizes of a model's quantities from its bounds, its start and its derivatives near there. */
export async function estimateSizes(
  model: Model,
  reduction: Reduction,
  given: Float64Array,
  exact: boolean,
): Promise<Sizes> {
  await differentiateAt(model, reduction, given);
  await model.evaluate();
  const start = (await withoutResidues(model, reduction, given)) ?? given;
  if (start !== given) {
    await differentiateAt(model, reduction, start);
    await model.evaluate();
  }
  const { objective } = model;
  const first = { gradient: reduceGradient(reduction, model.gradient), jacobian: copyOf(model.jacobian) };
  const sides = readRightHandSides(model, reduction);
  const functions = new FunctionLinks(model, reduction, first);
  const hints = new Hints(start.length + model.constraints.length + 1);
  hintAtVariables(hints, reduction, given);
  const fit = new SizeFit(functions.links, hints);
  const guess = (): void => {
    fit.guess();
    fit.seed(fit.logs.length - 1, objective);
  };
  const guessFromStart = async (): Promise<Float64Array> => {
    hintAtRows(hints, model, reduction, sides);
    guess();
    const size = await lastResort(model, reduction, start, fit, first);
    fit.seedVariables(() => size);
    return sizesOf(fit, reduction);
  };

  let variables = await guessFromStart();
  const terms = measureConstraints(model, reduction, variables);
  const cleared = [
    ...sides.sides.map((side) => clearRounding(side, terms)),
    forgetSpecks(functions.links, hints, fit.logs),
  ];
  if (cleared.includes(true)) variables = await guessFromStart();
  for (let round = 0; round < ROUNDS; round++) {
    const sizes = variables;
    await differentiateAt(model, reduction, start, sizes, true);
    const probe = {
      gradient: reduceGradient(reduction, model.gradient),
      jacobian: model.jacobian,
      sizes,
      share: SHARE,
    };
    const linear = sameEntries(probe.jacobian, first.jacobian) && sameEntries(probe.gradient, first.gradient);
    if (!linear) {
      functions.bendTo(probe);
      guess();
      fit.seedVariables((v) => sizes[v]);
    }
    fit.refine();
    variables = sizesOf(fit, reduction);
    if (linear || countChanged(sizes, variables) <= UNSETTLED * sizes.length) break;
  }
  await agreeOnShared(model, reduction, variables);
  await differentiateAt(model, reduction, start, variables);
  return {
    variables,
    constraints: measureConstraints(model, reduction, variables),
    objective: await model.space.across.max(await measureObjective(model, reduction, variables, exact)),
  };
}
