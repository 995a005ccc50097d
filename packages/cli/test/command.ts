import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const command = fileURLToPath(new URL('../bin/optigraph.js', import.meta.url));

/** Minimize x² + y² subject to x + y = 3 and the given bounds of x. With x ≥ 2 the optimum is 5, at (2, 1). */
export const smallModel = (xBounds = '2 2', yBounds = '3') =>
  ['g3 1 1 0', ' 2 1 1 0 1', ' 0 1', ' 0 0', ' 0 2 0', ' 0 0 0 1', ' 0 0 0 0 0', ' 2 2', ' 0 0', ' 0 0 0 0 0']
    .concat('C0|n0|O0 0|o0|o5|v0|n2|o5|v1|n2|r|4 3|b'.split('|'), xBounds, yBounds)
    .concat('k1|1|J0 2|0 1|1 1|G0 2|0 0|1 0|'.split('|'))
    .join('\n');

/** A folder with the given files, for the length of one test. */
export function workspace(files: Record<string, string | Uint8Array> = { 'model.nl': smallModel() }) {
  const folder = mkdtempSync(join(tmpdir(), 'optigraph-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return {
    folder,
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
    run: (line: string, env: SpawnSyncOptions['env'] = {}) =>
      spawnSync(command, line.split(' '), { cwd: folder, encoding: 'utf8', env: { ...process.env, ...env } }),
  };
}
