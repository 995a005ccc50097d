import {
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { isAbsolute, join } from 'node:path';

/** Enough for several installs and versions of Node to share the folder. */
const keptFiles: number = 16;
const ownFile: RegExp = /^command-v[\w.-]+\.code(\.\d+)?$/;

function cacheFolder(): string | undefined {
  const { OPTIGRAPH_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (OPTIGRAPH_CACHE !== undefined) return isAbsolute(OPTIGRAPH_CACHE) ? OPTIGRAPH_CACHE : undefined;
  const inHome = HOME && join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  const parent = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME || inHome;
  return parent && isAbsolute(parent) ? join(parent, 'optigraph') : undefined;
}

/** The cache is code that we run, so no other user may be able to write it. Windows has no such bits to look at. */
function isPrivate({ uid, mode }: Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & 0o022) === 0);
}

/**
 * V8's compiled code for one source, in a file of the user's cache folder. No method throws: a solve needs no cache.
 *
 * V8 checks its own version and flags, but not the code's bytes, and of the source only its length. So a file holds the
 * source's digest, the code, and the code again with each pair of bytes swapped, which no damage changes alike.
 * Comparing the two is quicker than loading one of Node's modules for a checksum.
 */
export class CodeCache {
  readonly #folder: string | undefined = cacheFolder();
  readonly #digest: string;
  readonly #name: string;

  constructor(digest: string) {
    this.#digest = digest;
    this.#name = `command-${process.version}-${process.arch}-${digest}.code`;
  }

  read(): Buffer | undefined {
    if (!this.#folder) return undefined;
    try {
      const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
      const descriptor = openSync(join(this.#folder, this.#name), flags);
      try {
        const stats = fstatSync(descriptor);
        if (!stats.isFile() || !isPrivate(stats)) return undefined;
        const bytes = readFileSync(descriptor);
        const start = this.#digest.length;
        const middle = (start + bytes.length) / 2;
        const code = bytes.subarray(start, middle);
        const isSound =
          bytes.toString('latin1', 0, start) === this.#digest && code.equals(bytes.subarray(middle).swap16());
        return isSound ? code : undefined;
      } finally {
        closeSync(descriptor);
      }
    } catch {
      return undefined;
    }
  }

  /** Renames a finished file into place, so that launches side by side see a whole one or none. */
  write(compile: () => Buffer): void {
    const folder = this.#folder;
    if (!folder) return;
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      if (!isPrivate(statSync(folder))) return;
      const draft = join(folder, `${this.#name}.${process.pid}`);
      const descriptor = openSync(draft, 'wx', 0o600);
      try {
        try {
          const code = compile();
          writeFileSync(descriptor, Buffer.concat([Buffer.from(this.#digest), code, Buffer.from(code).swap16()]));
        } finally {
          closeSync(descriptor);
        }
        renameSync(draft, join(folder, this.#name));
      } finally {
        rmSync(draft, { force: true });
      }
      removeOldest(folder);
    } catch {
      // The next run compiles again.
    }
  }
}

function removeOldest(folder: string): void {
  const files = readdirSync(folder)
    .filter((name) => ownFile.test(name))
    .map((name) => ({ path: join(folder, name), time: statSync(join(folder, name)).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  for (const { path } of files.slice(keptFiles)) rmSync(path, { force: true });
}
