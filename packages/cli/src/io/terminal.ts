import { writeSync } from 'node:fs';

const failures: Map<number, NodeJS.ErrnoException> = new Map();

/** Writes all the bytes, waiting while a pipe is full. */
export function writeFully(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let offset = 0; offset < bytes.length; ) {
    try {
      offset += writeSync(descriptor, bytes, offset);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Straight to the descriptor, so that a line shows before the next long computation. A failure loses no solve. */
function writeLine(descriptor: number, line: string): void {
  try {
    if (!failures.has(descriptor)) writeFully(descriptor, `${line}\n`);
  } catch (error) {
    failures.set(descriptor, error as NodeJS.ErrnoException);
  }
}

export function print(line: string): void {
  writeLine(1, line);
}

export function printError(line: string): void {
  writeLine(2, line);
}

/** A user's text, made unable to start a line of its own or to steer the terminal. */
export function plain(text: string): string {
  return text.replace(/[^ -~\xa0-\uffff]+/g, ' ');
}

export function warn(message: string): void {
  printError(`Warning: ${plain(message)}`);
}

/** Whether the reader of standard output has gone, as `head` does. */
export function outputClosed(): boolean {
  return failures.get(1)?.code === 'EPIPE';
}

/** Any other reason why standard output was lost, such as a full disk. */
export function outputFailure(): Error | undefined {
  const failure = failures.get(1);
  if (!failure || outputClosed()) return undefined;
  return Object.assign(new Error(`Standard output could not be written: ${failure.message}`), {
    name: 'ResourceError',
  });
}
