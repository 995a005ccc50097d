export { mumps as default } from './index.js';
