import { totalmem } from 'node:os';
import { ResourceError } from '@optigraph/core';
import { warn } from '../io/terminal.js';
import { memoryAdvice } from '../outcome.js';

/** Below this, memory is mostly Node's own and says little about the model. */
const noticeable: number = 2 ** 28;

function memoryLimit(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

function gibibytes(bytes: number): string {
  return `${(bytes / 2 ** 30).toFixed(1)} GiB`;
}

/** Gives advice while there is still time to press Ctrl-C and keep the best point. */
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
    if (grown < noticeable || grown / share < this.#limit) return;
    throw new ResourceError(
      `Out of memory: building this model would take about ${gibibytes(grown / share)}, and there are ` +
        `${gibibytes(this.#limit)}. Try a smaller model, or a machine with more memory.`,
    );
  }
}
