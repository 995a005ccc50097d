import { reals } from '../allocate.js';
import { addScaled } from '../vectors.js';
import type { Problem } from './problem.js';

/** A direction from a `Point`: the change of each of its vectors. */
export class Step {
  /** `w` and `y` end to end, as the KKT system has them. */
  readonly unknowns: Float64Array;
  readonly w: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  readonly gaps: Float64Array;
  private readonly all: Float64Array;

  constructor({ size, constraintCount, bounds }: Problem) {
    const end = size + constraintCount;
    const boundCount = bounds.value.length;
    this.all = reals(end + 2 * boundCount);
    this.unknowns = this.all.subarray(0, end);
    this.w = this.all.subarray(0, size);
    this.y = this.all.subarray(size, end);
    this.z = this.all.subarray(end, end + boundCount);
    this.gaps = this.all.subarray(end + boundCount);
  }

  copy(other: Step): void {
    this.all.set(other.all);
  }

  add(factor: number, other: Step): void {
    addScaled(this.all, this.all, factor, other.all);
  }
}
