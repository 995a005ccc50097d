export type { ConformanceCheck, ConformanceOptions } from './conformance/suite.js';
export { conformanceChecks } from './conformance/suite.js';
