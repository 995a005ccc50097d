import { isMainThread } from 'node:worker_threads';
import { ResourceError } from '@optigraph/core';
import koffi, { type LibraryHandle } from 'koffi';
import { identify, type Layout, structureBytes } from './layout.js';
import { loadPrivateCopy } from './private-copy.js';

/** MUMPS, loaded for this thread, with its version checked. */
export interface Library {
  readonly version: string;
  readonly layout: Layout;
  /** `dmumps_c`. */
  call(structure: Int32Array): void;
}

const defaultNames: readonly string[] = [
  `libdmumps_seq${koffi.extension}`,
  ...[8, 7, 6, 5, 4, 3].map((minor) => `libdmumps_seq-5.${minor}.so`),
];
const libraries: Map<string | undefined, Library> = new Map();

function open(names: readonly string[]): [name: string, handle: LibraryHandle] {
  const reasons: string[] = [];
  for (const name of names) {
    try {
      const handle = koffi.load(name);
      handle.symbol('dmumps_c');
      return [name, handle];
    } catch (error) {
      reasons.push((error as Error).message);
    }
  }
  throw new ResourceError(
    `MUMPS could not be loaded (${reasons[0]}). Install its sequential build, on Debian or Ubuntu with ` +
      '"apt install libmumps-seq-dev", or give the path of libdmumps_seq in OPTIGRAPH_MUMPS_LIBRARY.',
  );
}

/** Starts an instance for symmetric indefinite matrices. The four fields that it sets come first in every release. */
export function initialize(call: Library['call']): Int32Array {
  const structure = new Int32Array(structureBytes / 4);
  const [symmetric, hostWorks, initializeJob, worldCommunicator] = [2, 1, -1, -987_654];
  structure.set([symmetric, hostWorks, initializeJob, worldCommunicator]);
  call(structure);
  return structure;
}

/** Silences an instance, through ICNTL(1) to ICNTL(4), which are also at the same place in every release. */
export function silence(structure: Int32Array): void {
  structure.fill(0, 4, 8);
}

export function terminate(call: Library['call'], structure: Int32Array): void {
  silence(structure);
  structure[2] = -2;
  call(structure);
}

export function loadLibrary(path: string | undefined): Library {
  let library = libraries.get(path);
  if (library) return library;
  const [name, handle] = open(path ? [path] : defaultNames);
  const call = (isMainThread ? handle : loadPrivateCopy(handle)).func('void dmumps_c(void *structure)');
  const probe = initialize(call);
  library = { call, ...identify(new Uint8Array(probe.buffer), name) };
  terminate(call, probe);
  libraries.set(path, library);
  return library;
}
