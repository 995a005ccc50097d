import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { solve } from 'optigraph';
import { afterAll, expect, test } from 'vitest';
import { declared, plants, poolInThread, whole } from './plants.js';

const folder = mkdtempSync(join(tmpdir(), 'optigraph-checkpoint-'));
afterAll(() => rmSync(folder, { recursive: true }));
const blocks = plants('', 'copy', 'profit');
/** Version 1, of `blocks` after 4 iterations. Every later release must read it. */
const sample = fileURLToPath(new URL('./fixtures/plants-v1.checkpoint', import.meta.url));

test.each([
  ['declared blocks', () => declared(blocks).model, (count) => ({ pool: poolInThread(count) })],
  ['a whole graph', () => whole(blocks).graph, () => ({})],
  ['a reformulated graph', () => whole(plants('kink', '')).graph, () => ({})],
])('a solve of %s goes on where it stopped', async (name, model, workers) => {
  const path = join(folder, name);
  const files = { checkpoint: path, resume: path };
  const unbroken = await solve(model(), workers(1));
  const first = await solve(model(), { ...workers(3), ...files, maxIterations: 4 });
  const second = await solve(model(), { ...workers(2), ...files });
  expect([first.status, second.status]).toEqual(['iterationLimit', 'optimal']);
  for (const key of ['objective', 'primalInfeasibility', 'dualInfeasibility', 'barrier'])
    expect(second.history[0][key]).toBeCloseTo(first.history[4][key], 6);
  expect(second.iterations).toBeLessThan(unbroken.iterations);
  expect(second.objective / unbroken.objective).toBeCloseTo(1, 7);
  expect(readdirSync(folder).filter((file) => file.endsWith('.part'))).toEqual([]);
});

test('the sample of version 1 is read', async () => {
  const lines = [];
  const result = await solve(declared(blocks).model, { threads: 1, resume: sample, log: (line) => lines.push(line) });
  expect(lines).toContain(`Resuming from ${sample}, which was saved after 4 iterations.`);
  expect(result.objective / (await solve(whole(blocks).graph)).objective).toBeCloseTo(1, 7);
});

test.each([
  [plants('', 'copy'), 'it has 3 declared blocks, not 2'],
  [plants('', '', 'profit'), 'in "s1", it has 7 variables and 5 constraints, not 6 and 4'],
  [
    blocks.with(2, { name: 's2', data: { ...blocks[2].data, demand: 6.001 } }),
    'in "s2", a bound or right-hand side differs',
  ],
  [blocks.with(0, { name: 's0', data: { ...blocks[0].data, price: 20.001 } }), 'in "s0", the objective differs'],
])('a checkpoint of another model is refused (%#)', async (others, reason) => {
  await expect(solve(declared(others).model, { pool: poolInThread(2), resume: sample })).rejects.toThrow(
    `The checkpoint ${sample} is of another model: ${reason}.`,
  );
});

test('a checkpoint that is cut short or changed anywhere is refused by name', async () => {
  const [bytes, resume, { model }] = [readFileSync(sample), join(folder, 'damaged'), declared(blocks)];
  for (let at = 0; at < bytes.length; at += at < 40 ? 3 : 151) {
    for (const damaged of [bytes.subarray(0, at), bytes.with(at, bytes[at] ^ 4)]) {
      writeFileSync(resume, damaged);
      await expect(solve(model, { threads: 1, resume })).rejects.toMatchObject({
        name: 'ParseError',
        message: expect.stringContaining(resume),
      });
    }
  }
});

test('a path that cannot be used is refused at once', async () => {
  const { graph } = whole(blocks);
  await expect(solve(graph, { resume: join(folder, 'absent') })).rejects.toThrow('Cannot read the checkpoint');
  await expect(solve(graph, { checkpoint: join(folder, 'absent', 'file') })).rejects.toThrow(
    'Cannot write the checkpoint',
  );
  await expect(solve(whole(plants('integer')).graph, { checkpoint: join(folder, 'file') })).rejects.toThrow('integer');
});
