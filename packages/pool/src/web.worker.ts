import { createServer, type Server } from './server.js';
import { trimViews } from './trim-views.js';

const server: Server = createServer((message) => postMessage(trimViews(message)));
addEventListener('message', (event) => server.receive(event.data));
// A page hears of a worker's trouble only through uncaught errors.
addEventListener('messageerror', () => {
  throw new Error('a call could not be read');
});
globalThis.close = (): void => reportError(new Error('it closed itself'));
