import type { BarrierRule, StepFamily } from './barrier/barrier.js';
import type { Attempt } from './phase.js';
import { Acceptance } from './search/acceptance.js';
import { LineSearch } from './search/line-search.js';
import type { Walk } from './search/walk.js';
import { chooseTactics } from './tactics/choose.js';
import type { Tactic } from './tactics/tactic.js';
import type { Ending } from './verdict/ending.js';

/** What a phase is for. */
export interface Goal<Reached = never> {
  readonly phase: 'main' | 'penalty' | 'restoration';
  /** Looks at a new iterate. */
  check(walk: Walk): Promise<Ending | Reached | undefined>;
  /** Moves the walk's point when the line search cannot. */
  recover(walk: Walk, acceptance: Acceptance): Promise<Ending | undefined>;
}

/** Lets the rule choose μ, and finds the Newton step for it. */
async function direct(
  walk: Walk,
  rule: BarrierRule,
  tactics: Tactic[],
  stalled: boolean,
): Promise<'found' | 'none' | 'stalled'> {
  const { point, barrier, newton, step, spareStep } = walk;
  const prepare = (): void => {
    for (const tactic of tactics) tactic.prepare?.(walk);
  };
  let explored = false;
  let family: StepFamily | undefined;
  const explore = async (): Promise<StepFamily | undefined> => {
    explored = true;
    prepare();
    if (!(await newton.factorizeAndSolve(point, barrier.mu, { mu: 0 }, step))) return undefined;
    await newton.solveCentering(point, spareStep);
    family = { affine: step, centering: spareStep };
    return family;
  };
  if (!(await rule.update(barrier, { point, stalled, explore }))) return 'stalled';
  prepare();
  const { mu } = barrier;
  if (family) await step.add(mu, family.centering, point);
  const found = explored ? family : await newton.factorizeAndSolve(point, mu, { mu, rough: newton.rough }, step);
  return found ? 'found' : 'none';
}

/** The filter line-search interior-point method: algorithm A of Wächter and Biegler 2006. */
export async function iterate<Reached>(
  { settings, problem, monitor }: Attempt,
  walk: Walk,
  rule: BarrierRule,
  goal: Goal<Reached>,
): Promise<Ending | Reached> {
  const restoration = goal.phase === 'restoration';
  const tactics = chooseTactics(settings, goal.phase);
  const acceptance = new Acceptance(walk.point, restoration ? 1e8 : 1e4, settings.tolerance);
  const { maxSecondOrderCorrections, watchdogTrigger } = settings;
  const interrupted = (): boolean => monitor.interruption() !== undefined;
  const search = new LineSearch(walk, acceptance, { maxSecondOrderCorrections, watchdogTrigger, interrupted }, tactics);
  for (;;) {
    for (const tactic of tactics) tactic.observe?.(walk);
    const ending = (await goal.check(walk)) ?? monitor.limitReached();
    if (ending) return ending;

    const direction = await direct(walk, rule, tactics, search.stalled);
    if (direction === 'stalled') return { status: 'failed', reason: 'its steps became too small to change the point' };

    const move = await search.search(direction === 'found');
    if (move) {
      walk.acceptTrial();
      await monitor.countStep(problem, walk, move, restoration);
    } else {
      const failure = monitor.interruption() ?? (await goal.recover(walk, acceptance));
      if (failure) return failure;
    }
  }
}
