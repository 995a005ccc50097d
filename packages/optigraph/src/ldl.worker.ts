export { ldlWithDissection as default } from './sparse-solver.js';
