export { denseLdl, ldl } from './ldl.js';
export { checkPattern } from './matrix/check.js';
export { readMatrixMarket, writeMatrixMarket } from './matrix/matrix-market.js';
export type { SymmetricMatrix } from './matrix/symmetric-matrix.js';
export { fromTriplets, multiply } from './matrix/symmetric-matrix.js';
export { minimumDegree } from './minimum-degree.js';
export type { DenseLdlOptions, LdlOptions } from './solver/options.js';
