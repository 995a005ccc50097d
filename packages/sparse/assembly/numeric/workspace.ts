import { keepRecord, keepStore, type Store } from '../arrays';

/** Memory that all solvers of a thread share. Nothing in it outlives a call, nor affects the next one. */
@unmanaged
export class Workspace {
  /** The matrix's entries as given, and then scaled and sorted by front. */
  values: Store;
  sorted: Store;
  /** One number for each unknown, and a spare one at the end on which the padding of strips acts. */
  vector: Store;
  /** The columns of the current front that can be pivots. */
  panel: Store;
  /** The current front's short arrays. */
  front: Store;
  /** The strips of a block of pivots. */
  strips: Store;
  /**
   * Updates that wait for their parent. Fronts of even and odd depth use different stacks, so that an update is made
   * in its final place while those of the children are still in use.
   */
  evenStack: Store;
  oddStack: Store;
  /** For each front, where its update lies. */
  updateOffsets: Store;
}

export function createWorkspace(): Workspace {
  const workspace = keepRecord<Workspace>();
  workspace.values = keepStore();
  workspace.sorted = keepStore();
  workspace.vector = keepStore();
  workspace.panel = keepStore();
  workspace.front = keepStore();
  workspace.strips = keepStore();
  workspace.evenStack = keepStore();
  workspace.oddStack = keepStore();
  workspace.updateOffsets = keepStore();
  return workspace;
}
