import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { conformanceChecks } from '@optigraph/core/conformance';
import { mumps } from '@optigraph/mumps';
import { createPool } from '@optigraph/pool';
import { auto } from '@optigraph/schur';
import { transformSync } from 'esbuild';
import { ldl, schur, schwarz } from 'optigraph';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { hasMumps } from '../packages/mumps/test/available.js';

const pool = createPool(2);
afterAll(() => pool.dispose());

const withMumps = () => ({
  mumps: mumps(),
  'schur over mumps': schur({ blockSolver: mumps() }),
  'schwarz over mumps': schwarz({ blockSolver: mumps() }),
});
const factories = { ldl: ldl(), auto: auto(), schur: schur(), schwarz: schwarz(), ...(hasMumps ? withMumps() : {}) };

describe.each(Object.entries(factories))('%s on two threads', (_, factory) => {
  test.each(conformanceChecks(factory, { pool }))('$name', ({ run }) => run());
});

test('the custom solver of the manual conforms, and solves alone and on threads', () => {
  // Inside node_modules, so that the files find the packages and Git does not find the files.
  const folder = mkdtempSync(fileURLToPath(new URL('../node_modules/.manual-', import.meta.url)));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const page = readFileSync(new URL('../docs/linear-solvers.md', import.meta.url), 'utf8');
  for (const [, name, code] of page.matchAll(/```ts[^\n]*\n\/\/ ([\w-]+)\.ts\n(.*?)```/gs)) {
    writeFileSync(join(folder, `${name}.js`), transformSync(code, { loader: 'ts' }).code);
  }
  const run = (file: string) => execFileSync(process.execPath, [file], { cwd: folder, encoding: 'utf8' });
  expect(run('check.js')).toContain('passed: can be made again from its module');
  expect(run('use.js')).toBe('optimal 3.0000\n'.repeat(2));
});
