import { createRequire } from 'node:module';
import { provideScript } from './kernel/instantiate.js';

export * from './api.js';

provideScript(() => createRequire(import.meta.url)('./script.cjs').script);
