/**
 * An object that lives on a worker. Its calls run in the order in which they were made.
 *
 * Arguments and results are plain data and typed arrays. They may be copied or passed by reference, so neither side
 * changes what it was given, and the sender leaves an argument alone until the call settles. The exception is an
 * array on a `SharedArrayBuffer`, in a pool that `sharesMemory`: both sides see the same elements.
 */
export interface Remote {
  /** Rejects with what the method threw, or with a `WorkerError` if the worker died. */
  call<Result = unknown>(method: string, ...args: unknown[]): Promise<Result>;
  /** Calls the object's own `dispose`, if it has one, and forgets the object. Resolves even if the worker died. */
  dispose(): Promise<void>;
}

/** Carries messages between any two workers of a pool. Those from one sender keep their order. */
export interface Mailbox {
  /** The message is like an argument of a call. It is dropped if nobody listens at the address. */
  send(worker: number, address: string, message: unknown): void;
  /** Returns the function that stops listening. */
  listen(address: string, receive: (message: unknown) => void): () => void;
}

/**
 * Workers that keep state. Worker 0 is the calling thread. Its calls start only once the caller awaits, so a loop that
 * calls every worker and then awaits them all keeps them all busy.
 */
export interface Pool {
  /** The number of workers, the calling thread included. */
  readonly size: number;
  readonly sharesMemory: boolean;
  /**
   * Imports a module on a worker, calls its default export with `argument` and the worker's `Mailbox`, and keeps the
   * object that results.
   */
  start(worker: number, moduleUrl: string, argument?: unknown): Promise<Remote>;
  /** Ends the workers. Calls still under way reject. */
  dispose(): Promise<void>;
}
