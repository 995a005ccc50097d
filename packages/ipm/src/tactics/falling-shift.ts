import type { Walk } from '../search/walk.js';
import { inEndgame, type Tactic } from './tactic.js';

const LARGE_SHIFT = 1e-2;
const DECREASE = 24;

/** Near the solution, lets a large shift δw fall faster than algorithm IC does, at the risk of one more factorization. */
export const fallingShift: Tactic = {
  prepare(walk: Walk): void {
    walk.newton.regularization.decrease = inEndgame(walk) ? fasterIfLarge : undefined;
  },
};

function fasterIfLarge(last: number): number | undefined {
  return last > LARGE_SHIFT ? DECREASE : undefined;
}
