import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSol } from '@optigraph/nl';
import { expect, test } from 'vitest';
import { command, smallModel, workspace } from './command.js';

/** A workspace whose `run` calls the command through a link named `ipopt`. */
function linked(files: Record<string, string> = {}) {
  const { folder } = workspace({ 'model.nl': smallModel(), ...files });
  symlinkSync(command, join(folder, 'ipopt'));
  return {
    folder,
    sol: () => readSol(readFileSync(join(folder, 'model.sol'))),
    run: (...args: string[]) => spawnSync(join(folder, 'ipopt'), args, { cwd: folder, encoding: 'utf8' }),
  };
}

test("gives a version in Ipopt's form that names OptiGraph, and one keyword a line", () => {
  const { run } = linked();
  expect(run('--version')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Ipopt 3\.14\.\d+ \(OptiGraph \d+\.\d+\.\d+.*\n$/),
  });
  const lines = run('-=').stdout.trimEnd().split('\n');
  expect(lines.filter((line) => !/^[a-z]\w+ {2,}\S/.test(line))).toEqual([]);
  expect(lines).toContainEqual(expect.stringMatching(/^maxit +a whole number/));
});

test("reads ipopt.opt, takes any linear solver, and logs Ipopt's summary", () => {
  const { run, sol } = linked({ 'ipopt.opt': 'linear_solver ma57\nmax_iter 100\n' });
  const { status, stdout, stderr } = run('model', '-AMPL', 'max_iter=0');
  expect([status, stderr, sol().code]).toEqual([0, '', 0]);
  expect(stdout).toMatch(/running with linear solver.*Using option file "ipopt.opt".*linear_solver=ma57/s);
  expect(stdout).toMatch(/^ +variables with only lower bounds: +1$/m);
  expect(stdout).toMatch(/^Number of nonzeros in equality constraint Jacobian\.+: +2$/m);
  const figures = Array.from(stdout.matchAll(/^([\w ]+?)\.*: +(\S+e\S+) +\2$/gm), ([, label, x]) => [label, Number(x)]);
  const errors = 'Dual infeasibility|Constraint violation|Variable bound violation|Complementarity|Overall NLP error';
  expect(figures).toEqual([
    ['Objective', expect.closeTo(5, 6)],
    ...errors.split('|').map((label) => [label, expect.closeTo(0, 6)]),
  ]);
  expect(stdout).toMatch(/^Total seconds in IPOPT += +[\d.]+\n\nEXIT: Optimal Solution Found/m);
});

test("refuses a bad option in Ipopt's words, and writes no .sol", () => {
  const { run, folder } = linked({ 'bad.opt': 'bogus 5\n' });
  expect(run('model', '-AMPL', 'bogus=5')).toMatchObject({ status: 2, stdout: 'Unknown keyword "bogus"\n' });
  expect(run('model', '-AMPL', 'option_file_name=bad.opt')).toMatchObject({
    stdout: expect.stringMatching(/OPTION_INVALID.*"bogus"\. It is not a valid option/),
    stderr: expect.stringContaining('in line 1 of bad.opt'),
  });
  expect(existsSync(join(folder, 'model.sol'))).toBe(false);
});

test('a negative obj_scaling_factor maximizes', () => {
  const { run, sol } = linked({ 'model.nl': smallModel('0 2 4') });
  run('model', '-AMPL', 'obj_scaling_factor=-1');
  expect([...(sol().x ?? [])]).toEqual([expect.closeTo(4, 6), expect.closeTo(-1, 6)]);
});

test('with a stub alone it shows the message and writes nothing', () => {
  const { run, folder } = linked();
  expect(run('model.nl', 'print_level 0').stdout).toMatch(/^\nOptiGraph .*: Optimal Solution Found/);
  expect(existsSync(join(folder, 'model.sol'))).toBe(false);
});

test('the shim runs with no Node on the PATH, and replaces only itself', () => {
  const { run, folder, read } = workspace({ 'my model.nl': smallModel(), ipopt: 'another program' });
  expect(run("shim it's")).toMatchObject({ status: 0, stderr: expect.stringContaining('PATH') });
  const options = { cwd: folder, encoding: 'utf8', env: { PATH: '' } } as const;
  writeFileSync(join(folder, 'ipopt.opt'), 'max_iter 0');
  expect(spawnSync(join(folder, "it's/ipopt"), ['my model', '-AMPL'], options).status).toBe(0);
  expect(read('my model.sol')).toContain('objno 0 400');
  expect(run("shim it's").status).toBe(0);
  expect([run('shim .').status, read('ipopt')]).toEqual([2, 'another program']);
});

test('integers are relaxed with a warning, unless asked for, and under our own name the reverse', () => {
  const integer = smallModel('0 1.25 9').replace(' 0 0 0 0 0', ' 0 0 0 0 2');
  const { run, sol, folder } = linked({ 'model.nl': integer });
  const cost = () => sol().x?.reduce((sum, value) => sum + value * value, 0);
  expect(run('model', '-AMPL').stderr).toContain('relax_integrality=no');
  expect(cost()).toBeCloseTo(4.5, 6);
  const { stdout, stderr } = run('model', '-AMPL', 'relax_integrality=no mip_gap=0');
  expect([stderr, cost(), stdout.match(/^ *\d.*/m)]).toEqual(['', 5, null]);
  spawnSync(command, ['model', '-AMPL', 'relax_integrality=yes'], { cwd: folder });
  expect(cost()).toBeCloseTo(4.5, 6);
  spawnSync(command, ['model', '-AMPL'], { cwd: folder });
  expect(cost()).toBe(5);
});

test("tol has Ipopt's meaning, unless our rule is asked for", () => {
  const quartic = smallModel('3').replace('v0\nn2\no5\nv1\nn2', 'v0\nn4\no5\nv1\nn4');
  const { run, sol } = linked({ 'model.nl': quartic.replace('r\n4 3', 'x1\n0 1\nr\n4 0') });
  run('model', '-AMPL', 'presolve=no');
  const slope = () => Math.abs(4 * sol().x[0] ** 3);
  expect(slope()).toBeLessThan(1e-7);
  expect(slope()).toBeGreaterThan(1e-10);
  run('model', '-AMPL', 'presolve=no stopping_rule=accuracy');
  expect(slope()).toBeLessThan(1e-12);
});
