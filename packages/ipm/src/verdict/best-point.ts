import type { Point } from '../problem/point.js';
import type { ModelValues } from '../problem/problem.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import { reals } from '../space/allocate.js';
import { type Certificate, certify, type Feasibility, isFeasible } from './certificate.js';

const BLURRED = 1e-3;

interface Candidate {
  readonly problem: ScaledProblem;
  readonly w: Float64Array;
  readonly y: Float64Array;
  readonly objectiveScale: number;
  readonly standing: ModelValues;
}

/** Keeps the best point of a solve: the feasible one with the best objective, or else the least infeasible. */
export class BestPoint {
  private readonly sense: number;
  private readonly limits: Feasibility;
  private certified?: Certificate;
  private iterate?: Candidate;

  constructor(sense: number, limits: Feasibility) {
    this.sense = sense;
    this.limits = limits;
  }

  get hasFeasible(): boolean {
    return [this.certified, this.iterate?.standing].some((point) => point && isFeasible(point, this.limits));
  }

  offerIterate(problem: ScaledProblem, point: Point, withMultipliers: boolean): void {
    // Far out, rounding can make contradictory rows seem to hold.
    const blurred = point.rounding > BLURRED && point.rowCount > 0 && !this.hasFeasible;
    if (this.iterate && (blurred || !this.beats(point.modelValues, this.iterate.standing))) return;
    const { w, y } = this.iterate ?? { w: reals(problem.coreSize), y: reals(point.y.length) };
    w.set(point.w.subarray(0, w.length));
    if (withMultipliers) y.set(point.y);
    else y.fill(0);
    this.iterate = { problem, w, y, objectiveScale: problem.objectiveScale, standing: { ...point.modelValues } };
  }

  offer(certificate: Certificate): void {
    if (!this.certified || this.beats(certificate, this.certified)) this.certified = certificate;
  }

  /**
   * Call at the end of each attempt, since the next one's iterates have another meaning. An iterate is not worth the
   * evaluation if `matters` says so.
   */
  async settle(matters: (standing: ModelValues) => boolean = () => true): Promise<Certificate | undefined> {
    const { iterate } = this;
    this.iterate = undefined;
    if (iterate && matters(iterate.standing))
      this.offer(await certify(iterate.problem, iterate, iterate.objectiveScale));
    return this.certified;
  }

  private beats(first: ModelValues, second: ModelValues): boolean {
    const [feasible, rival] = [isFeasible(first, this.limits), isFeasible(second, this.limits)];
    if (feasible && rival) return this.sense * first.objective <= this.sense * second.objective;
    return feasible || (!rival && first.relativeViolation <= second.relativeViolation);
  }
}

/**
 * Whether a point is better than a claimed optimum by more than its own violation can explain. Beside a degenerate
 * constraint, that is the square root of the violation, in units of the objective's `size`.
 */
export function clearlyBeats(point: ModelValues, claim: Certificate, sense: number, size: number): boolean {
  const margin = 1e-5 * Math.abs(claim.objective) + size * (1e-7 + 10 * Math.sqrt(point.relativeViolation));
  return sense * (claim.objective - point.objective) > margin;
}
