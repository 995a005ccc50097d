import type { Settings } from '../settings/option-table.js';
import { reals } from '../space/allocate.js';
import { addScaled } from '../space/vectors.js';
import type { Point } from './point.js';
import { reduceGradient, reduceStart } from './presolve/reduction.js';
import type { ScaledProblem } from './scaled-problem.js';

/** Sizes of the random moves tried, in turn, from a start where the model is undefined. */
const ESCAPES = [1e-4, 1e-2, 1e-2, 0.1, 0.1, 1, 1, 1, 1, 10, 10, 10, 10, 100, 100];

/** Numbers between 0 and 1 that are the same on every run. An odd seed mirrors the even one before it. */
function randomSequence(seed: number): () => number {
  let state = Math.imul(seed >> 1, 0x632be5ab);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const value = (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32;
    return seed % 2 === 0 ? value : 1 - value;
  };
}

/** Moves the variables from `first` up to `end` inside their bounds (Wächter and Biegler 2006, section 3.6). */
function pushInside({ w, problem }: Point, first: number, end: number, push: number, fraction: number): void {
  const { variable, sign, value, oneSided } = problem.bounds;
  for (let b = 0; b < value.length; b++) {
    const j = variable[b];
    if (j < first || j >= end) continue;
    // A variable's lower bound comes just before its upper one.
    const width = oneSided[b] ? Infinity : Math.abs(value[b + sign[b]] - value[b]);
    const size = Math.max(1, Math.abs(value[b]));
    const distance = Math.min(
      Math.max(push, 1e-15) * size,
      Math.max(fraction * width, Math.min(1e-15 * size, width / 2)),
    );
    if (sign[b] * (w[j] - value[b]) < distance) w[j] = value[b] + sign[b] * distance;
  }
}

/** Moves each variable by up to `size` times its magnitude (or 1), uniformly within what its bounds leave of that. */
function scatter(problem: ScaledProblem, w: Float64Array, size: number, random: () => number): void {
  const { lower, upper } = problem.reduction;
  for (let j = 0; j < problem.coreSize; j++) {
    const [least, greatest] = [lower[j] * problem.scaleOf(j), upper[j] * problem.scaleOf(j)];
    const centre = Math.min(Math.max(w[j], least), greatest);
    const reach = size * Math.max(1, Math.abs(centre));
    const [from, to] = [Math.max(least, centre - reach), Math.min(greatest, centre + reach)];
    w[j] = from + (to - from) * random();
  }
}

async function placeAt(problem: ScaledProblem, point: Point, settings: Settings): Promise<boolean> {
  const { coreSize, size, slackRows } = problem;
  const push = settings.warmStart ? settings.warmStartBoundPush : settings.boundPush;
  const fraction = settings.warmStart ? settings.warmStartBoundFraction : settings.boundFraction;
  pushInside(point, 0, coreSize, push, fraction);
  point.w.fill(0, coreSize);
  await problem.evaluate(point);
  for (let k = 0; k < slackRows.length; k++) point.w[coreSize + k] = point.residuals[slackRows[k]];
  pushInside(point, coreSize, size, push, fraction);
  point.measureGaps();
  return point.refresh();
}

function takeDuals(problem: ScaledProblem, point: Point, leastMultiplier: number): void {
  const { model, reduction, scales, coreSize, slackRows } = problem;
  const { duals, lowerBoundDuals, upperBoundDuals } = model.nlp.dualStart ?? {};
  const weight = model.sense * scales.objective;
  if (duals) {
    const { rows } = reduction;
    for (let r = 0; r < rows.length; r++) point.y[r] = (-weight * duals[rows[r]]) / scales.constraints[rows[r]];
  }
  const net = reals(model.x.length);
  for (const given of [lowerBoundDuals, upperBoundDuals]) if (given) addScaled(net, net, weight, given);
  const forces = reduceGradient(reduction, net);
  const { variable, sign } = problem.bounds;
  for (let b = 0; b < variable.length; b++) {
    const j = variable[b];
    const force = j < coreSize ? forces[j] / scales.variables[j] : -point.y[slackRows[j - coreSize]];
    point.z[b] = Math.max(leastMultiplier, sign[b] * force);
  }
}

/**
 * Sets up the first iterate near the model's `start`, moved at random by `shake` if that is positive, and further if
 * the model is undefined there. If no point serves, it returns the reason why the first one did not.
 */
export async function placeStart(
  problem: ScaledProblem,
  point: Point,
  settings: Settings,
  shake: number,
  seed: number,
): Promise<string | undefined> {
  const start = await reduceStart(problem.model, problem.reduction);
  for (let j = 0; j < start.length; j++) start[j] *= problem.scaleOf(j);
  if (settings.warmStart) takeDuals(problem, point, settings.warmStartDualPush);
  else point.z.fill(1);
  const random = randomSequence(seed);
  let reason: string | undefined;
  for (const size of [shake, ...ESCAPES]) {
    point.w.set(start);
    if (size > 0) scatter(problem, point.w, Math.max(size, shake), random);
    if (await placeAt(problem, point, settings)) return undefined;
    reason ??= await problem.model.explainUndefined();
  }
  point.w.set(start);
  return reason;
}
