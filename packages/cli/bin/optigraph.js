#!/usr/bin/env node
await (await import('../dist/index.js')).main();
