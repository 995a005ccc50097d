import { transform } from 'sucrase';
import { messageOf } from '../format.js';

/** The modules that a program may import, by name. */
export type Modules = Readonly<Record<string, object>>;

type Program = (require: (name: string) => object, exports: object, console: object) => Promise<void>;

/** What stack traces call the program. */
const FILE = 'playground-program.js';

/** A fault of the visitor's program, at a line if one is known. */
class ProgramError extends Error {
  readonly line: number | undefined;

  constructor(message: string, line: number | undefined) {
    super(message);
    this.line = line;
  }
}

/** The innermost line of the program in the stack of anything thrown. */
function lineOf(thrown: unknown): number | undefined {
  if (thrown instanceof ProgramError) return thrown.line;
  const frame = String(Object(thrown).stack).split(`${FILE}:`)[1];
  return frame === undefined ? undefined : parseInt(frame, 10);
}

/** Gives an error that arose far from the program the stack of the call that led to it. */
export function withStackOf(call: Error, thrown: unknown): unknown {
  if (thrown instanceof Error && lineOf(thrown) === undefined) thrown.stack = call.stack;
  return thrown;
}

/** Words anything thrown for the visitor. */
export function explain(thrown: unknown, modules: Modules): Error {
  const missing = thrown instanceof ReferenceError ? /^(\S+) is not defined/.exec(thrown.message)?.[1] : undefined;
  const home = Object.keys(modules).find((name: string): boolean => Object.hasOwn(modules[name], missing ?? ''));
  return new ProgramError(messageOf(thrown) + (home ? `. Import it from '${home}'.` : ''), lineOf(thrown));
}

/** The engine's syntax errors, such as a name declared twice, tell their line only to a handler of uncaught errors. */
function reportedLine(error: unknown): number | undefined {
  let line: number | undefined;
  const note = (event: ErrorEvent): void => {
    event.preventDefault();
    line = event.lineno || undefined;
  };
  addEventListener('error', note, { once: true });
  reportError(error);
  return line;
}

/** Sucrase strips the types and turns imports into calls, and leaves every line where it was. */
function compile(source: string): Program {
  let code: string;
  try {
    ({ code } = transform(source, { transforms: ['typescript', 'imports'], disableESTransforms: true }));
  } catch (error) {
    throw new ProgramError(messageOf(error).replace(/ \(\d+:\d+\)$/, ''), Object(error).loc?.line);
  }
  try {
    // biome-ignore lint/security/noGlobalEval: running the visitor's own program is the purpose of this worker.
    return globalThis.eval(`(async (require, exports, console) => {{${code}\n}})\n//# sourceURL=${FILE}`);
  } catch (error) {
    throw new ProgramError(messageOf(error), reportedLine(error));
  }
}

function moduleNamed(given: string, modules: Modules): object {
  // An install from git offers the packages under these names too.
  const name = given.replace(/^optigraph\//, '@optigraph/');
  if (!Object.hasOwn(modules, name)) {
    throw new Error(`The playground has no module '${given}'. It has ${Object.keys(modules).join(', ')}.`);
  }
  const get = (exports: object, key: string | symbol): unknown => {
    // Awaiting a module asks it for `then`.
    if (key in exports || key === 'then' || typeof key === 'symbol') return Reflect.get(exports, key);
    throw new Error(`'${name}' has no export "${key}".`);
  };
  return new Proxy({ ...modules[name], __esModule: true }, { get });
}

/** Runs a module of TypeScript to its last line. `onStart` is called once it has compiled. */
export function execute(source: string, modules: Modules, console: object, onStart: () => void): Promise<void> {
  const program = compile(source);
  // The library's own frames may be many, and the program's lie below them.
  Object.assign(Error, { stackTraceLimit: 200 });
  onStart();
  return program((name: string): object => moduleNamed(name, modules), {}, console);
}
