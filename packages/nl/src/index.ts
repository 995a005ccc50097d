export { concatenate } from './bytes/encoding.js';
export { type NlModel, type NlReadOptions, readNl } from './read/read-nl.js';
export { readSol, type SolFile } from './read/read-sol.js';
export type { Suffix } from './suffix.js';
export { type NlFiles, type NlWriteOptions, writeNl } from './write/write-nl.js';
export { type SolAnswer, type SolOptions, solveCode, writeSol } from './write/write-sol.js';
