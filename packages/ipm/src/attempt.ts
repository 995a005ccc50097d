import type { Awaitable } from '@optigraph/core';
import { AdaptiveRule } from './barrier/adaptive.js';
import { MonotoneRule } from './barrier/monotone.js';
import { iterate } from './method.js';
import { OptimalityGoal } from './optimality.js';
import { penalize } from './penalty.js';
import { type Attempt, beginWalk } from './phase.js';
import type { Model } from './problem/model/model.js';
import type { Point } from './problem/point.js';
import { reduce } from './problem/presolve/reduction.js';
import { ScaledProblem } from './problem/scaled-problem.js';
import { placeStart } from './problem/start.js';
import { chooseScales } from './problem/units/scaling.js';
import { seekFeasibility } from './restoration.js';
import type { Walk } from './search/walk.js';
import type { Settings } from './settings/option-table.js';
import { sameEntries } from './space/vectors.js';
import type { Strategy } from './strategies.js';
import { predicts } from './tactics/choose.js';
import { centreStart, startSettings } from './tactics/predictor-corrector.js';
import { type Escape, takeEscape } from './tactics/saddle-escape.js';
import { certify } from './verdict/certificate.js';
import { type Ending, isClaim, isLimit } from './verdict/ending.js';

/** λ_max of Wächter and Biegler 2006, section 3.6. */
const GREATEST_FIRST_MULTIPLIER = 1000;

export async function buildProblem(model: Model, settings: Settings, earlier?: ScaledProblem): Promise<ScaledProblem> {
  const reduction = await reduce(model, settings.presolve);
  // A warm start lies on its active bounds, which says less about sizes than the cold start before it did.
  const kept =
    settings.warmStart &&
    earlier?.scales.method === settings.scaling &&
    settings.scaling === 'fitted' &&
    earlier.scales.factor === settings.objectiveScaling &&
    earlier.model.nlp.jacobianPattern === model.nlp.jacobianPattern &&
    sameEntries(earlier.reduction.target, reduction.target);
  const scales =
    (await model.space.across.all(kept)) && kept
      ? { ...earlier.scales, objective: earlier.objectiveScale }
      : await chooseScales(model, reduction, settings);
  return new ScaledProblem(model, reduction, scales, settings, earlier);
}

/** An ending if a constraint in which nothing is left to vary is violated. */
async function findContradiction({ problem, settings }: Attempt, point: Point): Promise<Ending | undefined> {
  const { model, reduction } = problem;
  const { constraints, constraintLower, constraintUpper } = model;
  const allRows = (holds: (i: number) => boolean): Awaitable<boolean> =>
    model.space.across.all(reduction.constantRows.every(holds));
  if (await allRows((i) => constraints[i] >= constraintLower[i] && constraints[i] <= constraintUpper[i]))
    return undefined;
  const certificate = await certify(problem, point);
  if (await allRows((i) => certificate.relativeViolations[i] <= settings.constraintTolerance)) return undefined;
  if (certificate.relativeViolation < Infinity) return { status: 'infeasible', certificate, final: true };
  return { status: 'undefined', reason: await model.explainUndefined(), certificate, final: true };
}

/** Iterates to an ending, and on from each saddle for as long as that leads lower. */
async function descend(attempt: Attempt, walk: Walk, newGoal: () => OptimalityGoal): Promise<Ending> {
  const { settings, problem, monitor } = attempt;
  const merit = ({ certificate }: Ending): number => problem.model.sense * (certificate?.objective ?? Number.NaN);
  let saddle: Ending | undefined;
  for (;;) {
    const goal = newGoal();
    const rule = settings.barrierStrategy === 'adaptive' ? new AdaptiveRule() : new MonotoneRule();
    let outcome = await iterate<Escape>(attempt, walk, rule, goal);
    if ('status' in outcome && !isClaim(outcome)) {
      const failed = outcome.status === 'failed' || outcome.status === 'infeasible';
      outcome = (failed ? await goal.salvage(walk) : goal.settled) ?? outcome;
    }
    const ending = 'status' in outcome ? outcome : (goal.claim as Ending);
    if (saddle && !(merit(ending) < merit(saddle)))
      return isClaim(ending) || ending.status === 'failed' || ending.status === 'infeasible'
        ? { ...saddle, status: 'acceptable' }
        : ending;
    if ('status' in outcome) return outcome;
    saddle = ending;
    const limit = monitor.limitReached();
    if (limit) return limit;
    await takeEscape(walk, outcome);
    await monitor.countStep(problem, walk, outcome, false);
  }
}

/** Runs one strategy from its start to its end. */
export async function runAttempt(attempt: Attempt, strategy: Strategy): Promise<Ending> {
  const { settings, problem, monitor } = attempt;
  let walk = beginWalk(attempt, problem);
  const { point } = walk;
  const centred = (await predicts(settings, problem)) && !settings.warmStart && !strategy.price;
  const reason = await placeStart(
    problem,
    point,
    centred ? await startSettings(problem, settings) : settings,
    strategy.shake,
    strategy.seed,
  );
  if (reason) return { status: 'undefined', reason, certificate: await certify(problem, point), final: true };
  const contradiction = await findContradiction(attempt, point);
  if (contradiction) return contradiction;

  if (centred) await centreStart(point);
  const resumed = await monitor.checkpoints?.resume(problem, point);
  if (resumed) monitor.log(() => [resumed.note]);
  const firstMu = resumed?.mu ?? settings.barrierStart ?? Math.max(walk.barrier.least, point.meanProduct);
  await walk.barrier.set(firstMu, point);
  let newGoal = (): OptimalityGoal => new OptimalityGoal(attempt);
  if (strategy.price) [walk, newGoal] = await penalize(attempt, walk, strategy.price);
  else if (!settings.warmStart && !resumed)
    await walk.newton.estimateMultipliers(point, walk.spareStep, GREATEST_FIRST_MULTIPLIER);
  await monitor.countStart(problem, walk);

  const ending = await descend(attempt, walk, newGoal);
  if (isClaim(ending) || isLimit(ending.status)) await monitor.checkpoints?.save(problem, walk, monitor.iterations);
  if (!(ending.status === 'failed' || ending.diverged) || ending.misled || monitor.best.hasFeasible) return ending;
  if (strategy.price) return { status: 'failed', reason: ending.diverged ? 'its iterates diverged' : ending.reason };
  // Far out, rounding hides whether the constraints can hold.
  if (ending.diverged) await placeStart(problem, walk.point, settings, strategy.shake, strategy.seed);
  monitor.progress?.restart();
  const diagnosis = await seekFeasibility(attempt, walk);
  return diagnosis && (diagnosis.status !== 'failed' || ending.diverged) ? diagnosis : ending;
}
