import { type Mailbox, WorkerError } from '@optigraph/core';
import { recordError } from './error-record.js';
import { type Letter, type Reply, type Request, recipientOf } from './protocol.js';

type Methods = Record<string, unknown>;

interface Resident {
  readonly object: Methods;
  readonly moduleUrl: string;
  /** Settles once the object's latest request has been answered. */
  queue: Promise<void>;
}

/** The worker's end of a link: it keeps the objects and runs their methods. */
export interface Server {
  /** Takes a message that the pool sent through its link. The work starts in a later microtask. */
  receive(message: unknown): void;
  /** Drops the requests that have not started, and disposes of the objects that are left. */
  close(): void;
}

async function instantiate(moduleUrl: string, argument: unknown, mailbox: Mailbox): Promise<Methods> {
  let create: unknown;
  try {
    create = (await import(/* @vite-ignore */ /* webpackIgnore: true */ moduleUrl)).default;
  } catch (error) {
    const { message, code } = recordError(error);
    const advice = code === 'ERR_UNKNOWN_FILE_EXTENSION' ? '. Compile the module to JavaScript.' : '';
    throw new WorkerError(`A worker could not load ${moduleUrl}: ${message}${advice}`);
  }
  if (typeof create !== 'function') {
    throw new WorkerError(`The default export of ${moduleUrl} must be a function that returns an object.`);
  }
  const object: unknown = await create(argument, mailbox);
  if (Object(object) !== object) {
    throw new WorkerError(`The default export of ${moduleUrl} returned ${String(object)}, not an object.`);
  }
  return object as Methods;
}

function invoke({ object, moduleUrl }: Resident, name: string, args: unknown[]): unknown {
  const method = object[name];
  if (typeof method !== 'function') throw new WorkerError(`The object from ${moduleUrl} has no method "${name}".`);
  return method.apply(object, args);
}

async function release(resident: Resident): Promise<void> {
  if (resident.object.dispose) await invoke(resident, 'dispose', []);
}

/** Makes the worker's end of a link. `send` carries a message to the pool, and may throw if it cannot. */
export function createServer(send: (message: unknown) => void): Server {
  const residents = new Map<number, Resident>();
  let closed = false;
  const receivers = new Map<string, (message: unknown) => void>();
  const mailbox: Mailbox = {
    send(to: number, address: string, message: unknown): void {
      if (!closed) send({ to, address, message } satisfies Letter);
    },
    listen(address: string, receiver: (message: unknown) => void): () => void {
      receivers.set(address, receiver);
      return (): void => void receivers.delete(address);
    },
  };

  // The reply leaves before the object's next call starts, since that call may overwrite what this one returned.
  async function answer(id: number, work: () => unknown): Promise<void> {
    try {
      const value = await work();
      if (!closed) send({ id, value } satisfies Reply);
    } catch (error) {
      if (!closed) send({ id, error: recordError(error) } satisfies Reply);
    }
  }

  async function start(id: number, moduleUrl: string, argument: unknown): Promise<number> {
    residents.set(id, { object: await instantiate(moduleUrl, argument, mailbox), moduleUrl, queue: Promise.resolve() });
    if (closed) close();
    return id;
  }

  function receive(message: unknown): void {
    if (recipientOf(message) !== undefined) {
      const letter = message as Letter;
      receivers.get(letter.address)?.(letter.message);
      return;
    }
    const { id, task } = message as Request;
    if (task.kind === 'start') {
      answer(id, () => start(id, task.moduleUrl, task.argument));
      return;
    }
    const resident = residents.get(task.object) as Resident;
    if (task.kind === 'dispose') residents.delete(task.object);
    resident.queue = resident.queue.then(() =>
      answer(id, () =>
        task.kind === 'dispose' ? release(resident) : closed || invoke(resident, task.method, task.args),
      ),
    );
  }

  function close(): void {
    closed = true;
    // Nobody is left to hear of a failure.
    for (const resident of residents.values()) resident.queue.then(() => release(resident)).catch(() => {});
    residents.clear();
  }

  return { receive, close };
}
