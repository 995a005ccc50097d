/** The constants of algorithm IC in Wächter and Biegler 2006. */
const FIRST_SHIFT = 1e-4;
const LEAST_SHIFT = 1e-20;
const GREATEST_SHIFT = 1e40;
const DECREASE = 3;
/** Singular matrices in a row after which the constraints count as dependent for good. */
const DEPENDENT_AFTER = 3;

/** Chooses the shifts δw and δc that give the KKT matrix the inertia of a minimum. */
export class Regularization {
  primal = 0;
  dual = 0;
  /** The first δw to try, for a caller that wants shorter steps than the inertia asks for. */
  damping = 0;
  private lastPrimal = 0;
  private damped = 0;
  private singularRun = 0;
  private dualWhenNeeded = 0;

  /** Sets the shifts to try first on a new matrix. */
  begin(mu: number): void {
    if (this.primal > this.damped) this.lastPrimal = this.primal;
    this.singularRun = this.dual > 0 ? this.singularRun + 1 : 0;
    this.dualWhenNeeded = 1e-8 * mu ** 0.25;
    this.damped = this.damping;
    this.primal = this.damping;
    this.dual = this.singularRun >= DEPENDENT_AFTER ? this.dualWhenNeeded : 0;
  }

  /** Sets the shifts to try next. False when there are none left. */
  escalate(singular: boolean): boolean {
    if (singular && this.dual === 0) this.dual = this.dualWhenNeeded;
    else if (this.primal === 0) this.primal = this.firstShift();
    else this.primal *= this.lastPrimal === 0 || this.primal > 1e5 * this.lastPrimal ? 100 : 8;
    if (this.primal <= GREATEST_SHIFT) return true;
    this.primal = 0;
    this.lastPrimal = 0;
    return false;
  }

  /** Follows a change of the objective's scale. */
  rescale(factor: number): void {
    this.primal *= factor;
    this.lastPrimal *= factor;
  }

  private firstShift(): number {
    if (this.lastPrimal === 0) return FIRST_SHIFT;
    return Math.max(LEAST_SHIFT, this.lastPrimal / DECREASE);
  }
}
