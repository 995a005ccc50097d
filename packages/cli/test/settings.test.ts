import { readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { OptionError } from '@optigraph/core';
import { afterEach, expect, test, vi } from 'vitest';
import { checkOutputs, writeWhole } from '../src/io/files.js';
import { warn } from '../src/io/terminal.js';
import { explainFailure } from '../src/outcome.js';
import { MemoryWatch } from '../src/session/memory.js';
import { ipoptNames } from '../src/settings/ipopt-names.js';
import { readSettings } from '../src/settings/settings.js';
import { workspace } from './command.js';

vi.mock('../src/io/terminal.js', async (original) => ({ ...(await original<object>()), warn: vi.fn() }));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.clearAllMocks();
  vi.restoreAllMocks();
});

test('reads values as tools write them', () => {
  const words = ['tol="1d-6"', 'max_iter=20.0', 'warm_start_init_point=YES', 'output_file=my log=1.txt', 'outlev=3'];
  expect(readSettings(words)).toEqual({
    method: { tolerance: 1e-6, maxIterations: 20, warmStart: true },
    command: { output_file: 'my log=1.txt', print_level: 3 },
    reversed: false,
    notes: [],
  });
});

const optionFile = '# limits\r\nmax_iter 1 # few\r\n\r\ntol\t1e-1\r\nmu_init = 0.5\r\noutput_file "a #1.txt"\r\n';
test.each([
  ['UTF-8', Buffer.from(optionFile)],
  ['UTF-8 with a BOM', Buffer.from(`\ufeff${optionFile}`)],
  ['UTF-16', Buffer.from(`\ufeff${optionFile}`, 'utf16le')],
  ['Windows-1251', Buffer.from(`# \xef\xf0\xe5\xe4\xe5\xeb\r${optionFile}\x1a`, 'latin1')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${optionFile}`, 'utf16le').swap16()],
])('the command line overrides the environment, and that a file in %s', (_, bytes) => {
  const { folder } = workspace({ 'my options': bytes });
  vi.stubEnv('optigraph_options', `max_iter 2 tol=1e-2 option_file_name="${join(folder, 'my options')}"`);
  expect(readSettings(['max_iter=3'])).toMatchObject({
    method: { maxIterations: 3, tolerance: 1e-2, barrierStart: 0.5 },
    command: { output_file: 'a #1.txt' },
  });
});

test('a path in a code page is read as the named encoding says', () => {
  const { folder } = workspace({ 'a.opt': Buffer.from('output_file \xeb\xee\xe3', 'latin1') });
  const read = (name: string) => readSettings([`option_file_name=${join(folder, 'a.opt')}`, `encoding=${name}`]);
  expect([read('cp1251'), read('latin1')].map(({ command }) => command.output_file)).toEqual(['лог', 'ëîã']);
});

test("as Ipopt, the file wins with its first value, and the command line beats Ipopt's variable", () => {
  const { folder } = workspace({ 'a.opt': 'max_iter 1\nmax_iter 2\n' });
  vi.stubEnv('ipopt_options', 'maxit=3 tol=1e-3 mu_init 0.5');
  const read = (file: string) =>
    readSettings(['max_iter=4 tol=1e-4', `option_file_name=${join(folder, file)}`], true).method;
  expect(read('a.opt')).toEqual({ maxIterations: 1, tolerance: 1e-4, barrierStart: 0.5 });
  expect(read('absent.opt')).toMatchObject({ maxIterations: 4 });
  expect(warn.mock.calls.flat()).toEqual([expect.stringMatching(/line 2 of/), expect.stringMatching(/no option file/)]);
});

test.each([
  ['max_itr=5', 'Did you mean "max_iter"?'],
  ['maxIterations=5', 'Did you mean "max_iter"?'],
  ['mu_strategy=adaptiv', 'Did you mean "adaptive"?'],
  ['linear_solver=shur', 'Did you mean "schur"?'],
  ['max_iter=1.5', 'must be a whole number'],
  ['encoding=klingon', 'must be an encoding'],
  ['tol=', 'not ""'],
  ['tol=0x10', 'not "0x10"'],
  ['constructor=1', 'Unknown option'],
  ['other.nl', 'name=value'],
  ['option_file_name=absent.opt', 'Cannot read absent.opt'],
])('refuses %s', (word, message) => {
  expect(() => readSettings([word])).toThrow(OptionError);
  expect(() => readSettings([word])).toThrow(message);
});

test("warns of what only Ipopt knows, and lists Ipopt's names once each", () => {
  const words = ['ma97_order=metis', 'resto.tol=1', 'nlp_scaling_method=equilibration-based', 'recalc_y=yes'];
  expect(readSettings(words)).toEqual({ method: {}, command: {}, reversed: false, notes: [] });
  expect(warn).toHaveBeenCalledTimes(4);
  expect(new Set(ipoptNames).size).toBe(ipoptNames.length);
});

test('a write that fails midway leaves the old file', () => {
  const { folder, read } = workspace({ 'out.csv': 'old' });
  function* failing() {
    yield 'new';
    throw new Error('midway');
  }
  expect(() => writeWhole(join(folder, 'out.csv'), failing())).toThrow('midway');
  expect([readdirSync(folder), read('out.csv')]).toEqual([['out.csv'], 'old']);
});

test('writes through a link, but never over an input', () => {
  const { folder, read } = workspace({ target: 'old' });
  const [link, target] = ['link', 'target'].map((name) => join(folder, name));
  symlinkSync(target, link);
  const { mode } = statSync(target);
  writeWhole(link, ['n', 'ew']);
  expect([read('target'), statSync(target).mode]).toEqual(['new', mode]);
  expect(() => checkOutputs([link], [target])).toThrow('it is an input');
});

test('a failed allocation says what to try', () => {
  const failure = explainFailure(new RangeError('Array buffer allocation failed'));
  expect(failure).toEqual({ code: 3, message: expect.stringMatching(/^Out of memory.*Try/) });
});

test('warns once as memory runs out, and refuses a build that cannot fit', () => {
  vi.spyOn(process, 'constrainedMemory').mockReturnValue(2 ** 30);
  const rss = vi.spyOn(process.memoryUsage, 'rss').mockReturnValue(0);
  const watch = new MemoryWatch();
  rss.mockReturnValue(2 ** 29);
  watch.check();
  watch.checkBuild(0.9);
  expect(warn).not.toHaveBeenCalled();
  expect(() => watch.checkBuild(0.1)).toThrow('would take about 5.0 GiB');
  rss.mockReturnValue(0.9 * 2 ** 30);
  watch.check();
  watch.check();
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/0.9 GiB of 1.0 GiB.*Try/));
});
