import { AdaptiveRule } from './barrier/adaptive.js';
import { MonotoneRule } from './barrier/monotone.js';
import { relativeViolation } from './kernels/model.js';
import { type Ending, iterate } from './method.js';
import type { Model } from './model/model.js';
import { OptimalityGoal } from './optimality.js';
import type { Settings } from './option-table.js';
import { penalize } from './penalty.js';
import { type Attempt, Phase } from './phase.js';
import { reduce, reduceValues } from './presolve/reduction.js';
import { ScaledProblem } from './problem/scaled-problem.js';
import { chooseScales } from './problem/scaling.js';
import { placeStart } from './problem/start.js';
import { seekFeasibility } from './restoration.js';
import type { Strategy } from './strategies.js';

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
  let phase = new Phase(attempt, problem);
  const { point } = phase;
  const reason = await placeStart(problem, point, settings, strategy.shake, strategy.seed);
  if (reason) return { status: 'undefined', reason, certificate: await problem.certify(point.w, point.y), final: true };
  if (contradictsItself(problem, settings.constraintTolerance)) {
    const certificate = await problem.certify(point.w, point.y);
    if (certificate.relativeViolation < Infinity) return { status: 'infeasible', certificate, final: true };
    return { status: 'undefined', reason: await problem.model.explainUndefined(), certificate, final: true };
  }

  await phase.setMu(settings.barrierStart ?? Math.max(phase.leastMu, point.meanProduct));
  let goal = new OptimalityGoal();
  if (strategy.price) [phase, goal] = await penalize(phase, strategy.price);
  else if (!settings.warmStart)
    await phase.newton.estimateMultipliers(point, phase.spareStep, GREATEST_FIRST_MULTIPLIER);
  await monitor.countStart(phase);

  const barrier = settings.barrierStrategy === 'adaptive' ? new AdaptiveRule() : new MonotoneRule();
  const ending = await iterate<never>(phase, barrier, goal);
  if (ending.status !== 'failed' && ending.status !== 'infeasible') return ending;
  const salvaged = await goal.salvage(phase);
  if (salvaged || ending.status === 'infeasible' || strategy.price || monitor.best.hasFeasible)
    return salvaged ?? ending;
  monitor.progress?.restart();
  const diagnosis = await seekFeasibility(phase);
  return diagnosis && diagnosis.status !== 'failed' ? diagnosis : ending;
}
