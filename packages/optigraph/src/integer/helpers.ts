import { CompiledNlp } from '@optigraph/autodiff';
import type { Nlp, Pool, Remote } from '@optigraph/core';
import type { IpmSettings } from '@optigraph/ipm';
import { type PortableModel, packModel } from './portable-model.js';

/** What a worker needs to solve nodes. */
export interface HelperSetup {
  readonly model: PortableModel;
  readonly settings: Partial<IpmSettings>;
}

/** Copies of one model on the other workers of a pool, for the length of one search. */
export class Helpers {
  private readonly pool: Pool;
  private readonly remotes: Remote[] = [];

  constructor(pool: Pool) {
    this.pool = pool;
  }

  /** None for a model of callbacks, which cannot cross threads. */
  async hire(nlp: Nlp, posed: Nlp, settings: Partial<IpmSettings>, url: string): Promise<readonly Remote[]> {
    const { pool, remotes } = this;
    const model = pool.size > 1 && nlp instanceof CompiledNlp ? packModel(nlp, posed) : undefined;
    if (!model) return [];
    const setup: HelperSetup = { model, settings };
    const starts = Array.from({ length: pool.size - 1 }, async (_, k) =>
      remotes.push(await pool.start(k + 1, url, setup)),
    );
    for (const start of await Promise.allSettled(starts)) if (start.status === 'rejected') throw start.reason;
    return remotes;
  }

  async dispose(): Promise<void> {
    await Promise.all(this.remotes.splice(0).map((remote) => remote.dispose()));
  }
}
