import { Filter } from '../barrier/filter.js';
import type { Point } from '../problem/point.js';
import type { Step } from '../problem/step.js';

/** The constants of Wächter and Biegler 2006, section 2.3, where θ is infeasibility and φ the barrier objective. */
const GAMMA_THETA = 1e-5;
const GAMMA_PHI = 1e-8;
const GAMMA_ALPHA = 0.05;
const ETA_PHI = 1e-8;
const S_THETA = 1.1;
const S_PHI = 2.3;
/** The filter is emptied when it alone has cut this many searches short in a row, and at most this often. */
const FILTER_PATIENCE = 5;

/** `a ≤ b`, up to the rounding of numbers the size of `base`. */
function atMost(a: number, b: number, base: number): boolean {
  return a - b <= 10 * Number.EPSILON * Math.abs(base);
}

/** Decides whether a trial point is progress over a reference point: the filter rules. */
export class Acceptance {
  private readonly filter: Filter = new Filter();
  private readonly thetaMin: number;
  private readonly thetaMax: number;
  private readonly negligible: number;
  private rounding = 0;
  private readonly vetoes: () => Promise<boolean>;
  private theta = 0;
  private phi = 0;
  private slope = 0;
  private mu = 0;
  private blockedByFilter = false;
  private blockedRun = 0;
  private clearings = 0;

  /** Infeasibility may grow to `growth` times that of the start. `vetoes` is asked about each trial point of a step. */
  constructor(start: Point, growth: number, tolerance: number, vetoes: () => Promise<boolean>) {
    this.vetoes = vetoes;
    this.negligible = 1e-3 * tolerance;
    this.thetaMin = 1e-4 * Math.max(1, start.infeasibility);
    this.thetaMax = growth * Math.max(1, start.infeasibility);
  }

  reset(): void {
    this.filter.clear();
    this.blockedByFilter = false;
    this.blockedRun = 0;
  }

  /** Makes a point the one to improve on, along `step` if there is one. */
  async setReference(point: Point, mu: number, step: Step | undefined): Promise<void> {
    this.rounding = point.rounding;
    this.theta = this.thetaOf(point);
    this.phi = point.barrierObjective(mu);
    this.slope = step ? await point.barrierSlope(mu, step) : 0;
    this.mu = mu;
  }

  /** α_min of eq. 23, below which no step along the direction can pass. */
  leastLength(): number {
    const { theta, slope } = this;
    let length = GAMMA_THETA;
    if (slope < 0) length = Math.min(length, (GAMMA_PHI * theta) / -slope);
    if (slope < 0 && theta <= this.thetaMin) length = Math.min(length, theta ** S_THETA / (-slope) ** S_PHI);
    return Math.max(GAMMA_ALPHA * length, 1e-20);
  }

  /** A `length` of 0 asks for progress in either measure, whatever the slope. */
  async accepts(trial: Point, length: number): Promise<boolean> {
    const phi = trial.barrierObjective(this.mu);
    const theta = this.thetaOf(trial);
    if (theta > this.thetaMax) return false;
    if (length > 0 && (await this.vetoes())) return false;
    const forObjective = this.theta <= this.thetaMin && this.promisesDescent(length);
    if (!(forObjective ? this.descends(phi, length) : this.improves(theta, phi))) {
      this.blockedByFilter = false;
      return false;
    }
    if (!this.filter.admits(theta, phi)) {
      this.blockedByFilter = true;
      return false;
    }
    this.blockedRun = this.blockedByFilter ? this.blockedRun + 1 : 0;
    this.blockedByFilter = false;
    if (this.blockedRun >= FILTER_PATIENCE && this.clearings++ < FILTER_PATIENCE) this.reset();
    return true;
  }

  /** Whether restoration may hand back this point. */
  admitsRestored(trial: Point): boolean {
    return this.filter.admits(this.thetaOf(trial), trial.barrierObjective(this.mu));
  }

  /** Notes an accepted step. Unless it was a true descent step, the reference point is barred from now on (eq. 22). */
  record(trial: Point, length: number): void {
    if (!this.promisesDescent(length) || !this.descends(trial.barrierObjective(this.mu), length)) this.barReference();
  }

  barReference(): void {
    this.filter.add((1 - GAMMA_THETA) * this.theta, this.phi - GAMMA_PHI * this.theta);
  }

  /** Infeasibility far below the tolerance is rounding, and comparing it would reject good steps at random. */
  private thetaOf({ infeasibility }: Point): number {
    return infeasibility <= this.negligible + this.rounding ? 0 : infeasibility;
  }

  /** The switching condition, eq. 19. */
  private promisesDescent(length: number): boolean {
    return this.slope < 0 && length * (-this.slope) ** S_PHI > this.theta ** S_THETA;
  }

  /** Armijo's condition, eq. 20. */
  private descends(phi: number, length: number): boolean {
    return atMost(phi - this.phi, ETA_PHI * length * this.slope, this.phi);
  }

  /** Eq. 18, but refusing an objective that has grown by orders of magnitude. */
  private improves(theta: number, phi: number): boolean {
    if (phi - this.phi > 1e5 * Math.max(10, Math.abs(this.phi))) return false;
    return (
      atMost(theta, (1 - GAMMA_THETA) * this.theta, this.theta) ||
      atMost(phi - this.phi, -GAMMA_PHI * this.theta, this.phi)
    );
  }
}
