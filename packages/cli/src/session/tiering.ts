/** The search's last line before it loads HiGHS. */
const beforeHighs: string = 'Approximating the model';

/**
 * V8 optimizes a WebAssembly function after about a millisecond of use. HiGHS has so many that compiling them takes
 * longer than a search of a few seconds does. So once the log announces it, they must first run several hundred times
 * as long. The flag is the whole process's, which is why the command sets it and the library does not.
 * Returns whether it was set.
 */
export function deferOptimizing(line: string): boolean {
  if (!line.startsWith(beforeHighs)) return false;
  // Not imported, as loading the module would slow the start of every run.
  process.getBuiltinModule('node:v8').setFlagsFromString('--wasm-tiering-budget=1000000000');
  return true;
}
