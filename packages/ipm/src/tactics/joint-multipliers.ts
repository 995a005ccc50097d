import type { Walk } from '../search/walk.js';
import { inEndgame, type Tactic } from './tactic.js';

/**
 * Near a degenerate solution the changes of y and z are huge and cancel each other. Unequal shares of them would spoil
 * stationarity and the Hessian, so there both take one step length.
 */
export const jointMultipliers: Tactic = {
  prepare(walk: Walk): void {
    walk.multipliersFollow = inEndgame(walk) ? 'bounds' : 'variables';
  },
};
