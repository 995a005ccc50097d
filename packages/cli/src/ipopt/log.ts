import type { Nlp, Solution } from '@optigraph/core';
import type { Log } from '../session/log.js';
import type { CommandSettings } from '../settings/settings.js';
import { sizeLines, summaryLines } from './log-lines.js';

/** Turns the interior-point method's log into Ipopt's: more sizes before the iterations, and its summary after. */
export class IpoptLog {
  readonly #log: Log;
  readonly #nlp: Nlp;
  #inSummary: boolean = false;

  constructor(log: Log, nlp: Nlp) {
    this.#log = log;
    this.#nlp = nlp;
  }

  solverLine(line: string): void {
    this.#inSummary ||= line.startsWith('Number of Iterations');
    if (!this.#inSummary) for (const each of sizeLines(line, this.#nlp)) this.#log.solverLine(each);
  }

  async finish(solution: Solution, settings: CommandSettings): Promise<void> {
    if (!this.#log.showsSummary) return;
    const splitTime = Boolean(settings.timing_statistics || settings.print_timing_statistics);
    for (const line of await summaryLines(this.#nlp, solution, splitTime)) this.#log.solverLine(line);
  }
}
