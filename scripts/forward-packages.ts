/**
 * Makes the repository one self-contained package, for an install from a git URL.
 *
 * The built packages import each other by name, and npm packs no symbolic links. So each gets a stand-in in
 * `packages/node_modules`, where all of them look, that re-exports its built files.
 */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { packages, root } from './workspace.js';

const modules: string = join(root, 'packages/node_modules');
rmSync(modules, { recursive: true, force: true });

for (const { name, version, exports, directory } of packages) {
  for (const target of Object.values(exports).flatMap((conditions) => Object.values(conditions))) {
    const file = join(modules, name, target);
    const built = relative(dirname(file), join(directory, target.replace(/\.d\.ts$/, '.js')));
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `export * from '${built.replaceAll(sep, '/')}';\n`);
  }
  const manifest = { name, version, type: 'module', sideEffects: false, exports };
  writeFileSync(join(modules, name, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}
