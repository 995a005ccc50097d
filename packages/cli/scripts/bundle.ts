/**
 * Bundles the command with the built packages that it uses, for a quick start. V8 can keep the compiled code of a
 * script but not of an ES module, so `dist/bundle/command.js` is one function, which `dist/launch.cjs` calls.
 * Its first line is a comment with its digest.
 *
 * A package finds its worker modules and `.cjs` files beside itself. So each has a folder in `dist/bundle`, with copies of them.
 */
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin, transform } from 'esbuild';
import { leftOut } from './left-out.js';

const directory: string = fileURLToPath(new URL('..', import.meta.url));
const bundleFolder: string = join(directory, 'dist/bundle');

/** How esbuild writes `import(…)` for a target without it. A script with cached code cannot import by itself. */
const LOWERED_IMPORT = /(Promise\.resolve\(\)\.then\(\(\) => (?:\(\s*(?:\/\*.*\*\/\s*)+)?)__toESM\(require\(/g;

function copyLoadedFiles(from: string, to: string): void {
  for (const name of readdirSync(from).filter((file) => /\.(worker\.js|cjs)$/.test(file))) {
    mkdirSync(to, { recursive: true });
    copyFileSync(join(from, name), join(to, name));
  }
}

/** The licences of the third-party packages among the bundle's inputs. */
function notices(inputs: string[]): string {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return Array.from(folders, (folder) => {
    const licence = readdirSync(join(directory, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!licence) throw new Error(`${folder} has no licence file.`);
    return `${basename(folder)}\n\n${readFileSync(join(directory, folder, licence), 'utf8')}`;
  }).join('\n');
}

const relocate: Plugin = {
  name: 'relocate',
  setup(builder): void {
    builder.onLoad({ filter: /[\\/]dist[\\/][^\\/]+\.js$/ }, ({ path }) => {
      const [text, id] = [readFileSync(path, 'utf8'), basename(dirname(dirname(path)))];
      if (text.includes('import.meta.url')) copyLoadedFiles(dirname(path), join(bundleFolder, id));
      return { contents: text.replaceAll('import.meta.url', `new URL("./bundle/${id}/", distUrl).href`) };
    });
  },
};

const common = { absWorkingDir: directory, bundle: true, platform: 'node', format: 'cjs', target: 'es2022' } as const;
const { outputFiles, metafile } = await build({
  ...common,
  entryPoints: ['src/launch/bundled.ts'],
  external: leftOut,
  // The global `performance` loads a dozen of Node's modules.
  define: { 'import.meta.url': 'distUrl', 'performance.now': 'uptimeMilliseconds' },
  banner: { js: '"use strict"; const uptimeMilliseconds = () => 1000 * process.uptime();' },
  supported: { 'dynamic-import': false },
  // A package that is split into chunks imports some only for their order.
  logOverride: { 'ignored-bare-import': 'silent' },
  plugins: [relocate],
  metafile: true,
  write: false,
});
const body: string = outputFiles[0].text.replace(LOWERED_IMPORT, '$1((module) => module)(importModule(');
// The names stay, for the stack of a bug report.
const compact = await transform(
  `(function (require, importModule, distUrl, module) {${body}return module.exports;\n})`,
  {
    minifyWhitespace: true,
    lineLimit: 200,
  },
);
// A text of single bytes is read fastest. What esbuild leaves unescaped is in regular expressions.
const code: string = compact.code.replace(
  /[\x80-\uffff]/g,
  (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
);
mkdirSync(bundleFolder, { recursive: true });
writeFileSync(
  join(bundleFolder, 'command.js'),
  `//${createHash('sha256').update(code).digest('hex').slice(0, 16)}\n${code}`,
);
writeFileSync(join(bundleFolder, 'NOTICES.txt'), notices(Object.keys(Object.values(metafile.outputs)[0].inputs)));
await build({ ...common, entryPoints: ['src/launch/launch.ts'], outfile: 'dist/launch.cjs' });
