import { memoryAdvice } from '../outcome.js';

const lastWords: string =
  'Error: OptiGraph was ended by force. Unless you did that, it ran out of memory. ' +
  `${memoryAdvice} If the heap was full, set NODE_OPTIONS=--max-old-space-size=MiB.`;

/**
 * Neither V8's abort nor the system's kill for lack of memory can be caught. So a shell waits on a pipe from this
 * process, and gives the advice if the pipe closes before the shell is dismissed. Returns the function that does that.
 */
export function postSentinel(): () => void {
  const script = 'trap "" INT TERM; read -r line; printf "%s\\n" "$0" >&2';
  try {
    const { spawn } = process.getBuiltinModule('node:child_process');
    const shell = spawn('/bin/sh', ['-c', script, lastWords], { stdio: ['pipe', 'ignore', 'inherit'] });
    shell.on('error', () => {});
    const dismiss = (): void => {
      process.off('exit', dismiss);
      shell.kill('SIGKILL');
    };
    process.on('exit', dismiss);
    return dismiss;
  } catch {
    return (): void => {};
  }
}
