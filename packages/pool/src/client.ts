import { type Remote, WorkerError } from '@optigraph/core';
import { recordError, reviveError } from './error-record.js';
import { type Connect, type Link, type Reply, type Request, recipientOf, type Task } from './protocol.js';

interface Pending {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Matches one worker's replies to the calls that await them. */
export class Client {
  readonly #worker: number;
  readonly #pending: Map<number, Pending> = new Map();
  readonly #link: Link | undefined;
  #nextId: number = 0;
  #failure: string | undefined;

  constructor(worker: number, connect: Connect, forward: (to: number, letter: unknown) => void) {
    this.#worker = worker;
    try {
      this.#link = connect(worker, {
        receive: (message: unknown): void => {
          const to = recipientOf(message);
          if (to === undefined) this.#settle(message as Reply);
          else forward(to, message);
        },
        fail: (message: string): void => this.#fail(message),
      });
    } catch (error) {
      this.#failure = `Worker ${worker} could not start: ${recordError(error).message}`;
    }
  }

  async start(moduleUrl: string, argument: unknown): Promise<Remote> {
    const object = await this.#request<number>({ kind: 'start', moduleUrl, argument });
    let disposal: Promise<void> | undefined;
    return {
      call: <Result>(method: string, ...args: unknown[]): Promise<Result> =>
        disposal
          ? Promise.reject(new WorkerError(`"${method}" was called on a worker's object after its dispose().`))
          : this.#request({ kind: 'call', object, method, args }),
      dispose: (): Promise<void> => {
        disposal ??= this.#request<void>({ kind: 'dispose', object }).catch((error: unknown) => {
          if (this.#failure === undefined) throw error;
        });
        return disposal;
      },
    };
  }

  deliver(letter: unknown): void {
    if (this.#failure === undefined) this.#link?.send(letter);
  }

  async close(): Promise<void> {
    this.#fail('The pool has been disposed of.');
    await this.#link?.close();
  }

  #request<Result>(task: Task): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#failure !== undefined) throw new WorkerError(this.#failure);
      const id = this.#nextId++;
      try {
        this.#link?.send({ id, task } satisfies Request);
      } catch (error) {
        throw new WorkerError(`A call could not be sent to worker ${this.#worker}: ${recordError(error).message}`);
      }
      this.#pending.set(id, { resolve, reject });
      if (this.#pending.size === 1) this.#link?.setBusy?.(true);
    });
  }

  #settle({ id, value, error }: Reply): void {
    const pending = this.#pending.get(id);
    if (!pending) return;
    this.#pending.delete(id);
    if (this.#pending.size === 0) this.#link?.setBusy?.(false);
    if (error) pending.reject(reviveError(error));
    else pending.resolve(value);
  }

  #fail(message: string): void {
    this.#failure ??= message;
    for (const { reject } of this.#pending.values()) reject(new WorkerError(this.#failure));
    if (this.#pending.size > 0) this.#link?.setBusy?.(false);
    this.#pending.clear();
  }
}
