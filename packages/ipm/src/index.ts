export type { DerivativeCheckOptions, DerivativeMismatch } from './problem/model/derivative-check.js';
export { checkDerivatives } from './problem/model/derivative-check.js';
export type { NlpSensitivity } from './sensitivity.js';
export type { OptionSpec } from './settings/option-table.js';
export { ipmOptionNames, ipmOptions } from './settings/option-table.js';
export type { IpmOptions, IpmResources, IpmSettings, IterationInfo, Journal } from './settings/options.js';
export { InteriorPointSolver, solveNlp } from './solver.js';
