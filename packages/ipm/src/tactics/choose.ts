import type { Settings } from '../settings/option-table.js';
import { centralityCorrectors } from './correctors.js';
import { Extension } from './extension.js';
import { fallingShift } from './falling-shift.js';
import { FlatDamping } from './flat-damping.js';
import { jointMultipliers } from './joint-multipliers.js';
import { roughSteps } from './rough-steps.js';
import type { Tactic } from './tactic.js';

/**
 * The tactics of one phase. Those that save factorizations and substitutions come with the correctors: small models
 * have little to gain, and the nonconvex ones among them would more often end at a worse local optimum.
 */
export function chooseTactics(settings: Settings, phase: 'main' | 'penalty' | 'restoration'): Tactic[] {
  const tactics: Tactic[] = phase === 'restoration' ? [] : [new FlatDamping(settings.tolerance)];
  if (settings.maxCorrectors === 0) return tactics;
  if (phase === 'main') tactics.push(roughSteps, fallingShift, jointMultipliers, new Extension());
  return [...tactics, centralityCorrectors(settings.maxCorrectors)];
}
