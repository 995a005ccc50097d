import type { Solution, Status } from '@optigraph/core';
import { runAttempt } from './attempt.js';
import type { KktMatrix } from './kkt/matrix.js';
import type { Model } from './problem/model/model.js';
import type { ModelValues } from './problem/problem.js';
import type { ScaledProblem } from './problem/scaled-problem.js';
import { OBJECTIVE_SIZE } from './problem/units/scaling.js';
import type { Monitor } from './report/monitor.js';
import { type Deadline, Progress } from './report/progress.js';
import type { Settings } from './settings/option-table.js';
import { resumeFrom, type Strategy, strategies, wantsRetry } from './strategies.js';
import { clearlyBeats } from './verdict/best-point.js';
import type { Certificate } from './verdict/certificate.js';
import { claimAsRoot } from './verdict/constant-objective.js';
import { type Ending, isClaim } from './verdict/ending.js';
import { optimalStandard } from './verdict/standards.js';
import { bestClaim, chooseEnding, reachVerdict } from './verdict/verdict.js';

/** Iterations, over all attempts, after which a verdict of infeasibility stands unless a point has spoken against it. */
const INFEASIBILITY_BUDGET = 200;
const GAVE_UP: readonly Status[] = ['failed', 'infeasible', 'iterationLimit'];

/** Poses the model for the given settings. */
export type Pose = (settings: Settings) => Promise<{ problem: ScaledProblem; matrix: KktMatrix }>;

/** What the attempts came to, and the ending that it rests on. */
export interface Outcome {
  readonly verdict: Omit<Solution, 'iterations' | 'history' | 'linearSolver' | 'seconds'>;
  readonly ending: Ending;
}

/** Tries one strategy after another, until one ends well or none is left. */
export async function runAttempts(model: Model, settings: Settings, monitor: Monitor, pose: Pose): Promise<Outcome> {
  const { sense } = model;
  const endings: Ending[] = [];
  const queue = strategies(settings, () => ({ ...endings[0], feasible: monitor.best.hasFeasible }));
  const began = monitor.iterations;
  let strategy: Strategy | undefined = queue.next().value;
  let best: Certificate | undefined;
  let deadline: Deadline | undefined;
  let beaten = false;
  let resumed = false;
  while (strategy) {
    model.start = strategy.start ?? model.nlp.start;
    const { problem, matrix } = await pose(strategy.settings);
    const { description } = strategy;
    if (endings.length > 0) monitor.log(() => [`Starting again with ${description}.`]);
    else if (monitor.history.length === 0) await monitor.describe(problem);
    monitor.progress = endings.length < settings.retries || deadline ? new Progress(sense, deadline) : undefined;
    const onTrial = endings.length === 0 && settings.retries > 0;
    const ending = await runAttempt({ settings: strategy.settings, problem, matrix, monitor, onTrial }, strategy);
    deadline = monitor.progress?.deadline;
    monitor.progress = undefined;
    endings.push(ending);

    if (ending.certificate) monitor.best.offer(ending.certificate);
    const claim = bestClaim(endings, sense)?.certificate;
    const beats = (point: ModelValues): boolean =>
      claim !== undefined && clearlyBeats(point, claim, sense, OBJECTIVE_SIZE / problem.objectiveScale);
    best = await monitor.best.settle(isClaim(ending) ? beats : undefined);
    const unproven = ending.doubtful ? ending.certificate : GAVE_UP.includes(ending.status) ? best : undefined;
    const root = unproven && (await claimAsRoot(problem, unproven, optimalStandard(settings)));
    if (root) return { verdict: await reachVerdict(model, settings, root, unproven, false), ending: root };
    beaten = best !== undefined && monitor.best.hasFeasible && beats(best);
    if (
      best &&
      ending.status === 'infeasible' &&
      !ending.blocked &&
      !monitor.best.hasFeasible &&
      monitor.iterations - began < INFEASIBILITY_BUDGET
    )
      deadline = { iteration: began + INFEASIBILITY_BUDGET, violation: 0.5 * monitor.leastViolation };

    const over = endings.length > settings.retries || monitor.limitReached() !== undefined || resumed;
    if (over || (deadline && monitor.iterations >= deadline.iteration)) break;
    resumed = beaten;
    strategy = best && beaten ? resumeFrom(best.x, settings) : wantsRetry(endings) ? queue.next().value : undefined;
  }
  const ending = chooseEnding(endings, sense, monitor.best.hasFeasible);
  return {
    verdict: await reachVerdict(model, settings, ending, best as Certificate, beaten && isClaim(ending)),
    ending,
  };
}
