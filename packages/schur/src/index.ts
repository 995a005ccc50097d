export { type AutoOptions, auto } from './auto.js';
export { schurAmongPeers } from './peers/factory.js';
export { type SchurOptions, schur } from './schur/factory.js';
export { type SchwarzFactory, type SchwarzOptions, schwarz } from './schwarz/factory.js';
export type { SchwarzReport } from './schwarz/solver.js';
