import type { Point } from '../problem/point.js';
import type { Step } from '../problem/step.js';
import type { Walk } from '../search/walk.js';
import type { Tactic } from './tactic.js';

/** Infeasibility that is too slight to buy anything, and a residual at which multipliers begin to mean something. */
const SLIGHT = 1e-4;
const NEARBY = 1e-2;
const DEAR = 1;

/**
 * Refuses a trial point that is a bad trade, going by the step's multipliers: its objective owes its decrease to
 * violation, or it gives up more objective than the whole of a small violation is worth. The filter accepts both, and the
 * next steps have to undo them. Charges on a sphere drift that way, and the iterates of an infeasible model never rest.
 */
export const badTrades: Tactic = {
  async vetoes({ point, trial, step, barrier: { mu }, problem }: Walk): Promise<boolean> {
    const buys = trial.infeasibility > Math.max(point.infeasibility, SLIGHT);
    const rise = trial.barrierObjective(mu) - point.barrierObjective(mu);
    if (!buys && !(rise > 0 && point.primalError < NEARBY && point.infeasibility > SLIGHT)) return false;
    const { sums } = await problem.space.across.tally('trade', {
      greatest: [],
      sums: priceResiduals(point, trial, step),
    });
    const [change, whole] = sums;
    return rise + change > (buys ? 0 : DEAR * whole);
  },
};

/** At the multipliers after the step: what the change of the residuals is worth, and what all of the old ones are. */
function priceResiduals({ y, residuals }: Point, trial: Point, step: Step): number[] {
  let change = 0;
  let whole = 0;
  for (let i = 0; i < y.length; i++) {
    const price = y[i] + step.y[i];
    change += price * (trial.residuals[i] - residuals[i]);
    whole += Math.abs(price * residuals[i]);
  }
  return [change, whole];
}
