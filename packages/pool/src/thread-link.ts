import { Worker } from 'node:worker_threads';
import type { Link, LinkListener } from './protocol.js';
import { trimViews } from './trim-views.js';

function describeDeath(worker: number, error: NodeJS.ErrnoException): string {
  if (error?.code !== 'ERR_WORKER_OUT_OF_MEMORY') return `Worker thread ${worker} died: ${error?.message ?? error}`;
  return `Worker thread ${worker} ran out of memory. Try a larger heap, as with NODE_OPTIONS=--max-old-space-size=8192.`;
}

/** Threads that were started ahead of their pool. */
const spares: Set<Worker> = new Set();

function startThread(): Worker {
  // The thread inherits Node's flags, for the sake of loaders. One of them, --input-type, forbids a file as the
  // entry point but allows a string that imports it.
  const entry = `import(${JSON.stringify(new URL('./thread.worker.js', import.meta.url).href)})`;
  return new Worker(`${entry}.catch((error) => setImmediate(() => { throw error; }))`, { eval: true });
}

export function keepSpareThreads(count: number): void {
  for (const thread of [...spares].slice(Math.max(0, count))) {
    spares.delete(thread);
    void thread.terminate();
  }
  try {
    while (spares.size < count) {
      const thread = startThread();
      const forget = (): void => void spares.delete(thread);
      spares.add(thread.once('error', forget).once('exit', forget));
      thread.unref();
    }
  } catch {
    // The pool that needs the thread tries again, and reports why it cannot start.
  }
}

export function connectThread(worker: number, listener: LinkListener): Link {
  const [thread = startThread()] = spares;
  spares.delete(thread);
  thread.on('message', listener.receive);
  thread.on('messageerror', (error) => listener.fail(`A reply of worker thread ${worker} was lost: ${error.message}`));
  thread.on('error', (error) => listener.fail(describeDeath(worker, error)));
  thread.on('exit', (code) => listener.fail(`Worker thread ${worker} died with exit code ${code}.`));
  thread.unref();
  return {
    send: (message: unknown): void => thread.postMessage(trimViews(message)),
    setBusy: (busy: boolean): void => (busy ? thread.ref() : thread.unref()),
    close: async (): Promise<void> => void (await thread.terminate()),
  };
}
