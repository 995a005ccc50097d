import { totalmem } from 'node:os';
import { ResourceError } from '@optigraph/core';
import { warn } from '../io/terminal.js';
import { memoryAdvice } from '../outcome.js';

function memoryLimit(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

function gibibytes(bytes: number): string {
  return `${(bytes / 2 ** 30).toFixed(1)} GiB`;
}

/** When memory is gone the system kills the process without a word, so the advice has to come before that. */
export class MemoryWatch {
  readonly #limit: number = memoryLimit();
  readonly #initial: number = process.memoryUsage.rss();
  #warned: boolean = false;

  check(): void {
    const used = process.memoryUsage.rss();
    if (this.#warned || used < 0.85 * this.#limit) return;
    this.#warned = true;
    warn(`Memory is running out: ${gibibytes(used)} of ${gibibytes(this.#limit)} are in use. ${memoryAdvice}`);
  }

  /** Refuses a model that cannot even be built, going by the share of it that has been. */
  checkBuild(share: number): void {
    const grown = process.memoryUsage.rss() - this.#initial;
    // Below this, growth is mostly Node's own and says little about the model.
    if (grown < 2 ** 28 || grown / share < this.#limit) return;
    throw new ResourceError(
      `Out of memory: building this model would take about ${gibibytes(grown / share)}, and there are ` +
        `${gibibytes(this.#limit)}. Try a smaller model, or a machine with more memory.`,
    );
  }
}
