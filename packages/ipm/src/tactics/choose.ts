import type { KktMatrix } from '../kkt/matrix.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import { ipmOptions, type Settings } from '../settings/option-table.js';
import { centralityCorrectors } from './correctors.js';
import { Extension } from './extension.js';
import { fallingShift } from './falling-shift.js';
import { FlatDamping } from './flat-damping.js';
import { Jam } from './jam.js';
import { jointMultipliers } from './joint-multipliers.js';
import { narrowing } from './narrowing.js';
import { objectiveUnit } from './objective-unit.js';
import { Ridge } from './ridge.js';
import { roughSteps } from './rough-steps.js';
import type { Tactic } from './tactic.js';

/** With fewer variables a factorization costs little more than the substitutions that would save it. */
const SAVING_PAYS_FROM = 2000;

/**
 * The tactics of one phase. Those that save factorizations and substitutions come with the correctors: small models
 * have little to gain, and the nonconvex ones among them would more often end at a worse local optimum.
 */
export async function chooseTactics(
  settings: Settings,
  problem: ScaledProblem,
  matrix: KktMatrix,
  phase: 'main' | 'penalty' | 'restoration',
): Promise<Tactic[]> {
  const size = await problem.space.across.sum(problem.coreSize);
  const correctors = settings.maxCorrectors ?? (size < SAVING_PAYS_FROM ? 0 : ipmOptions.maxCorrectors.default);
  const tactics: Tactic[] = [];
  if (phase === 'main') tactics.push(objectiveUnit(problem, matrix), new Jam());
  tactics.push(narrowing(problem));
  if (phase !== 'restoration') tactics.push(new FlatDamping(settings.tolerance));
  if (correctors > 0 && phase === 'main') tactics.push(roughSteps, fallingShift, jointMultipliers, new Extension());
  tactics.push(new Ridge());
  if (correctors > 0) tactics.push(centralityCorrectors(correctors));
  return tactics;
}
