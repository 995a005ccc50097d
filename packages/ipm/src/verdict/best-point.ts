import type { Point } from '../problem/point.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import { reals } from '../space/allocate.js';
import { type Certificate, certify } from './certificate.js';

interface Standing {
  readonly objective: number;
  readonly relativeViolation: number;
}

/** Keeps the best point of a solve: the feasible one with the best objective, or else the least infeasible. */
export class BestPoint {
  private readonly sense: number;
  private readonly tolerance: number;
  private certified?: Certificate;
  private iterate?: { problem: ScaledProblem; w: Float64Array; y: Float64Array; standing: Standing };

  constructor(sense: number, tolerance: number) {
    this.sense = sense;
    this.tolerance = tolerance;
  }

  get hasFeasible(): boolean {
    return [this.certified, this.iterate?.standing].some((point) => point && point.relativeViolation <= this.tolerance);
  }

  offerIterate(problem: ScaledProblem, point: Point, withMultipliers: boolean): void {
    if (this.iterate && !this.beats(point.modelValues, this.iterate.standing)) return;
    const { w, y } = this.iterate ?? { w: reals(problem.coreSize), y: reals(point.y.length) };
    w.set(point.w.subarray(0, w.length));
    if (withMultipliers) y.set(point.y);
    else y.fill(0);
    this.iterate = { problem, w, y, standing: { ...point.modelValues } };
  }

  offer(certificate: Certificate): void {
    if (!this.certified || this.beats(certificate, this.certified)) this.certified = certificate;
  }

  /** Call at the end of each attempt, since the next one's iterates have another meaning. */
  async settle(): Promise<Certificate | undefined> {
    if (this.iterate) this.offer(await certify(this.iterate.problem, this.iterate.w, this.iterate.y));
    this.iterate = undefined;
    return this.certified;
  }

  private beats(first: Standing, second: Standing): boolean {
    if (Math.max(first.relativeViolation, second.relativeViolation) > this.tolerance) {
      return first.relativeViolation <= second.relativeViolation;
    }
    return this.sense * first.objective <= this.sense * second.objective;
  }
}
