import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readMatrixMarket } from '@optigraph/sparse';
import { expect, test } from 'vitest';
import { command, smallModel, workspace } from './command.js';

test('solve shows a readable result and writes the files asked for', () => {
  const { run, read, folder } = workspace({
    'model.nl': smallModel(),
    'model.col': '1st\n=A1\n',
    'model.row': 'sum\ncost\n',
  });
  const { status, stdout } = run(
    'solve model.nl -o a.csv -o a.json -o a.sol --report a.html --dump-kkt kkt --check-derivatives presolve=no',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Status +optimal/m);
  expect(stdout).toMatch(/^- 1st +2/m);
  expect(stdout).toContain('Derivatives that differ from finite differences: 0');
  expect(read('a.csv')).toContain("'=A1");
  expect(JSON.parse(read('a.json')).objective).toBeCloseTo(5, 6);
  expect(read('a.sol')).toContain('objno 0 0');
  expect(read('a.html')).toMatch(/^<!doctype html>/i);
  const last = readdirSync(join(folder, 'kkt')).sort().at(-1);
  expect(readMatrixMarket(read(`kkt/${last}`)).size).toBe(3);
});

test('the kinetics example fits a file, and reports its data and what they leave open', () => {
  const { run, read } = workspace({ 'data.csv': 'run;t;A\n<b>;0;8\n<b>;1;4,01\n<b>;2;1,99\n<b>;3;1\n' });
  const { fit } = JSON.parse(run('example kinetics data.csv tol=1e-9 --json --report a.html').stdout);
  expect(fit.estimates[0].value).toBeCloseTo(Math.LN2, 2);
  expect(fit.undetermined).toEqual(['rates.k2']);
  expect(read('a.html')).toMatch(/k1 = 0\.69\d* ± .*k2 is not determined.*Data and fit: &lt;b&gt;/s);
});

test('an infeasible model exits with 1 and names the constraint', () => {
  const { run } = workspace({ 'model.nl': smallModel('2 2', '2 2'), 'model.row': 'sum\ncost\n' });
  expect(run('solve model.nl')).toMatchObject({ status: 1, stdout: expect.stringMatching(/constraints:\n- sum /) });
});

test.each([
  ['solve absent.nl', 'Cannot read absent.nl'],
  ['solve model.nl --threads 0', 'whole number from 1'],
  ['solve model.nl -o absent/a.csv', 'Cannot write absent/a.csv'],
  ['solve model.nl --report model.nl', 'it is an input'],
  ['example gas --scenario 2', 'Did you mean --scenarios?'],
  ['model.nl', 'optigraph solve model.nl'],
])('bad input exits with 2: %s', (line, message) => {
  expect(workspace().run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('without MUMPS, the flag fails and the Ipopt option falls back', () => {
  const [{ run }, env] = [workspace(), { OPTIGRAPH_MUMPS_LIBRARY: '/absent.so' }];
  const { status, stdout } = run('solve model.nl --linear-solver mumps --json', env);
  expect([status, JSON.parse(stdout)]).toEqual([
    3,
    { status: 'error', message: expect.stringContaining('apt install') },
  ]);
  expect(run('solve model.nl linear_solver=mumps', env).status).toBe(0);
});

test('--json prints one object, and a written example solves alike', () => {
  const { run } = workspace({});
  const direct = JSON.parse(run('example pid --json --linear-solver schur --threads 2 --aggregate 1').stdout);
  const number = expect.any(Number);
  expect(direct).toMatchObject({
    status: 'optimal',
    objective: expect.closeTo(696.8658, 4),
    iterations: number,
    linearSolver: 'schur',
    borderSize: number,
    peakMiB: number,
    seconds: { build: number, evaluation: number, linearSolver: number, total: number },
  });
  expect(run('example pid --write-nl pid.nl').stdout).not.toContain('EXIT');
  const { variables, constraints, objective } = direct;
  expect(JSON.parse(run('solve pid.nl --json').stdout)).toMatchObject({
    variables,
    constraints,
    objective: expect.closeTo(objective, 4),
  });
});

test.each([
  'gas --demands demands.csv --time-points 4 --space-points 3',
  'pid --steps 20 --linear-solver schwarz',
  'control --steps 40 --parts 2',
  'tree --branches 2 --periods 3',
])('example %s', (line) => {
  const { run } = workspace({ 'demands.csv': '41;42,5;43;42\n42;43;44;41,5\n' });
  const { status, stdout, stderr } = run(`example ${line} print_level=0`);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^Status +optimal.*^Results:/ms);
});

test('gas goes on from a checkpoint on other threads, and exports every scenario', () => {
  const { run, read } = workspace({});
  const gas = 'example gas --scenarios 2 --time-points 3 --space-points 2 --json --checkpoint saved --resume saved';
  expect(JSON.parse(run(`${gas} --threads 2 max_iter=3`).stdout).status).toBe('iterationLimit');
  const { stdout, stderr } = run(`${gas} --threads 1 -o all.csv`);
  const { status, variables, constraints } = JSON.parse(stdout);
  expect([status, stderr]).toEqual(['optimal', expect.stringContaining('saved after 3 iterations')]);
  expect(read('all.csv').trimEnd().split('\n')).toHaveLength(2 + variables + constraints);
});

test('the predictive controller reaches its target', () => {
  const summary = JSON.parse(workspace({}).run('example mpc --horizon 20 --steps 80 --json').stdout);
  expect(summary).toMatchObject({ status: 'optimal', steps: 80, position: expect.closeTo(0.8, 1) });
});

test('partition cuts two triangles at their bridge', () => {
  const { run, read } = workspace({ 'g.graph': '6 7\n2 3\n1 3\n1 2 4\n3 5 6\n4 6\n4 5\n' });
  expect(JSON.parse(run('partition g.graph --parts 2 --json').stdout)).toMatchObject({ cut: 1, balance: 1 });
  expect(['000111', '111000']).toContain(read('g.graph.part.2').replaceAll('\n', ''));
});

test('a closed pipe loses no file', async () => {
  const { folder, read } = workspace();
  const child = spawn(command, ['solve', 'model.nl', '-o', 'a.json'], { cwd: folder });
  child.stdout.destroy();
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(JSON.parse(read('a.json')).status).toBe('optimal');
});

test('a process that is killed, as for lack of memory, leaves advice', async () => {
  const child = spawn(command, ['example', 'gas']);
  child.stdout.on('data', (text) => String(text).includes('built') && child.kill('SIGKILL'));
  expect((await child.stderr.toArray()).join('')).toMatch(/ran out of memory\. Try/);
});
