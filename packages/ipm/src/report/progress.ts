import type { IterationRecord } from '@optigraph/core';

const WINDOW = 100;
/** Windows that one barrier problem may take, whatever else improves. */
const WINDOWS_PER_BARRIER = 6;

/** The best of each measure over some iterations. */
interface Marks {
  barrier: number;
  objective: number;
  violation: number;
}

/** The iteration, counted over all attempts, by which an attempt must have got below a violation. */
export interface Deadline {
  readonly iteration: number;
  readonly violation: number;
}

const NO_MARKS: Marks = { barrier: Infinity, objective: Infinity, violation: Infinity };

/**
 * Tells when an attempt has stalled: a whole window of iterations has brought, over the window before it, no smaller
 * barrier parameter, no clearly smaller violation and no clearly better objective.
 */
export class Progress {
  stalled = false;
  private readonly sense: number;
  private count = 0;
  private windowsOnBarrier = 0;
  private before: Marks = NO_MARKS;
  private now: Marks = { ...NO_MARKS };

  /** Gone once it is met. */
  deadline?: Deadline;

  constructor(sense: number, deadline?: Deadline) {
    this.deadline = deadline;
    this.sense = sense;
  }

  restart(): void {
    this.stalled &&= this.deadline !== undefined;
    this.count = 0;
    this.windowsOnBarrier = 0;
    this.before = NO_MARKS;
    this.now = { ...NO_MARKS };
  }

  /** `violation` is in fitted units. */
  note({ iteration, barrier, objective, restoration }: IterationRecord, violation: number): void {
    const { before, now } = this;
    if (!restoration) now.barrier = Math.min(now.barrier, barrier);
    now.objective = Math.min(now.objective, this.sense * objective);
    now.violation = Math.min(now.violation, Math.max(violation, 1e-6));
    if (this.deadline && violation < this.deadline.violation) this.deadline = undefined;
    if (this.deadline && iteration >= this.deadline.iteration) this.stalled = true;
    if (++this.count % WINDOW > 0) return;
    this.windowsOnBarrier = now.barrier < before.barrier ? 0 : this.windowsOnBarrier + 1;
    const improved =
      now.violation < 0.9 * before.violation || now.objective < before.objective - 1e-3 * Math.abs(before.objective);
    this.stalled ||= this.windowsOnBarrier >= (improved ? WINDOWS_PER_BARRIER : 1);
    this.before = { ...now, barrier: Math.min(now.barrier, before.barrier) };
    this.now = { ...NO_MARKS };
  }
}
