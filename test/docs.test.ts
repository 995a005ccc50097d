import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchers } from '../packages/mpi/test/launchers.js';
import { hasMumps } from '../packages/mumps/test/available.js';
import { compileAsUser, typeErrors } from '../scripts/compiler.js';
import { pages, programsOf } from '../scripts/markdown.js';
import { root } from '../scripts/workspace.js';

const folder = mkdtempSync(join(tmpdir(), 'optigraph-docs-'));
const examples = pages.flatMap((page) =>
  programsOf(page).map((source, index) => {
    const name = `${relative(root, page)}, example ${index + 1}`;
    return { name, source, stem: join(folder, name.replace(/\W+/g, '-'), 'example') };
  }),
);

beforeAll(() => {
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  for (const { source, stem } of examples) {
    mkdirSync(dirname(stem));
    writeFileSync(`${stem}.ts`, source);
    writeFileSync(`${stem}.js`, transformSync(source, { loader: 'ts' }).code);
  }
});
afterAll(() => rmSync(folder, { recursive: true }));

test('the examples in the manual pass the type checker', () => {
  const files = examples.map(({ stem }) => `${stem}.ts`);
  const options = { skipLibCheck: true, types: ['node'], typeRoots: [join(root, 'node_modules/@types')] };
  expect(files.length).toBeGreaterThan(0);
  expect(typeErrors(compileAsUser(files, options))).toEqual([]);
});

test.concurrent.for(examples)('$name runs', async ({ source, stem }, { expect, skip }) => {
  skip(source.includes('@optigraph/mumps') && !hasMumps, 'needs libmumps-seq-dev');
  if (source.includes('@optigraph/mpi')) {
    skip(launchers.length === 0, 'needs mpich or openmpi-bin');
    const { code, output } = await launchers[0].launch(2, [`${stem}.js`]);
    expect(code, output).toBe(0);
  } else {
    const run = promisify(execFile)(process.execPath, [`${stem}.js`], { cwd: dirname(stem), timeout: 100_000 });
    await expect(run).resolves.toMatchObject({ stderr: '' });
  }
});
