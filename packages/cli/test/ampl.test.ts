import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { command, smallModel, workspace } from './command.js';

const codeOf = (sol: string) => Number(/^objno 0 (\d+)$/m.exec(sol)?.[1]);

test('prints a dotted version', () => {
  expect(workspace().run('-v')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^OptiGraph \d+\.\d+\.\d+\n$/),
  });
});

test("writes the .sol for a stub, with a log in Ipopt's shape", () => {
  const { run, read } = workspace();
  const { status, stdout, stderr } = run('model -AMPL output_file="log.txt" linear_solver=ma27 mu_oracle=loqo');
  expect(status).toBe(0);
  const sol = read('model.sol');
  const lines = sol.split('\n');
  const end = lines.indexOf('objno 0 0');
  expect(lines.slice(end - 3, end).map(Number)).toEqual([2, 2, 1].map((value) => expect.closeTo(value, 6)));
  expect(Number(/ipopt_zL_out\n0 (\S+)/.exec(sol)?.[1])).toBeCloseTo(2, 6);
  const rows = stdout.split('\n').filter((line) => /^\s*\d/.test(line));
  for (const row of rows) expect(row.trim().split(/\s+/)).toHaveLength(10);
  expect(stdout).toContain(`Number of Iterations....: ${rows.length - 1}\n`);
  expect(stdout).toMatch(/^EXIT: /m);
  expect(read('log.txt')).toBe(stdout);
  expect(stderr).toMatch(/linear_solver=ma27.*\n.*mu_oracle/);
});

test.each([
  ['max_iter=0', smallModel(), 400],
  ['max_cpu_time=0.001', smallModel(), 401],
  ['tol=1e-8', smallModel('2 2', '2 2'), 200],
])('exits with 0 for an unsolved model: %s', (option, model, code) => {
  const { run, read } = workspace({ 'model.nl': model });
  expect(run(`model.nl -AMPL print_level=0 ${option}`)).toMatchObject({ status: 0, stdout: '' });
  expect(codeOf(read('model.sol'))).toBe(code);
});

test('a malformed file gets its line, and no .sol', () => {
  const { run, folder } = workspace({ 'model.nl': smallModel().replace('o5\nv1', 'o5\nq1') });
  expect(run('model -AMPL')).toMatchObject({ status: 2, stderr: expect.stringMatching(/model\.nl: .*line \d+/i) });
  expect(readdirSync(folder)).toEqual(['model.nl']);
});

test('Ctrl-C writes the best point so far', async () => {
  const { run, read, folder } = workspace({});
  run('example gas --write-nl gas.nl');
  const child = spawn(command, ['gas', '-AMPL'], { cwd: folder });
  child.stdout.once('data', () => child.stdout.once('data', () => child.kill('SIGINT')));
  expect(await once(child, 'close')).toEqual([0, null]);
  const sol = read('gas.sol');
  expect(Math.floor(codeOf(sol) / 100)).toBe(4);
  expect(sol.split('\n').length).toBeGreaterThan(read('gas.col').split('\n').length);
});

test.each([
  [['-s', 'model', 'max_iter 0 print_level=0'], true],
  [['model.nl', 'wantsol=3', 'max_iter=0'], true],
  [['model', 'wantsol=2 max_iter=0'], false],
])("takes the AMPL Solver Library's other forms: %j", (args, writes) => {
  const { folder, read } = workspace();
  const { status, stdout } = spawnSync(command, args, { cwd: folder, encoding: 'utf8' });
  expect([status, readdirSync(folder).includes('model.sol')]).toEqual([0, writes]);
  expect(stdout).toMatch(/^OptiGraph .*: Maximum/m);
  expect(stdout.includes('_svar[2]')).toBe(args[0] !== '-s');
  if (writes) expect(codeOf(read('model.sol'))).toBe(400);
});

test('says that ipopt.opt is passed over', () => {
  const { run, read } = workspace({ 'model.nl': smallModel(), 'ipopt.opt': 'max_iter 0' });
  expect(run('model -AMPL', { ipopt_options: 'max_iter=0' }).stderr).toMatch(/ipopt\.opt is not read/);
  expect(codeOf(read('model.sol'))).toBe(0);
});

test('names are read in the encoding of the flag', () => {
  const { run } = workspace({ 'model.nl': smallModel(), 'model.col': Buffer.from('\xe0\n\xe1\n', 'latin1') });
  expect(run('model wantsol=2 --encoding windows-1253').stdout).toMatch(/^ΰ +.*\nα +/m);
  expect(run('solve model.nl --encoding=cp1251').stdout).toMatch(/^- а +2.*\n- б +/m);
});
