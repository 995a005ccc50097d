export { localFactory as default } from './solver/factory.js';
