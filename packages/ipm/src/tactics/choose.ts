import type { KktMatrix } from '../kkt/matrix.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import { ipmOptions, type Settings } from '../settings/option-table.js';
import { badTrades } from './bad-trades.js';
import { centralityCorrectors } from './correctors.js';
import { FlatDamping } from './flat-damping.js';
import { Jam } from './jam.js';
import { Misfit } from './misfit.js';
import { narrowing } from './narrowing.js';
import { objectiveUnit } from './objective-unit.js';
import { PredictorCorrector } from './predictor-corrector.js';
import { Ridge } from './ridge.js';
import { roughSteps } from './rough-steps.js';
import type { Tactic } from './tactic.js';
import { Wandering } from './wandering.js';

/** With fewer variables a factorization costs little more than the substitutions that would save it. */
const SAVING_PAYS_FROM = 2000;
/** With fewer bounds for each variable, the work lies in the nonlinearity and not in following the central path. */
const BOUNDED_SHARE = 0.1;

async function correctorCount(settings: Settings, { space, coreSize }: ScaledProblem): Promise<number> {
  const size = await space.across.sum(coreSize);
  return settings.maxCorrectors ?? (size < SAVING_PAYS_FROM ? 0 : ipmOptions.maxCorrectors.default);
}

/** Whether the main phase begins with Mehrotra's method, which chooses μ in place of the barrier rule. */
export async function predicts(settings: Settings, problem: ScaledProblem): Promise<boolean> {
  const { space, bounds, coreSize } = problem;
  const manyBounds = (await space.across.sum(bounds.value.length - BOUNDED_SHARE * coreSize)) >= 0;
  return settings.freeBarrier && manyBounds && (await correctorCount(settings, problem)) > 0;
}

/**
 * The tactics of one phase. Those that save factorizations and substitutions come with the correctors: small models
 * have little to gain, and the nonconvex ones among them would more often fail or end at a worse local optimum.
 */
export async function chooseTactics(
  settings: Settings,
  problem: ScaledProblem,
  matrix: KktMatrix,
  phase: 'main' | 'penalty' | 'restoration',
  onTrial: boolean,
): Promise<Tactic[]> {
  const correctors = await correctorCount(settings, problem);
  const main = phase === 'main';
  const accurate = settings.stoppingRule === 'accuracy';
  const quadratic = problem.hasHessian && (await problem.isQuadratic());
  const tactics = [
    main &&
      (await predicts(settings, problem)) &&
      new PredictorCorrector(correctors, quadratic, accurate ? settings.tolerance : undefined),
    main && accurate && objectiveUnit(problem, matrix),
    main && new Jam(),
    narrowing(problem),
    phase !== 'restoration' && !quadratic && new FlatDamping(settings.tolerance),
    main && correctors > 0 && roughSteps,
    badTrades,
    new Ridge(),
    correctors > 0 && centralityCorrectors(correctors),
    main && new Wandering(),
    main && onTrial && settings.scaling === 'fitted' && new Misfit(),
  ];
  return tactics.filter((tactic) => tactic !== false);
}
