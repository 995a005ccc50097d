import { type MessagePort, parentPort } from 'node:worker_threads';
import { createServer } from './server.js';
import { trimViews } from './trim-views.js';

const port: MessagePort = parentPort as MessagePort;
port.on('message', createServer((message) => port.postMessage(trimViews(message))).receive);
// The pool cannot tell which request was lost, so the worker ends and fails them all.
port.on('messageerror', (error) => {
  throw error;
});
