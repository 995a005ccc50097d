import { deserialize } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { WorkerError } from '@optigraph/core';
import { type CourierData, encode, type Membership, type Notice, type Order } from './messages.js';

/** What has passed between rank 0 and the other ranks. */
export interface MpiTraffic {
  /** Calls and replies together. */
  messages: number;
  bytesSent: number;
  bytesReceived: number;
  /** The time that rank 0 spent packing and unpacking them. */
  packingSeconds: number;
}

export function noTraffic(): MpiTraffic {
  return { messages: 0, bytesSent: 0, bytesReceived: 0, packingSeconds: 0 };
}

/** The longest that the main thread waits for the courier to take its letters. */
const handOverMilliseconds: number = 2;

/** The main thread's side of the courier. */
export class Endpoint {
  readonly traffic: MpiTraffic = noTraffic();
  readonly joined: Promise<Membership>;
  /** Resolves when MPI has ended, with the reason if that was a failure. */
  readonly ended: Promise<string | undefined>;
  readonly #thread: Worker;
  readonly #data: CourierData;
  #holds: number = 0;
  #handingOver: boolean = false;

  /** `onJoin` returns the receiver of all messages, which may follow at once. */
  constructor(
    settings: Pick<CourierData, 'library' | 'timeoutSeconds'>,
    onJoin: (membership: Membership) => (peer: number, message: unknown) => void,
  ) {
    const flag = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));
    this.#data = { ...settings, doorbell: flag(), served: flag(), busy: flag(), done: flag() };
    // The courier needs none of Node's flags, and some, such as --input-type, would stop it.
    this.#thread = new Worker(new URL('./courier.worker.js', import.meta.url), {
      workerData: this.#data,
      execArgv: [],
    });
    let receive: (peer: number, message: unknown) => void;
    let join: (membership: Membership) => void;
    this.ended = new Promise((resolve) => {
      this.#thread.on('exit', () => resolve(undefined));
      this.#thread.on('error', (error) => resolve(`The MPI job failed: ${error.message}`));
      this.#thread.on('message', (notice: Notice) => {
        if (notice.kind === 'parcel') {
          this.#markBusy();
          receive(notice.peer, this.#unpack(notice.bytes));
        } else if (notice.kind === 'joined') {
          receive = onJoin(notice);
          join(notice);
        } else resolve(notice.message);
      });
    });
    this.joined = new Promise((resolve, reject) => {
      join = resolve;
      this.ended.then((reason) => reject(new WorkerError(reason)));
    });
  }

  send(peer: number, message: unknown): void {
    const start = performance.now();
    const bytes = encode(message);
    this.traffic.bytesSent += bytes.length;
    this.#markBusy();
    this.#order({ peer, bytes }, [bytes.buffer]);
    this.#count(start);
    if (!this.#handingOver) queueMicrotask(() => this.#handOver());
    this.#handingOver = true;
  }

  /** The courier keeps the process alive while the changes add up to more than 0. */
  hold(change: number): void {
    this.#holds += change;
    if (this.#holds > 0) this.#thread.ref();
    else this.#thread.unref();
  }

  async stop(): Promise<void> {
    this.hold(1);
    this.#order('stop');
    await this.ended;
    this.hold(-1);
  }

  /** For a process that is exiting, and can await nothing. */
  stopNow(): void {
    this.#order('stop');
    Atomics.wait(this.#data.done, 0, 0, 2000 * this.#data.timeoutSeconds);
  }

  #order(order: Order, transfer: ArrayBuffer[] = []): void {
    this.#thread.postMessage(order, transfer);
    this.#ring();
  }

  #ring(): void {
    Atomics.add(this.#data.doorbell, 0, 1);
    Atomics.notify(this.#data.doorbell, 0);
  }

  /** Lends the core to the courier. If this thread went on computing, its letters would wait out its time slice. */
  #handOver(): void {
    const { doorbell, served } = this.#data;
    this.#handingOver = false;
    const seen = Atomics.load(served, 0);
    if (seen !== Atomics.load(doorbell, 0)) Atomics.wait(served, 0, seen, handOverMilliseconds);
  }

  #markBusy(): void {
    const { busy } = this.#data;
    if (Atomics.exchange(busy, 0, 1) === 1) return;
    setImmediate(() => {
      Atomics.store(busy, 0, 0);
      this.#ring();
    });
  }

  #unpack(bytes: Uint8Array): unknown {
    const start = performance.now();
    const message: unknown = deserialize(bytes);
    this.traffic.bytesReceived += bytes.length;
    this.#count(start);
    return message;
  }

  #count(start: number): void {
    this.traffic.messages++;
    this.traffic.packingSeconds += (performance.now() - start) / 1000;
  }
}
