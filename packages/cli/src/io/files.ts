import {
  accessSync,
  closeSync,
  constants,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { OptionError, ParseError, ResourceError } from '@optigraph/core';
import { writeFully } from './terminal.js';

export type Content = string | Iterable<string | Uint8Array>;

const reasons: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  ERR_FS_FILE_TOO_LARGE: 'it is over the limit of 2 GiB',
};

export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return reasons[code] ?? message;
}

function inspect(path: string): Stats | undefined {
  return statSync(path, { throwIfNoEntry: false });
}

export function readInput(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new OptionError(`Cannot read ${path}: ${reasonOf(error)}.`);
  }
}

/** Reads and parses a file, and puts its name before a parser's complaint. */
export function parseFile<Parsed>(path: string, parse: (bytes: Uint8Array) => Parsed): Parsed {
  try {
    return parse(readInput(path));
  } catch (error) {
    if (error instanceof ParseError) throw new ParseError(`${path}: ${error.message}`, error.location);
    throw error;
  }
}

/** Finds out before a long solve, not after it, that its results could not be written or would replace its input. */
export function checkOutputs(outputs: readonly string[], inputs: readonly string[]): void {
  for (const [index, path] of outputs.entries()) {
    try {
      const existing = inspect(path);
      if (path === '' || existing?.isDirectory()) throw new Error(reasons.EISDIR);
      const isSame = (other: Stats | undefined): boolean =>
        other?.ino === existing?.ino && other?.dev === existing?.dev;
      if (existing?.isFile() && inputs.map(inspect).some(isSame)) throw new Error('it is an input of this command');
      if (outputs.slice(0, index).some((other) => resolve(other) === resolve(path)))
        throw new Error('it is named twice');
      accessSync(existing ? path : dirname(path), constants.W_OK);
    } catch (error) {
      throw new OptionError(`Cannot write ${path}: ${reasonOf(error)}.`);
    }
  }
}

function writeContent(path: string, content: Content, mode?: number): void {
  const descriptor = openSync(path, 'w', mode);
  try {
    for (const chunk of typeof content === 'string' ? [content] : content) writeFully(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes a file whole or not at all, by renaming a finished one into its place. Devices and pipes are written to. */
export function writeWhole(path: string, content: Content): void {
  let draft: string | undefined;
  try {
    const existing = inspect(path);
    if (existing && !existing.isFile()) {
      writeContent(path, content);
      return;
    }
    const target = existing ? realpathSync(path) : path;
    draft = join(dirname(target), `.optigraph-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    writeContent(draft, content, existing?.mode);
    renameSync(draft, target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw (error as NodeJS.ErrnoException).syscall
      ? new ResourceError(`Cannot write ${path}: ${reasonOf(error)}.`)
      : error;
  }
}
