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

/** A file that is renamed into its place once it is finished. Devices and pipes are written to. */
class Draft {
  readonly #path: string;
  #names?: { draft: string; target: string };
  #descriptor?: number;

  constructor(path: string) {
    this.#path = path;
  }

  write(chunk: string | Uint8Array): void {
    writeFully(this.#descriptor ?? this.#open(), chunk);
  }

  finish(): void {
    this.write('');
    this.#close();
    if (this.#names) renameSync(this.#names.draft, this.#names.target);
  }

  /** Returns the error to throw. */
  abandon(error: unknown): unknown {
    this.#close();
    if (this.#names) rmSync(this.#names.draft, { force: true });
    return (error as NodeJS.ErrnoException).syscall
      ? new ResourceError(`Cannot write ${this.#path}: ${reasonOf(error)}.`)
      : error;
  }

  #open(): number {
    const existing = inspect(this.#path);
    if (!existing || existing.isFile()) {
      const target = existing ? realpathSync(this.#path) : this.#path;
      const draft = join(dirname(target), `.optigraph-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
      this.#names = { draft, target };
    }
    this.#descriptor = openSync(this.#names?.draft ?? this.#path, 'w', existing?.mode);
    return this.#descriptor;
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Writes a file whole or not at all. */
export function writeWhole(path: string, content: Content): void {
  const draft = new Draft(path);
  try {
    for (const chunk of typeof content === 'string' ? [content] : content) draft.write(chunk);
    draft.finish();
  } catch (error) {
    throw draft.abandon(error);
  }
}

/** The same for content that arrives in its own time. */
export async function streamWhole(path: string, content: AsyncIterable<string>): Promise<void> {
  const draft = new Draft(path);
  try {
    for await (const chunk of content) draft.write(chunk);
    draft.finish();
  } catch (error) {
    throw draft.abandon(error);
  }
}
