import { AdaptiveRule } from './barrier/adaptive.js';
import { MonotoneRule } from './barrier/monotone.js';
import { iterate } from './method.js';
import { OptimalityGoal } from './optimality.js';
import { penalize } from './penalty.js';
import { type Attempt, beginWalk } from './phase.js';
import type { Model } from './problem/model/model.js';
import { reduce, reduceValues } from './problem/presolve/reduction.js';
import { ScaledProblem } from './problem/scaled-problem.js';
import { chooseScales } from './problem/scaling.js';
import { placeStart } from './problem/start.js';
import { seekFeasibility } from './restoration.js';
import type { Settings } from './settings/option-table.js';
import { relativeViolation } from './space/kernels/model.js';
import type { Strategy } from './strategies.js';
import { certify } from './verdict/certificate.js';
import type { Ending } from './verdict/ending.js';

/** λ_max of Wächter and Biegler 2006, section 3.6. */
const GREATEST_FIRST_MULTIPLIER = 1000;

export async function buildProblem(model: Model, settings: Settings, earlier?: ScaledProblem): Promise<ScaledProblem> {
  const reduction = await reduce(model, settings.presolve);
  const { target, sign, offset } = reduction;
  const start = reduceValues(reduction, model.nlp.start);
  for (let j = 0; j < target.length; j++) model.x[j] = offset[j] + (target[j] < 0 ? 0 : sign[j] * start[target[j]]);
  return new ScaledProblem(model, reduction, await chooseScales(model, reduction, settings), settings, earlier);
}

/** Whether a constraint in which nothing is left to vary is violated, at the values that the model holds. */
function contradictsItself({ model, reduction }: ScaledProblem, tolerance: number): boolean {
  const { constraints, constraintLower, constraintUpper } = model;
  return reduction.constantRows.some(
    (i) => relativeViolation(constraints[i], constraintLower[i], constraintUpper[i]) > tolerance,
  );
}

/** Runs one strategy from its start to its end. */
export async function runAttempt(attempt: Attempt, strategy: Strategy): Promise<Ending> {
  const { settings, problem, monitor } = attempt;
  let walk = beginWalk(attempt, problem);
  const { point } = walk;
  const reason = await placeStart(problem, point, settings, strategy.shake, strategy.seed);
  if (reason)
    return { status: 'undefined', reason, certificate: await certify(problem, point.w, point.y), final: true };
  if (contradictsItself(problem, settings.constraintTolerance)) {
    const certificate = await certify(problem, point.w, point.y);
    if (certificate.relativeViolation < Infinity) return { status: 'infeasible', certificate, final: true };
    return { status: 'undefined', reason: await problem.model.explainUndefined(), certificate, final: true };
  }

  await walk.barrier.set(settings.barrierStart ?? Math.max(walk.barrier.least, point.meanProduct), walk.point);
  let goal = new OptimalityGoal(attempt);
  if (strategy.price) [walk, goal] = await penalize(attempt, walk, strategy.price);
  else if (!settings.warmStart) await walk.newton.estimateMultipliers(point, walk.spareStep, GREATEST_FIRST_MULTIPLIER);
  await monitor.countStart(problem, walk);

  const rule = settings.barrierStrategy === 'adaptive' ? new AdaptiveRule() : new MonotoneRule();
  const ending = await iterate<never>(attempt, walk, rule, goal);
  if (ending.status !== 'failed' && ending.status !== 'infeasible') return ending;
  const salvaged = await goal.salvage(walk);
  if (salvaged || ending.status === 'infeasible' || strategy.price || monitor.best.hasFeasible)
    return salvaged ?? ending;
  monitor.progress?.restart();
  const diagnosis = await seekFeasibility(attempt, walk);
  return diagnosis && diagnosis.status !== 'failed' ? diagnosis : ending;
}
