/**
 * Builds the package in the working directory.
 *
 * - Each `./dist/NAME.js` in the manifest's `exports` is bundled from `src/NAME.ts`, with dependencies left as
 *   imports. Few files make a quick start.
 * - Each `src/NAME.worker.ts` becomes `dist/NAME.worker.js` with its dependencies inside. A bundler copies the target
 *   of `new URL(…, import.meta.url)` as it is, so a module that workers load by URL can import no package.
 * - Each `src/NAME.lazy.ts` becomes `dist/NAME.cjs`, which Node can load within a call.
 * - Whatever an earlier build left in `dist` is removed.
 * - The command is bundled again, since it holds a copy of the packages.
 * - The type checker runs last, unless `--no-types` is given.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { declare } from './declarations.js';

const manifest: { name: string; exports: unknown } = JSON.parse(readFileSync('package.json', 'utf8'));

function exportedSources(extension: string): string[] {
  const targets = JSON.stringify(manifest.exports).matchAll(new RegExp(`\\./dist/([\\w/-]+)\\.${extension}`, 'g'));
  return [...new Set([...targets].map((match) => `src/${match[1]}.ts`))];
}

async function bundle(options: BuildOptions): Promise<[string, string][]> {
  const common = { bundle: true, format: 'esm', target: 'es2022', outdir: 'dist', outbase: 'src' } as const;
  const { outputFiles } = await build({ ...common, ...options, write: false });
  return outputFiles.map(({ path, text }) => [path, text]);
}

function sourcesEndingIn(ending: string): string[] {
  return readdirSync('src').flatMap((file) => (file.endsWith(ending) ? `src/${file}` : []));
}

const lazy: [string, string][] = await bundle({ entryPoints: sourcesEndingIn('.lazy.ts'), format: 'cjs' });
const outputs: Map<string, string> = new Map([
  ...(await bundle({ entryPoints: exportedSources('js'), platform: 'neutral', packages: 'external', splitting: true })),
  ...(await bundle({ entryPoints: sourcesEndingIn('.worker.ts'), external: ['node:*', 'koffi'] })),
  ...lazy.map(([path, text]): [string, string] => [path.replace(/lazy\.js$/, 'cjs'), text]),
]);
for (const [source, text] of declare(exportedSources('d\\.ts'))) {
  outputs.set(resolve(source.replace(/^src\/(.*)\.ts$/, 'dist/$1.d.ts')), text);
}

for (const [path, text] of outputs) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
for (const file of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
  const path = resolve('dist', file);
  if (!outputs.has(path) && statSync(path).isFile()) rmSync(path);
}

// Turborepo builds the command after the packages in it. After a build by hand, its copy of this one would be stale.
const command: URL = new URL('../packages/cli/', import.meta.url);
const builtByHand: boolean = !process.env.TURBO_HASH && existsSync(new URL('dist/launch.cjs', command));
if (manifest.name === '@optigraph/cli' || builtByHand) await import(new URL('scripts/bundle.ts', command).href);

if (!process.argv.includes('--no-types')) {
  const compiler: string = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  process.exitCode = spawnSync(process.execPath, [compiler], { stdio: 'inherit' }).status ?? 1;
}
