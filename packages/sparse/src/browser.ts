import { script } from './generated/script.js';
import { provideScript } from './kernel/instantiate.js';

export * from './api.js';

// A browser cannot load a module within a call, and a page that forbids WebAssembly forbids `eval` too.
provideScript(() => script);
