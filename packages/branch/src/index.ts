export type { ContinuousOptions, ContinuousSolver, Helper, SearchOptions, SearchResources } from './contracts.js';
export { createHelper } from './node/node-solver.js';
export { solveInteger } from './solve-integer.js';
