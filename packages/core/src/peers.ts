import type { Awaitable } from './nlp.js';

/** A text that competes for a place in a short list, such as the name of a violated constraint. */
export interface Note {
  readonly text: string;
  readonly weight: number;
  readonly index: number;
}

/** What one block contributes to a collective, and what comes of all contributions. */
export interface Share {
  /** Combined by their maxima, in which a NaN prevails. */
  readonly greatest: number[];
  readonly sums: number[];
  /** Added up over the blocks that give one. */
  readonly vector?: Float64Array;
  /** The ten heaviest are kept, in order of weight and then of block. */
  readonly notes?: readonly Note[];
}

/**
 * One block's link to the others, in a model whose blocks are solved in lockstep, each where it lives. The root holds
 * the shared variables, and every other block has copies of them.
 */
export interface Peers {
  /** From 0, or −1 for the root. */
  readonly block: number;
  readonly name: string;
  /** How many workers the blocks are spread over. */
  readonly workers: number;
  /** Where the shared variables stand among this block's own. */
  readonly shared: Int32Array;
  /** The sense of the whole model. A block of the other sense has its objective subtracted. */
  readonly maximize: boolean;
  /**
   * Combines the shares of all blocks, in an order that depends only on their number. All must call it with the same
   * `topic`, and none may change what it gets back. If the root gives an `answer`, that turns the total into the reply.
   */
  reduce(topic: string, share: Share, answer?: (total: Share) => Awaitable<Share>): Promise<Share>;
  /** The milliseconds that this block has spent in `reduce`. */
  waited(): number;
}
