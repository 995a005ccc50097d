export { createLinkedPool } from './linked-pool.js';
export type { Connect, Link, LinkListener } from './protocol.js';
export { recipientOf } from './protocol.js';
export type { Server } from './server.js';
export { createServer } from './server.js';
