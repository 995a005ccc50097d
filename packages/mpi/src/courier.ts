import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Communicator, Transfer } from './communicator.js';
import type { CourierData, Notice, Order } from './messages.js';

const tags: Readonly<Record<'parcel' | 'heartbeat' | 'goodbye', number>> = { parcel: 1, heartbeat: 2, goodbye: 3 };
const token: Uint8Array<ArrayBuffer> = new Uint8Array(new ArrayBuffer(1));

/**
 * MPI's blocking calls spin, so the courier polls and sleeps. It sleeps for a small share of the time that nothing has
 * happened: that bounds the delay relative to the work, and an idle rank wakes up rarely. While the main thread is
 * busy, nobody would read a message, and polls would only take its core.
 */
function sleepMilliseconds(quietMilliseconds: number, transferring: boolean, busy: boolean): number {
  const longest = transferring ? 0.2 : 10;
  return busy ? longest : Math.min(longest, Math.max(0.02, quietMilliseconds / 50));
}

/**
 * Carries one rank's messages on a thread of its own, so that transfers and heartbeats go on while the rank computes.
 * Parcels go between any two ranks. Heartbeats and goodbyes go between rank 0 and each other rank, and a goodbye is the
 * last message in either direction.
 */
export class Courier {
  readonly #world: Communicator;
  readonly #port: MessagePort;
  readonly #data: CourierData;
  /** When each peer that has not said goodbye was last heard from. */
  readonly #lastHeard: Map<number, number> = new Map();
  readonly #peers: number[];
  readonly #receives: Transfer[] = [];
  #sends: Transfer[] = [];
  #stopping: boolean = false;
  /** Milliseconds, leaving out long gaps: a job that was suspended as a whole has lost no rank. */
  #clock: number = 0;
  #lastActivity: number = 0;
  #lastHeartbeat: number = 0;

  constructor(world: Communicator, port: MessagePort, data: CourierData) {
    this.#world = world;
    this.#port = port;
    this.#data = data;
    this.#peers = world.rank > 0 ? [0] : Array.from({ length: world.size - 1 }, (_, k) => k + 1);
    for (const peer of this.#peers) this.#lastHeard.set(peer, 0);
  }

  /** Returns once every peer has said goodbye. Throws if one falls silent. */
  run(): void {
    const { doorbell, served, busy } = this.#data;
    let previous = performance.now();
    for (;;) {
      const rings = Atomics.load(doorbell, 0);
      const now = performance.now();
      this.#clock += Math.min(now - previous, 100);
      previous = now;
      this.#takeOrders();
      if (Atomics.exchange(served, 0, rings) !== rings) {
        Atomics.notify(served, 0);
        this.#lastActivity = this.#clock;
      }
      this.#receive();
      this.#sends = this.#sends.filter((send) => !this.#world.isComplete(send));
      if (this.#stopping && this.#lastHeard.size === 0 && this.#sends.length === 0) return;
      this.#checkPulse();
      const transferring = this.#sends.length + this.#receives.length > 0;
      const sleep = sleepMilliseconds(this.#clock - this.#lastActivity, transferring, Atomics.load(busy, 0) === 1);
      Atomics.wait(doorbell, 0, rings, sleep);
    }
  }

  #takeOrders(): void {
    while (!this.#stopping) {
      const order: Order | undefined = receiveMessageOnPort(this.#port)?.message;
      if (!order) return;
      if (order === 'stop') this.#stop();
      else this.#sends.push(this.#world.startSend(order.peer, tags.parcel, order.bytes));
    }
  }

  #receive(): void {
    for (let next = this.#world.startReceive(); next; next = this.#world.startReceive()) {
      this.#receives.push(next);
      if (this.#lastHeard.has(next.peer)) this.#lastHeard.set(next.peer, this.#clock);
      if (next.tag === tags.parcel) this.#lastActivity = this.#clock;
    }
    while (this.#receives.length > 0 && this.#world.isComplete(this.#receives[0])) {
      const { peer, tag, bytes } = this.#receives.shift() as Transfer;
      if (tag === tags.parcel) this.#port.postMessage({ kind: 'parcel', peer, bytes } satisfies Notice, [bytes.buffer]);
      if (tag !== tags.goodbye) continue;
      this.#lastHeard.delete(peer);
      this.#stop();
    }
  }

  #checkPulse(): void {
    const { timeoutSeconds } = this.#data;
    if (this.#clock - this.#lastHeartbeat < (1000 * timeoutSeconds) / 6) return;
    this.#lastHeartbeat = this.#clock;
    if (!this.#stopping) this.#broadcast(tags.heartbeat);
    if (this.#stopping && this.#lastHeard.size === 0 && this.#clock - this.#lastActivity > 1000 * timeoutSeconds) {
      throw new Error(`rank ${this.#sends[0].peer} ended before it took its last message`);
    }
    for (const [peer, heard] of this.#lastHeard) {
      if (this.#clock - heard <= 1000 * timeoutSeconds) continue;
      throw new Error(`rank ${peer} has died or cannot be reached, for it was silent for ${timeoutSeconds} s`);
    }
  }

  #stop(): void {
    if (!this.#stopping) this.#broadcast(tags.goodbye);
    this.#stopping = true;
  }

  #broadcast(tag: number): void {
    for (const peer of this.#peers) this.#sends.push(this.#world.startSend(peer, tag, token));
  }
}
