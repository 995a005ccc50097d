export type { MpiTraffic } from './endpoint.js';
export type { MpiOptions, MpiPool } from './mpi-pool.js';
export { createMpiPool } from './mpi-pool.js';
