import type { Awaitable, Peers, Share } from '@optigraph/core';
import type { Inbox } from './inbox.js';
import { addShares, condense, familyOf, type Subtotal } from './trees.js';

/** A block's way to the others. */
export type Line = Pick<Peers, 'reduce' | 'waited'>;

/** The work of one block. */
export type Routine = (line: Line) => Promise<void>;

/** Seconds of work, without waiting. */
export interface BusySeconds {
  /** What only worker 0 does: the first stage, the border, and the last sums of each collective. */
  root: number;
  /** Added up over the blocks. */
  blocks: number;
}

/** Where a worker stands among the others. */
export interface Seat {
  readonly worker: number;
  /** The first block of each worker, and then the number of blocks. */
  readonly starts: readonly number[];
}

/** A routine's arrival at a collective. */
interface Stop {
  readonly topic: string;
  readonly share: Share;
  readonly answer?: Parameters<Peers['reduce']>[2];
}

const END: Stop = { topic: 'the end', share: { greatest: [], sums: [] } };

/** A routine that runs from one collective to the next when it is told to. */
class Coroutine {
  /** Settles once the routine has ended, well or not. */
  ended?: Promise<void>;
  private readonly routine: Routine;
  private waited = 0;
  private pausedAt?: number;
  private driver?: { resolve(stop: Stop): void; reject(error: unknown): void };
  private paused?: { resolve(total: Share): void; reject(error: unknown): void };

  constructor(routine: Routine) {
    this.routine = routine;
  }

  advance(total: Share): Promise<Stop> {
    return new Promise((resolve, reject) => {
      this.driver = { resolve, reject };
      if (this.pausedAt !== undefined) this.waited += performance.now() - this.pausedAt;
      this.paused?.resolve(total);
      this.ended ??= this.routine({ reduce: this.reduce, waited: () => this.waited }).then(
        () => this.driver?.resolve(END),
        (error: unknown) => this.driver?.reject(error),
      );
    });
  }

  /** Lets the routine unwind, and so free what it holds. */
  cancel(error: unknown): Promise<void> | undefined {
    this.paused?.reject(error);
    return this.ended;
  }

  private readonly reduce: Peers['reduce'] = (topic, share, answer) =>
    new Promise((resolve, reject) => {
      this.paused = { resolve, reject };
      this.pausedAt = performance.now();
      this.driver?.resolve({ topic, share, answer });
    });
}

function checkTopics(topic: string, others: readonly { topic: string }[]): void {
  const stray = others.find((other) => other.topic !== topic);
  if (stray) throw new Error(`The blocks have parted ways: one is at "${topic}" and another at "${stray.topic}".`);
}

/**
 * Runs a worker's routines in turn, each up to its next collective, so that one block at a time fills the cache.
 * Subtotals then go up the tree of workers, and the reply comes down it. On worker 0, the first routine is the root's.
 */
export async function runInLockstep(
  { worker, starts }: Seat,
  inbox: Inbox,
  routines: readonly Routine[],
): Promise<BusySeconds> {
  const busy: BusySeconds = { root: 0, blocks: 0 };
  async function timed<Result>(atRoot: boolean, work: () => Awaitable<Result>): Promise<Result> {
    const began = performance.now();
    const result = await work();
    busy[atRoot ? 'root' : 'blocks'] += (performance.now() - began) / 1000;
    return result;
  }
  const { parent, children } = familyOf(worker, starts.length - 1);
  const coroutines = routines.map((routine) => new Coroutine(routine));
  try {
    for (let reply = END.share, topic = ''; topic !== END.topic; ) {
      const stops: Stop[] = [];
      for (const [k, coroutine] of coroutines.entries())
        stops.push(await timed(worker === 0 && k === 0, () => coroutine.advance(reply)));
      topic = stops[0].topic;
      checkTopics(topic, stops);
      const root = parent === undefined ? stops.shift() : undefined;
      const first = starts[worker];
      const sum = (parts: readonly Subtotal[]): readonly Subtotal[] => condense(parts, 0, starts[starts.length - 1]);
      let parts = await timed(false, () =>
        sum(stops.map(({ share }, k) => ({ from: first + k, to: first + k + 1, share }))),
      );
      for (const child of children) {
        const letter = await inbox.receive<{ topic: string; parts: Subtotal[] }>(`up ${child}`);
        checkTopics(topic, [letter]);
        parts = await timed(worker === 0, () => sum([...parts, ...letter.parts]));
      }
      if (root) {
        const total = addShares(root.share, parts[0].share);
        reply = await timed(true, () => root.answer?.(total) ?? total);
      } else {
        inbox.send(parent as number, `up ${worker}`, { topic, parts });
        reply = await inbox.receive<Share>('down');
      }
      for (const child of children.toReversed()) inbox.send(child, 'down', reply);
      // A pool may send its letters off in a microtask, which is part of the collective and not of the next work.
      await Promise.resolve();
    }
    return busy;
  } catch (error) {
    await Promise.all(coroutines.map((coroutine) => coroutine.cancel(error)));
    throw error;
  }
}
