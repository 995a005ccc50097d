import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { ResourceError } from '@optigraph/core';
import koffi, { type LibraryHandle } from 'koffi';

/** One symbol from each file that MUMPS may be split into, dependencies first. */
const landmarks: readonly string[] = ['mpi_init_', 'SPACE_ordering', 'mumps_abort_', 'dmumps_c'];

// A handle that is collected unloads its library.
const loaded: LibraryHandle[] = [];

function filesOf(library: LibraryHandle): string[] {
  const dladdr = koffi.load(null).func('int dladdr(void *address, void *info)');
  const info = new BigUint64Array(4);
  const files = landmarks.flatMap((name) => {
    try {
      return dladdr(library.symbol(name), info) ? [koffi.decode.string(info[0])] : [];
    } catch {
      return [];
    }
  });
  return files.filter((file, index) => files.lastIndexOf(file) === index);
}

/**
 * Loads MUMPS anew, with global variables of its own. MUMPS keeps state in Fortran modules, so two threads must never
 * run in one copy. The dynamic linker knows a library by name, so the copies get new names of the same length, which
 * are also written over the old ones where the files refer to themselves and to each other.
 */
export function loadPrivateCopy(library: LibraryHandle): LibraryHandle {
  let folder: string | undefined;
  try {
    if (process.platform !== 'linux') throw new Error('that works only on Linux');
    folder = mkdtempSync(join(tmpdir(), 'optigraph-mumps-'));
    const files = filesOf(library);
    const tag = folder.slice(-6);
    for (const file of files) {
      const bytes = readFileSync(file);
      for (const other of files) {
        const name = `${basename(other)}\0`;
        for (let at = bytes.indexOf(name); at >= 0; at = bytes.indexOf(name, at + 1)) bytes.write(tag, at);
      }
      const copy = join(folder, basename(file));
      writeFileSync(copy, bytes);
      loaded.push(koffi.load(copy, { deep: true }));
    }
    return loaded[loaded.length - 1];
  } catch (error) {
    throw new ResourceError(
      `A worker thread needs its own copy of MUMPS and could not load one: ${(error as Error).message}. ` +
        'Set TMPDIR to a folder that allows executable files, or use one thread.',
    );
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}
