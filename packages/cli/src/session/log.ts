import { closeSync, openSync } from 'node:fs';
import { OptionError } from '@optigraph/core';
import { reasonOf } from '../io/files.js';
import { plain, warn, writeFully } from '../io/terminal.js';
import type { CommandSettings } from '../settings/settings.js';

/** Ipopt's print levels at which the summary and the whole log appear. */
const summaryLevel: number = 3;
const fullLevel: number = 5;

/** The log, on the screen and in `output_file`, each at its own print level. */
export class Log {
  readonly #show: (line: string) => void;
  readonly #screenLevel: number;
  readonly #fileLevel: number;
  #file: number | undefined;
  #level: number = fullLevel;

  constructor(settings: CommandSettings, show: (line: string) => void) {
    const { print_level = fullLevel, file_print_level = fullLevel, output_file, file_append } = settings;
    this.#show = show;
    this.#screenLevel = print_level;
    this.#fileLevel = file_print_level;
    try {
      if (output_file) this.#file = openSync(output_file, file_append ? 'a' : 'w');
    } catch (error) {
      throw new OptionError(`Cannot write ${output_file}: ${reasonOf(error)}.`);
    }
  }

  get showsSummary(): boolean {
    return this.#screenLevel >= summaryLevel || (this.#file !== undefined && this.#fileLevel >= summaryLevel);
  }

  /** A line of the solver's own. */
  solverLine(line: string): void {
    if (line.startsWith('Number of Iterations')) this.#level = summaryLevel;
    this.#write(line, this.#level);
    if (line.startsWith('EXIT')) this.#level = fullLevel;
  }

  /** A line of the command's. It starts with a word of ours, since tools take a leading digit for an iteration. */
  note(line: string): void {
    this.#write(plain(line), fullLevel);
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  #write(line: string, level: number): void {
    if (this.#screenLevel >= level) this.#show(line);
    try {
      if (this.#file !== undefined && this.#fileLevel >= level) writeFully(this.#file, `${line}\n`);
    } catch (error) {
      warn(`The log file ends here, because ${reasonOf(error)}.`);
      this.close();
    }
  }
}
