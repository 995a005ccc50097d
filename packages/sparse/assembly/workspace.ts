/** Memory that all solvers of a kernel share. Nothing in it outlives a call, nor affects the next one. */
import type { Store } from './arrays';
import { LANE_BYTES, LANES, OUTBOXES, WORKSPACE, WORKSPACE_END } from './layout';
import { seat } from './threads/signal';

const STORE_BYTES = 16;

/** The matrix's entries: as given, and then scaled. */
export const valueStore = changetype<Store>(WORKSPACE);
/** A right-hand side or solution as the caller has it. */
export const vectorStore = changetype<Store>(WORKSPACE + STORE_BYTES);
/** The work vector, laid out as `Plan` describes; and before a factorization, the scaling's arrays. */
export const workStore = changetype<Store>(WORKSPACE + 2 * STORE_BYTES);
/** For each front, where its update lies. */
export const updatePlaceStore = changetype<Store>(WORKSPACE + 3 * STORE_BYTES);
/** Room for the arguments of the current call, where other threads can read them. */
export const ARGUMENTS: usize = WORKSPACE + 4 * STORE_BYTES;

/** The updates that a task leaves to another. */
export function outboxOf(task: i32): Store {
  return changetype<Store>(OUTBOXES + task * STORE_BYTES);
}

/** What each thread has for itself. */
@unmanaged
export class Lane {
  sink: i32;

  @inline
  store(index: i32): Store {
    return changetype<Store>(changetype<usize>(this) + (index + 1) * STORE_BYTES);
  }

  /**
   * Updates that wait for their parent. Fronts of even and odd depth use different stacks, so that an update is made
   * in its final place while those of the children are still in use.
   */
  @inline
  stack(side: i32): Store {
    return this.store(side);
  }

  /** The columns of the current front that can be pivots. */
  @inline
  get panel(): Store {
    return this.store(2);
  }

  /** The current front's short arrays. */
  @inline
  get arrays(): Store {
    return this.store(3);
  }

  /** The strips of L of a block of pivots. */
  @inline
  get strips(): Store {
    return this.store(4);
  }

  /** Strips of W, also while the thread helps with another's front. */
  @inline
  get tiles(): Store {
    return this.store(5);
  }

  @inline
  get masks(): Store {
    return this.store(6);
  }

  /** Room for the record of a product, and for that of the front. */
  @inline
  get product(): usize {
    return changetype<usize>(this) + 128;
  }

  @inline
  get front(): usize {
    return changetype<usize>(this) + 256;
  }
}

export function ownLane(): Lane {
  return changetype<Lane>(LANES + seat * LANE_BYTES);
}

/** Once the host has freed the work space's blocks. */
export function forgetWorkspace(): void {
  memory.fill(WORKSPACE, 0, WORKSPACE_END - WORKSPACE);
}
