import type { Doubles, Ints } from '../arrays';
import type { Pattern } from '../pattern';

/** The side of a front whose parent lies in another task. */
export const OUTBOX = 2;

/**
 * All that a factorization needs to know of the pattern; solvers share it and never change it. Fronts come task by
 * task, each after its children, and one more, numbered `frontCount`, is the border's. A front's rows are its own
 * unknowns followed by those below; a "slot" is an index into these rows.
 *
 * A "place" is an index into the work vector. That has the unknowns as in `order`, and then for each task a spare place
 * and an alias for each row of later tasks that it touches. So no two tasks write to the same place.
 */
@unmanaged
export class Plan {
  pattern: Pattern;
  frontCount: i32;
  /** The unknowns, front by front. */
  order: Ints;
  orderStarts: Ints;
  /** The places of the rows below each front's own, as they come in `order`, and the slot of each in the parent. */
  below: Ints;
  parentSlots: Ints;
  belowStarts: Ints;
  /** How many of a front's rows below are its parent's own. */
  splits: Ints;
  /** Children are listed from the latest to the earliest, and end with −1. */
  lastChild: Ints;
  previousSibling: Ints;
  /** Where each front leaves its update: on the stack for the parity of its depth, or in the `OUTBOX`. */
  sides: Ints;
  /** Not 0 for a front that is a bundle. */
  bundles: Ints;
  /** For each front, the multipliers that neither lie in its subtree nor touch it. */
  untouched: Ints;
  /** The matrix's entries, by the place of their column and then of their row. This is where each comes from. */
  entrySources: Ints;
  /** Where each lies in its front: 2¹⁶ · column + slot. In a bundle, the index among the rows below. */
  entryPlaces: Ints;
  entryStarts: Ints;

  /** Tasks are in postorder. Each has a range of fronts, and takes this many doubles if no pivot is delayed. */
  taskCount: i32;
  taskParents: Ints;
  taskStarts: Ints;
  taskLengths: Doubles;
  /** Each task's spare place, which its aliases follow. */
  aliasStarts: Ints;
  aliasEnds: Ints;
  /** Indexed by an alias: the place that the parent task has for the same row. */
  originals: Ints;

  /** The border counts to the last task. */
  @inline
  firstPlace(task: i32): i32 {
    return task === this.taskCount ? this.pattern.size : this.orderStarts[this.taskStarts[task]];
  }
}
