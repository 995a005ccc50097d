/**
 * Builds the package in the working directory.
 *
 * - Each `./dist/NAME.js` in the manifest's `exports` is bundled from `src/NAME.ts`, with dependencies left as
 *   imports. Few files make a quick start.
 * - Each `src/NAME.worker.ts` becomes `dist/NAME.worker.js` with its dependencies inside. A bundler copies the target
 *   of `new URL(…, import.meta.url)` as it is, so a module that workers load by URL can import no package.
 * - The type checker writes the declarations, unless `--no-types` is given.
 */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type BuildOptions, build } from 'esbuild';

const manifest: { exports: unknown } = JSON.parse(readFileSync('package.json', 'utf8'));
const exported: string[] = [...JSON.stringify(manifest.exports).matchAll(/\.\/dist\/([\w./-]+)\.js/g)].map(
  (match) => `src/${match[1]}.ts`,
);
const workers: string[] = readdirSync('src')
  .filter((file) => file.endsWith('.worker.ts'))
  .map((file) => `src/${file}`);
const common: BuildOptions = { bundle: true, format: 'esm', target: 'es2022', outdir: 'dist', outbase: 'src' };

await build({
  ...common,
  entryPoints: [...new Set(exported)],
  platform: 'neutral',
  packages: 'external',
  splitting: true,
});
await build({ ...common, entryPoints: workers, external: ['node:*', 'koffi'] });

if (!process.argv.includes('--no-types')) {
  const compiler: string = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  process.exitCode = spawnSync(process.execPath, [compiler], { stdio: 'inherit' }).status ?? 1;
}
