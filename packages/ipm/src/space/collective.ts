import type { Awaitable, Note, Peers, Share } from '@optigraph/core';
import { largestIn, type Tally } from './part.js';

const NOTHING = { greatest: [], sums: [] };

/**
 * Sums and maxima over all blocks of a model. Each block runs the whole method, so every decision must rest on numbers
 * that have come through here, or the blocks would part ways. For a model in one piece, all come back as they are.
 *
 * Of the shared variables, each block has the value and its own part of the force. Products of a force and a move
 * therefore just add up. Before a force is measured, it is collected at the root.
 */
export class Collective {
  readonly peers?: Peers;
  /** Whether this block has the shared variables themselves, with their bounds, and not copies. */
  readonly isRoot: boolean;
  /** A number that rides along with each collective, for what only one block can know: the clock and the caller. */
  ownAlarm: () => number = () => 0;
  private heardAlarm = 0;

  constructor(peers?: Peers) {
    this.peers = peers;
    this.isRoot = !peers || peers.block < 0;
  }

  /** The greatest `ownAlarm` at the last collective. */
  get alarm(): number {
    return this.peers ? this.heardAlarm : this.ownAlarm();
  }

  /** Milliseconds spent waiting for the other blocks. */
  get waited(): number {
    return this.peers?.waited() ?? 0;
  }

  /** Where the shared variables stand among the model's. */
  get shared(): Int32Array | undefined {
    return this.peers?.shared;
  }

  tally(topic: string, tally: Tally): Awaitable<Tally> {
    return this.peers ? this.reduce(topic, tally) : tally;
  }

  sum(value: number): Awaitable<number> {
    return this.peers ? this.reduce('sum', { greatest: [], sums: [value] }).then(({ sums }) => sums[0]) : value;
  }

  max(value: number): Awaitable<number> {
    return this.peers ? this.reduce('max', { greatest: [value], sums: [] }).then(({ greatest }) => greatest[0]) : value;
  }

  async min(value: number): Promise<number> {
    return -(await this.max(-value));
  }

  any(truth: boolean): Awaitable<boolean> {
    return this.peers ? Promise.resolve(this.max(Number(truth))).then((most) => most > 0) : truth;
  }

  all(truth: boolean): Awaitable<boolean> {
    return this.peers ? Promise.resolve(this.any(!truth)).then((some) => !some) : truth;
  }

  async heaviest(notes: readonly Note[]): Promise<readonly Note[]> {
    return this.peers ? ((await this.reduce('notes', { ...NOTHING, notes })).notes ?? []) : notes;
  }

  /** The first few of all blocks' texts. */
  async first(texts: readonly string[]): Promise<string[]> {
    return (await this.heaviest(texts.map((text) => ({ text, weight: 0, index: 0 })))).map(({ text }) => text);
  }

  async total(vector: Float64Array): Promise<Float64Array> {
    return this.peers ? ((await this.reduce('total', { ...NOTHING, vector })).vector as Float64Array) : vector;
  }

  /** Gives every block the root's values at the `places`. */
  async spread(values: Float64Array, places: Int32Array): Promise<void> {
    const own = this.isRoot ? Float64Array.from(places, (j) => values[j]) : undefined;
    const { vector = [] } = await this.reduce('values', { ...NOTHING, vector: own });
    for (let k = 0; k < places.length; k++) values[places[k]] = vector[k];
  }

  /** Moves all blocks' forces at the `places` to the root. */
  async collect(forces: Float64Array, places: Int32Array | undefined): Promise<void> {
    if (places) await this.tallyForces({ greatest: [0], sums: [] }, 0, forces, places);
  }

  /** `collect` and `tally` in one, where `greatest[slot]` is the size of the forces. */
  tallyForces(tally: Tally, slot: number, forces: Float64Array, places: Int32Array | undefined): Awaitable<Tally> {
    if (!places) return tally;
    const own = new Float64Array(places.length);
    for (let k = 0; k < places.length; k++) {
      own[k] = forces[places[k]];
      forces[places[k]] = 0;
    }
    tally.greatest[slot] = largestIn(forces, 0, forces.length);
    return this.reduce('forces', { ...tally, vector: own }).then(({ greatest, sums, vector = own }) => {
      if (this.isRoot) for (let k = 0; k < places.length; k++) forces[places[k]] = vector[k];
      return { greatest: greatest.with(slot, Math.max(greatest[slot], largestIn(vector, 0, vector.length))), sums };
    });
  }

  private async reduce(topic: string, share: Share): Promise<Share> {
    const total = await (this.peers as Peers).reduce(topic, {
      ...share,
      greatest: [...share.greatest, this.ownAlarm()],
    });
    this.heardAlarm = total.greatest[share.greatest.length];
    return { ...total, greatest: total.greatest.slice(0, -1) };
  }
}
