import type { Walk } from '../search/walk.js';
import type { Tactic } from './tactic.js';

const ROUGH_MU = 1e-5;

/** Refines steps less while the barrier problems only lead the way. It saves substitutions on large models. */
export const roughSteps: Tactic = {
  prepare({ newton, barrier }: Walk): void {
    newton.rough = barrier.mu > ROUGH_MU;
  },
};
