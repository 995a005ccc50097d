import type { BarrierRule, StepFamily } from './barrier/barrier.js';
import type { Attempt } from './phase.js';
import { Acceptance } from './search/acceptance.js';
import { LineSearch } from './search/line-search.js';
import type { Walk } from './search/walk.js';
import { chooseTactics } from './tactics/choose.js';
import type { Tactic } from './tactics/tactic.js';
import type { Ending } from './verdict/ending.js';

/** θ_max over the first θ. Wächter and Biegler allow 10⁴, but in fitted units a hundredth of that is far off already. */
const INFEASIBILITY_GROWTH = 100;

/** What a phase is for. */
export interface Goal<Reached = never> {
  readonly phase: 'main' | 'penalty' | 'restoration';
  /** Looks at a new iterate. */
  check(walk: Walk): Promise<Ending | Reached | undefined>;
  /** Moves the walk's point when the line search cannot. */
  recover(walk: Walk, acceptance: Acceptance, thorough: boolean): Promise<Ending | undefined>;
}

/** Lets the rule choose μ, and finds the Newton step for it. */
async function direct(
  walk: Walk,
  rule: BarrierRule,
  tactics: Tactic[],
  stalled: boolean,
): Promise<'found' | 'none' | 'stalled'> {
  const { barrier, newton, step, spareStep } = walk;
  const factorize = async (mu: number, mayBeRough: boolean): Promise<boolean> => {
    for (const tactic of tactics) if (tactic.prepare) await tactic.prepare(walk);
    return newton.factorizeAndSolve(walk.point, barrier.mu, { mu, rough: mayBeRough && newton.rough }, step);
  };
  for (const tactic of stalled ? [] : tactics) {
    const found = tactic.direct && (await tactic.direct(walk, (mu) => factorize(mu, true)));
    if (found !== undefined) return found ? 'found' : 'none';
  }
  let explored = false;
  let family: StepFamily | undefined;
  const explore = async (): Promise<StepFamily | undefined> => {
    explored = true;
    if (!(await factorize(0, false))) return undefined;
    await newton.solveCentering(walk.point, spareStep);
    family = { point: walk.point, affine: step, centering: spareStep };
    return family;
  };
  const held = tactics.some((tactic) => tactic.holdsBarrier);
  if (!held && !(await rule.update(barrier, { point: walk.point, stalled, explore }))) return 'stalled';
  if (family) await step.add(barrier.mu, family.centering, walk.point);
  return (explored ? family : await factorize(barrier.mu, true)) ? 'found' : 'none';
}

/** The filter line-search interior-point method: algorithm A of Wächter and Biegler 2006. */
export async function iterate<Reached>(
  { settings, problem, matrix, monitor, onTrial }: Attempt,
  walk: Walk,
  rule: BarrierRule,
  goal: Goal<Reached>,
): Promise<Ending | Reached> {
  const restoration = goal.phase === 'restoration';
  const tactics = await chooseTactics(settings, problem, matrix, goal.phase, onTrial);
  const vetoes = async (): Promise<boolean> => {
    for (const tactic of tactics) if (tactic.vetoes && (await tactic.vetoes(walk))) return true;
    return false;
  };
  const acceptance = new Acceptance(walk.point, restoration ? 1e8 : INFEASIBILITY_GROWTH, settings.tolerance, vetoes);
  const { maxSecondOrderCorrections, watchdogTrigger } = settings;
  const interrupted = (): boolean => monitor.interruption() !== undefined;
  const search = new LineSearch(walk, acceptance, { maxSecondOrderCorrections, watchdogTrigger, interrupted }, tactics);
  for (;;) {
    for (const tactic of tactics) if (tactic.observe) await tactic.observe(walk);
    const ending =
      (await goal.check(walk)) ?? monitor.limitReached() ?? tactics.find((tactic) => tactic.ending)?.ending;
    if (ending) return ending;

    const direction = await direct(walk, rule, tactics, search.stalled);
    if (direction === 'stalled') return { status: 'failed', reason: 'its steps became too small to change the point' };

    const abandoned = tactics.some((tactic) => tactic.abandons?.(walk));
    const move = await search.search(direction === 'found' && !abandoned);
    if (move) {
      walk.acceptTrial();
      await monitor.countStep(problem, walk, move, restoration);
    } else {
      const failure = monitor.interruption() ?? (await goal.recover(walk, acceptance, abandoned));
      if (failure) return failure;
    }
  }
}
