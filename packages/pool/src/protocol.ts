import type { ErrorRecord } from './error-record.js';

/** What the pool asks of a worker. An object is known by the `id` of the request that started it. */
export type Task =
  | { readonly kind: 'start'; readonly moduleUrl: string; readonly argument: unknown }
  | { readonly kind: 'call'; readonly object: number; readonly method: string; readonly args: unknown[] }
  | { readonly kind: 'dispose'; readonly object: number };

export interface Request {
  readonly id: number;
  readonly task: Task;
}

export interface Reply {
  readonly id: number;
  readonly value?: unknown;
  readonly error?: ErrorRecord;
}

/** A message from one worker to another. A link that cannot deliver it takes it to the pool, which passes it on. */
export interface Letter {
  readonly to: number;
  readonly address: string;
  readonly message: unknown;
}

/** The worker for which a message is meant, if it is a letter between workers. */
export function recipientOf(message: unknown): number | undefined {
  return (message as Partial<Letter>).to;
}

/** The pool's end of its connection to one worker. Messages are plain data and typed arrays, and keep their order. */
export interface Link {
  /** Throws if the message cannot be sent; the link stays usable. */
  send(message: unknown): void;
  /** Told whether replies are awaited, so that an idle link need not keep the process alive. */
  setBusy?(busy: boolean): void;
  close(): Promise<void>;
}

/** What a link tells its pool. */
export interface LinkListener {
  receive(message: unknown): void;
  /** The worker is gone for good. The calls that it owes, and all later ones, reject with this message. */
  fail(message: string): void;
}

/** Opens the link to a worker, without waiting for it to start. */
export type Connect = (worker: number, listener: LinkListener) => Link;
