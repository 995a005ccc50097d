export { script } from './generated/script.js';
