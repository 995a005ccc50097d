/** The usual build, which bundles HiGHS's loader into the worker. Its binary goes beside it, to be found by URL. */
import { copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import '../../../scripts/build-package.js';

const binary: string = createRequire(import.meta.url).resolve('highs/runtime');
copyFileSync(binary, 'dist/highs.wasm');
// Under a name with "license" in it, packing would take it for the package's own and leave that out.
copyFileSync(join(dirname(binary), '../LICENSE'), 'dist/NOTICES.txt');
