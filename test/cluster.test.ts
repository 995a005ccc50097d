import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildControl, buildPid } from '@optigraph/examples';
import { createPool, solve, WorkerError } from 'optigraph';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchers } from '../packages/mpi/test/launchers.js';

const command = fileURLToPath(new URL('../packages/cli/bin/optigraph.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'optigraph-cluster-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe.runIf(launchers.length > 0)('gas with 5 scenarios', () => {
  // Three whole solves are left to CI.
  const [limit, exitCode] = process.env.CI === 'true' ? ['max_iter=3000', 0] : ['max_iter=6', 1];
  const gas = (name: string) => [
    command,
    'example',
    'gas',
    '--scenarios',
    '5',
    limit,
    '--output',
    join(folder, `${name}.csv`),
  ];
  const iterates = (log: string) => log.split('\n').filter((line) => /^\s*\d/.test(line));
  const values = (name: string) => readFileSync(join(folder, `${name}.csv`));
  let onThreads: string[];
  beforeAll(() => {
    onThreads = iterates(
      spawnSync(process.execPath, [...gas('threads'), '--threads', '2'], { encoding: 'utf8' }).stdout,
    );
  });

  test.each(launchers)('takes the same iterates on 3 ranks of $name as on threads', async ({ name, launch }) => {
    const { code, stdout, output } = await launch(3, [...gas(name), '--mpi']);
    expect(code, output).toBe(exitCode);
    expect(stdout).toContain(`MPI ranks: 3, through ${name}`);
    expect(onThreads.length).toBeGreaterThan(6);
    expect(iterates(stdout)).toEqual(onThreads);
    expect(values(name).equals(values('threads'))).toBe(true);
  });
});

// Ten processes are left to CI.
test.runIf(process.env.CI === 'true').each(launchers)(
  'ranks of $name pass subtotals among themselves, and a builder that throws ends the job',
  async ({ launch }) => {
    // From the tenth rank on, a subtotal goes to a rank other than 0.
    const script = `import { createMpiPool } from '@optigraph/mpi';
    import { declareBlocks, OptiGraph, solve } from 'optigraph';
    const pool = await createMpiPool();
    const graph = new OptiGraph();
    const shared = graph.addNode('n').addVariable('x');
    const builder = 'data:text/javascript,export default (graph, x, a) => void graph.minimize(x) || graph.minimize\\x60(\\x24{x} - \\x24{a.at})^2\\x60';
    const model = (last) => declareBlocks(graph, { builder, shared,
      blocks: Array.from({ length: 10 }, (_, k) => ({ name: 's' + k, data: k < 9 ? { at: k } : last })) });
    console.log('x', (await solve(model({ at: 9 }), { pool })).value(shared).toFixed(6));
    await solve(model(null), { pool });`;
    const { code, output } = await launch(10, ['--input-type=module', '-e', script]);
    expect(output).toContain('x 4.000000');
    expect(output).toContain('The builder failed on block "s9"');
    expect(code).toBeGreaterThan(0);
  },
);

const killer =
  'data:text/javascript,export default () => ({ exit: () => process.exit(9), kill: () => process.kill(process.pid, 9) })';

test.each(launchers)('a rank of $name that is killed during a solve ends the job', async ({ launch }) => {
  const script = `import { buildPid } from '@optigraph/examples';
    import { createMpiPool } from '@optigraph/mpi';
    import { solve } from 'optigraph';
    const pool = await createMpiPool();
    const victim = await pool.start(1, '${killer}');
    const onIteration = ({ iteration }) => void (iteration === 2 && victim.call('kill'));
    console.log('status', (await solve(buildPid().graph, { linearSolver: 'schur', pool, onIteration })).status);`;
  const { code, output } = await launch(2, ['--input-type=module', '-e', script]);
  expect(output).toMatch(/BAD TERMINATION|rank 1 .* signal 9/);
  expect(output).not.toContain('status optimal');
  expect(code).toBeGreaterThan(0);
});

test.each([
  ['blocks', 'schur', () => buildPid()],
  ['vector work', 'ldl', () => buildControl({ steps: 14_000 })],
])('a worker thread that is killed during a solve fails it, if it has %s', async (_, linearSolver, build) => {
  const pool = createPool(2);
  const victim = await pool.start(1, killer);
  const onIteration = ({ iteration }: { iteration: number }) =>
    void (iteration === 2 && victim.call('exit').catch(() => {}));
  const error = await solve(build().graph, { linearSolver, pool, onIteration }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(WorkerError);
  expect(error.message).toContain('Worker thread 1 died');
  await pool.dispose();
});
