import { ModelError, OptionError } from '@optigraph/core';
import type { Journal } from '@optigraph/ipm';
import { readRecords, writeRecords } from './file.js';

/** How a long solve outlives its process. These need Node, and a model without integer variables. */
export interface CheckpointOptions {
  /** A file in which to save the iterate: at the start, at intervals, and at a limit or a solution. */
  checkpoint?: string;
  /** The interval. Default 60. */
  checkpointSeconds?: number;
  /** A checkpoint of the same model to go on from. It may be missing only if it is `checkpoint` too. */
  resume?: string;
}

export const CHECKPOINT_OPTION_NAMES: readonly string[] = ['checkpoint', 'checkpointSeconds', 'resume'];

/** The files and the clock of one solve's checkpoints. A file has a record for the root, and then one for each block. */
export class Checkpointing {
  private readonly path?: string;
  private readonly seconds: number;
  private source?: string;
  private blocks = 0;
  private lastSave = -Infinity;

  constructor({ checkpoint, checkpointSeconds = 60, resume }: CheckpointOptions) {
    for (const [name, path] of Object.entries({ checkpoint, resume })) {
      if (path === undefined) continue;
      if (typeof path !== 'string' || path === '')
        throw new OptionError(`Option "${name}" must be the path of a file.`);
      if (typeof process === 'undefined') throw new OptionError(`Option "${name}" needs Node.`);
    }
    if (!(typeof checkpointSeconds === 'number' && checkpointSeconds >= 0))
      throw new OptionError(`Option "checkpointSeconds" must be a number from 0, not ${checkpointSeconds}.`);
    this.path = checkpoint;
    this.seconds = checkpointSeconds;
    this.source = resume;
  }

  get saves(): boolean {
    return this.path !== undefined;
  }

  /** Checks the whole file to resume from, before any work goes into a model of so many declared blocks. */
  open(blocks: number, log?: (line: string) => void): void {
    const { source, path } = this;
    this.blocks = blocks;
    if (source === undefined) return;
    const { resolve } = process.getBuiltinModule('node:path');
    if (
      path !== undefined &&
      resolve(source) === resolve(path) &&
      !process.getBuiltinModule('node:fs').existsSync(source)
    ) {
      log?.(`There is no checkpoint ${source} yet, so the solve begins at the start.`);
      this.source = undefined;
      return;
    }
    let found = -1;
    for (const _ of readRecords(source)) found++;
    if (found !== blocks)
      throw new ModelError(
        `The checkpoint ${source} is of another model: it has ${found} declared blocks, not ${blocks}.`,
      );
  }

  *saved(): Generator<NonNullable<Journal['saved']>> {
    if (this.source !== undefined) for (const record of readRecords(this.source)) yield { name: this.source, record };
  }

  isDue(): boolean {
    return this.saves && performance.now() - this.lastSave >= 1000 * this.seconds;
  }

  async save(root: Float64Array, blocks?: AsyncIterable<Float64Array>): Promise<void> {
    async function* all(): AsyncGenerator<Float64Array> {
      yield root;
      if (blocks) yield* blocks;
    }
    await writeRecords(this.path as string, this.blocks + 1, all());
    this.lastSave = performance.now();
  }

  /** For a model in one piece. Undefined if nothing is to be saved or resumed. */
  journal(log?: (line: string) => void): Journal | undefined {
    if (!this.saves && this.source === undefined) return undefined;
    this.open(0, log);
    const [saved] = this.saved();
    return { saved, isDue: () => this.isDue(), save: this.saves ? (record) => this.save(record) : undefined };
  }
}
