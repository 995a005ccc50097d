/**
 * What a front leaves to its parent: a square of whole strips, of which the lower triangle counts, and after it one more
 * column with the magnitudes of the diagonal. The delayed rows come first.
 */
import { OUTBOX } from '../analysis/plan';
import type { Doubles, Ints, Store } from '../arrays';
import { outboxOf, ownLane, updatePlaceStore } from '../workspace';
import type { Factors, Portion } from './factors';

/** A store, which may yet move, and an offset into it. */
function placeOf(front: i32): Ints {
  return changetype<Ints>(updatePlaceStore.data.at(front));
}

export function updateOf(front: i32): Doubles {
  const place = placeOf(front);
  return changetype<Store>(place[0]).data.from(place[1]);
}

export function pushUpdate(factors: Factors, task: i32, front: i32, rows: i32): Doubles {
  const side = factors.plan.sides[front];
  const store = side === OUTBOX ? outboxOf(task) : ownLane().stack(side);
  const tops = factors.portion(task).tops;
  const offset = tops[side];
  const update = store.reserve((offset as f64) + (rows as f64) * ((rows + 1) as f64), offset).from(offset);
  tops[side] = offset + rows * (rows + 1);
  const place = placeOf(front);
  place[0] = changetype<i32>(store);
  place[1] = offset;
  return update;
}

/** Takes the updates of a front's children off their stack. */
export function popUpdates(factors: Factors, portion: Portion, front: i32): void {
  const plan = factors.plan;
  for (let child = plan.lastChild[front]; child >= 0; child = plan.previousSibling[child]) {
    const side = plan.sides[child];
    if (side !== OUTBOX) portion.tops[side] = placeOf(child)[1];
  }
}
