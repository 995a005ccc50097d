import { printError } from '../io/terminal.js';
import { exitCodes } from '../outcome.js';

const signals: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM'];

/** npm and mpiexec pass on a Ctrl-C that the terminal has already sent, so a quick second one is an echo. */
const echoMilliseconds: number = 500;

/** Turns the first Ctrl-C into an abort, so that the best point is written. The second ends the process. */
export class Interrupts {
  readonly controller: AbortController = new AbortController();
  #firstAt: number | undefined;

  readonly #handle = (): void => {
    if (this.#firstAt === undefined) {
      this.#firstAt = performance.now();
      printError('Stopping at the best point so far. Press Ctrl-C again to quit at once.');
      this.controller.abort();
    } else if (performance.now() - this.#firstAt > echoMilliseconds) process.exit(exitCodes.interrupted);
  };

  listen(): void {
    for (const signal of signals) process.on(signal, this.#handle);
  }

  /** Gives the signals their default effect again. */
  ignore(): void {
    for (const signal of signals) process.off(signal, this.#handle);
  }
}
