export type { DerivativeCheckOptions, DerivativeMismatch } from './model/derivative-check.js';
export { checkDerivatives } from './model/derivative-check.js';
export type { OptionSpec } from './option-table.js';
export { ipmOptionNames, ipmOptions } from './option-table.js';
export type { IpmOptions, IpmResources, IpmSettings, IterationInfo } from './options.js';
export type { NlpSensitivity } from './sensitivity.js';
export { InteriorPointSolver, solveNlp } from './solver.js';
