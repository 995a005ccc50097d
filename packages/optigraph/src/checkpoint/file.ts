/** The checkpoint file, as `docs/clusters.md` describes it. Node's modules are asked for late, so that a browser can load this. */
import { OptionError, ParseError, ResourceError } from '@optigraph/core';

const MAGIC = 'OptiGraph checkpoint';
const VERSION = 1;
/** The magic, the version and the number of records. */
const HEAD_BYTES: number = MAGIC.length + 8;

function words(...values: number[]): Uint8Array {
  return new Uint8Array(Uint32Array.from(values).buffer);
}

function checksum(bytes: Uint8Array): number {
  return process.getBuiltinModule('node:zlib').crc32(bytes);
}

/** Writes beside `path` and renames, so that the file is the old one or the new one whenever the process ends. */
export async function writeRecords(path: string, count: number, records: AsyncIterable<Float64Array>): Promise<void> {
  const { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } = process.getBuiltinModule('node:fs');
  const draft = `${path}.part`;
  let file: number | undefined;
  try {
    file = openSync(draft, 'w');
    writeFileSync(file, MAGIC);
    writeFileSync(file, words(VERSION, count));
    for await (const record of records) {
      const bytes = new Uint8Array(record.buffer, record.byteOffset, record.byteLength);
      writeFileSync(file, words(record.length, checksum(bytes)));
      writeFileSync(file, bytes);
    }
    fsyncSync(file);
    renameSync(draft, path);
  } catch (error) {
    if (file !== undefined) rmSync(draft, { force: true });
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall ? new ResourceError(`Cannot write the checkpoint ${path}: ${message}.`) : error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Reads one record at a time, and throws at the first sign of damage. */
export function* readRecords(path: string): Generator<Float64Array> {
  const { closeSync, fstatSync, openSync, readSync } = process.getBuiltinModule('node:fs');
  const damaged = (reason: string): ParseError => new ParseError(`The checkpoint ${path} is damaged: ${reason}.`);
  let file: number | undefined;
  try {
    const descriptor = openSync(path, 'r');
    file = descriptor;
    let left = fstatSync(file).size;
    const read = (length: number): Uint8Array<ArrayBuffer> => {
      if (length > left) throw damaged('it ends too early');
      const bytes = new Uint8Array(length);
      for (let at = 0; at < length; ) {
        const count = readSync(descriptor, bytes, at, length - at, null);
        if (count === 0) throw damaged('it ends too early');
        at += count;
      }
      left -= length;
      return bytes;
    };
    if (left < HEAD_BYTES || String.fromCharCode(...read(MAGIC.length)) !== MAGIC)
      throw new ParseError(`${path} is not a checkpoint of OptiGraph, or is damaged.`);
    const [version, count] = new Uint32Array(read(8).buffer);
    if (version !== VERSION)
      throw new ParseError(
        `The checkpoint ${path} has version ${version}, and this OptiGraph reads version ${VERSION}.`,
      );
    for (let index = 0; index < count; index++) {
      const [length, expected] = new Uint32Array(read(8).buffer);
      const bytes = read(8 * length);
      if (checksum(bytes) !== expected) throw damaged(`record ${index} does not match its checksum`);
      yield new Float64Array(bytes.buffer);
    }
    if (left > 0 || count === 0) throw damaged('it does not end with its last record');
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall ? new OptionError(`Cannot read the checkpoint ${path}: ${message}.`) : error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
