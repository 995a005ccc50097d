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

/** When memory is gone the system kills the process without a word, so the advice has to come before that. */
export class MemoryWatch {
  readonly #limit: number = memoryLimit();
  readonly #initial: number = process.memoryUsage.rss();
  #warned: boolean = false;

  check(): void {
    const used = process.memoryUsage.rss();
    if (this.#warned || used < noticeable) return;
    const heap = process.getBuiltinModule('node:v8').getHeapStatistics();
    if (used > 0.85 * this.#limit) this.#warn('Memory', used, this.#limit, memoryAdvice);
    else if (heap.used_heap_size > 0.85 * heap.heap_size_limit) {
      this.#warn(
        "Node's heap",
        heap.used_heap_size,
        heap.heap_size_limit,
        'Raise it with NODE_OPTIONS=--max-old-space-size=MiB.',
      );
    }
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

  #warn(what: string, used: number, limit: number, advice: string): void {
    this.#warned = true;
    warn(`${what} is running out: ${gibibytes(used)} of ${gibibytes(limit)} are in use. ${advice}`);
  }
}
