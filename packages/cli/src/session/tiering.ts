/** The search's last line before it loads HiGHS. */
const beforeHighs: string = 'Approximating the model';
/** Later releases of V8 name the flag for JavaScript otherwise, and have other defaults. */
const isNode20: boolean = process.versions.v8.startsWith('11.');

/**
 * Makes V8 wait longer before it optimizes a function, for the length of a search over integers. A search runs through
 * so much code that compiling it all takes half as long as a brief search does, which shows once no core is idle.
 * The flags are the whole process's, which is why the command sets them and the library does not.
 */
export class SearchTiering {
  // Not imported, as loading the module would slow the start of every run.
  readonly #v8: typeof import('node:v8') = process.getBuiltinModule('node:v8');
  readonly #tag: number = this.#v8.cachedDataVersionTag();

  constructor() {
    if (isNode20) this.#v8.setFlagsFromString('--interrupt-budget=1000000');
  }

  /**
   * Takes each line of the log. V8 optimizes a WebAssembly function after about a millisecond of use, which suits ours.
   * HiGHS has so many that compiling them outlasts a brief search, so they must first run several hundred times as long.
   */
  hear(line: string): void {
    if (line.startsWith(beforeHighs)) this.#v8.setFlagsFromString('--wasm-tiering-budget=1000000000');
  }

  /** Tells whether the flags are as they were. V8 would refuse code that was cached under others. */
  restore(): boolean {
    if (isNode20) this.#v8.setFlagsFromString('--interrupt-budget=67584 --wasm-tiering-budget=1800000');
    return this.#v8.cachedDataVersionTag() === this.#tag;
  }
}
