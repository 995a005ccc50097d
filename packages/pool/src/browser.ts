import type { Pool } from '@optigraph/core';
import { checkThreadCount, createLinkedPool } from './linked-pool.js';
import type { Link, LinkListener } from './protocol.js';
import { trimViews } from './trim-views.js';

function connectWebWorker(worker: number, listener: LinkListener): Link {
  // Bundlers find the worker by exactly this form.
  const thread = new Worker(new URL('./web.worker.js', import.meta.url), { type: 'module' });
  thread.onmessage = (event: MessageEvent): void => listener.receive(event.data);
  thread.onmessageerror = (): void => listener.fail(`A reply of Web Worker ${worker} was lost.`);
  thread.onerror = (event: ErrorEvent): void => {
    event.preventDefault();
    thread.terminate();
    listener.fail(`Web Worker ${worker} died: ${event.message ?? 'its script could not be loaded'}`);
  };
  return {
    send: (message: unknown): void => thread.postMessage(trimViews(message)),
    close: async (): Promise<void> => thread.terminate(),
  };
}

/** How many threads can run at once here. */
export function availableThreads(): number {
  return (typeof Worker === 'function' && globalThis.navigator?.hardwareConcurrency) || 1;
}

/** Makes a pool of the calling thread and `size − 1` Web Workers. They share memory under cross-origin isolation. */
export function createPool(size: number = availableThreads()): Pool {
  checkThreadCount(size);
  return createLinkedPool(size, globalThis.crossOriginIsolated === true, connectWebWorker);
}

/** Does nothing: a Web Worker cannot load its script while the page's thread is busy. */
export function startThreadsEarly(_count: number): void {}
