import { completeStep, measureStep } from '../space/kernels/step.js';
import type { Tally } from '../space/part.js';
import { addScaled } from '../space/vectors.js';
import type { Problem } from './problem.js';

/** What a step needs to know of the point that it starts from. */
interface Origin {
  readonly problem: Problem;
  readonly z: Float64Array;
  readonly gaps: Float64Array;
}

/** A direction from a `Point`: the change of each of its vectors. */
export class Step {
  /** `w` and `y` end to end, as the KKT system has them. */
  readonly unknowns: Float64Array;
  readonly w: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  readonly gaps: Float64Array;
  /** The largest change of a variable. */
  norm = 0;
  /** The largest share of itself that a gap, and a multiplier, loses in a full step. */
  primalLoss = 0;
  private dualLoss = 0;
  private readonly all: Float64Array;

  constructor(problem: Problem, name: string) {
    const { size, constraintCount, bounds } = problem;
    const end = size + constraintCount;
    const boundCount = bounds.value.length;
    this.all = problem.workArray(name, end + 2 * boundCount);
    this.unknowns = this.all.subarray(0, end);
    this.w = this.all.subarray(0, size);
    this.y = this.all.subarray(size, end);
    this.z = this.all.subarray(end, end + boundCount);
    this.gaps = this.all.subarray(end + boundCount);
  }

  /** The longest step, up to 1, that goes at most `tau` of the way to any bound (Wächter and Biegler 2006, eq. 15). */
  primalLimit(tau: number): number {
    return Math.min(1, tau / this.primalLoss);
  }

  dualLimit(tau: number): number {
    return Math.min(1, tau / this.dualLoss);
  }

  /** Derives the rest from `unknowns`, given in `z` the change that would do if the gaps stayed. */
  async complete({ problem: { space, bounds }, z, gaps }: Origin): Promise<void> {
    this.note(
      await space.run(completeStep, { bounds, z, gaps, wChanges: this.w, zChanges: this.z, gapChanges: this.gaps }),
    );
  }

  copy(other: Step): void {
    this.all.set(other.all);
    this.note({ greatest: [other.norm, other.primalLoss, other.dualLoss], sums: [] });
  }

  async add(factor: number, other: Step, { problem, z, gaps }: Origin): Promise<void> {
    addScaled(this.all, this.all, factor, other.all);
    this.note(
      await problem.space.run(measureStep, { z, gaps, wChanges: this.w, zChanges: this.z, gapChanges: this.gaps }),
    );
  }

  private note({ greatest }: Tally): void {
    [this.norm, this.primalLoss, this.dualLoss] = greatest;
  }
}
