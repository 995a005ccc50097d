import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { ModelError, OptionError, ParseError, WorkerError } from '@optigraph/core';
import { availableThreads, createPool } from '@optigraph/pool';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';

const source = readFileSync(new URL('./fixtures/probe.ts', import.meta.url), 'utf8');
const core = new URL('../../core/dist/index.js', import.meta.url).href;
const asModule = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;
const probe = asModule(transformSync(source.replace('@optigraph/core', core), { loader: 'ts' }).code);

const pool = createPool(2);
afterAll(() => pool.dispose());

describe.each([0, 1])('worker %i', (worker) => {
  test('returns plain data and typed arrays unchanged', async () => {
    const remote = await pool.start(worker, probe);
    const data = fc.anything({ withTypedArray: true, withMap: true, withBigInt: true });
    await fc.assert(
      fc.asyncProperty(data, async (value) => void expect(await remote.call('echo', value)).toEqual(value)),
    );
  });

  test("runs an object's calls in order, even when they wait", async () => {
    const remote = await pool.start(worker, probe);
    const results = await Promise.all([20, 0, 5].map((delay, index) => remote.call('append', index, delay)));
    expect(results).toEqual([[0], [0, 1], [0, 1, 2]]);
  });

  test('writes to shared memory', async () => {
    const shared = new Float64Array(new SharedArrayBuffer(32));
    await (await pool.start(worker, probe)).call('fill', shared.subarray(1, 3), 5);
    expect([...shared]).toEqual([0, 5, 5, 0]);
  });

  test('keeps the class of an error, and goes on', async () => {
    const remote = await pool.start(worker, probe);
    await expect(remote.call('raise', 'ModelError')).rejects.toBeInstanceOf(ModelError);
    await expect(remote.call('raiseCopy')).rejects.toBeInstanceOf(OptionError);
    await expect(remote.call('raiseText')).rejects.toThrow('just text');
    await expect(remote.call('absent')).rejects.toThrow('no method "absent"');
    const error = await remote.call('raise', 'ParseError').catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toMatchObject({ message: 'bad', location: { line: 3 } });
    expect(await remote.call('echo', 1)).toBe(1);
  });

  test('explains a module that does not serve', async () => {
    await expect(pool.start(worker, 'file:///absent.js')).rejects.toThrow(/could not load file:\/\/\/absent.js/);
    await expect(pool.start(worker, asModule('export {}'))).rejects.toThrow('must be a function');
    await expect(pool.start(worker, asModule('export default () => 3'))).rejects.toThrow('returned 3');
  });

  test('disposes of an object once', async () => {
    const log = new Int32Array(new SharedArrayBuffer(4));
    const remote = await pool.start(worker, probe, log);
    await Promise.all([remote.dispose(), remote.dispose()]);
    expect(log[0]).toBe(1);
    await expect(remote.call('echo', 1)).rejects.toBeInstanceOf(WorkerError);
  });
});

test('worker 0 is the calling thread, and starts only once the caller awaits', async () => {
  const [local, other] = await Promise.all([0, 1].map((worker) => pool.start(worker, probe)));
  expect(await other.call('threadId')).not.toBe(await local.call('threadId'));
  const array = new Float64Array(1);
  const call = local.call('fill', array, 1);
  expect(array[0]).toBe(0);
  await call;
  expect(array[0]).toBe(1);
});

test('a view travels without the rest of its buffer', async () => {
  const remote = await pool.start(1, probe);
  expect(await remote.call('bufferBytes', [{ view: new Float64Array(1000).subarray(5, 8) }])).toBe(24);
  expect((await remote.call<Float64Array>('view')).buffer).toEqual(Float64Array.of(7, 7).buffer);
});

test('a function fails its own call only', async () => {
  const remote = await pool.start(1, probe);
  await expect(remote.call('echo', () => 1)).rejects.toThrow('could not be sent to worker 1');
  await expect(remote.call('closure')).rejects.toThrow('could not be cloned');
  expect(await remote.call('echo', 2)).toBe(2);
});

test.each([
  ['exit', /thread 1 died with exit code 7/],
  ['crash', /thread 1 died: .*JSON/],
])('a worker that ends by %s fails its calls, now and later', async (method, message) => {
  const doomed = createPool(2);
  const [remote, neighbor] = await Promise.all([doomed.start(1, probe), doomed.start(1, probe)]);
  const calls = [neighbor.call('never'), remote.call(method)];
  await Promise.all(calls.map((call) => expect(call).rejects.toThrow(message)));
  await expect(doomed.start(1, probe)).rejects.toBeInstanceOf(WorkerError);
  await remote.dispose();
  await doomed.dispose();
});

test('dispose ends a busy worker, rejects the calls under way and frees the objects of worker 0', async () => {
  const busy = createPool(2);
  const log = new Int32Array(1);
  const [local, other] = await Promise.all([busy.start(0, probe, log), busy.start(1, probe)]);
  const calls = [local.call('spin'), other.call('spin')].map((call) => call.catch((error) => error));
  await busy.dispose();
  for (const call of calls) expect(await call).toBeInstanceOf(WorkerError);
  expect(log[0]).toBe(1);
});

test('refuses sizes and workers that do not exist', async () => {
  for (const size of [0, -1, 1.5, Number.NaN, 1e6]) expect(() => createPool(size)).toThrow(OptionError);
  await expect(pool.start(2, probe)).rejects.toThrow('no worker 2');
  expect(availableThreads()).toBeGreaterThanOrEqual(1);
});

function runScript(flags: string[], moduleUrl: string, method: string) {
  const script = `import { createPool } from '@optigraph/pool';
    const remote = await createPool(2).start(1, ${JSON.stringify(moduleUrl)});
    console.log(await remote.call('${method}', 'hello').catch((error) => error.message));`;
  const options = { cwd: new URL('..', import.meta.url), encoding: 'utf8', timeout: 60_000 } as const;
  return spawnSync(process.execPath, [...flags, '--input-type=module', '-e', script], options);
}

test('works in a script given by -e, which ends although it never disposes of its pool', () => {
  expect(runScript([], probe, 'echo')).toMatchObject({ status: 0, stdout: 'hello\n', stderr: '' });
});

test('says so when a worker runs out of memory', () => {
  const { status, stdout } = runScript(['--max-old-space-size=48'], probe, 'exhaust');
  expect(stdout).toMatch(/thread 1 ran out of memory.*max-old-space-size/);
  expect(status).toBe(0);
});

test.runIf(process.platform === 'linux')('starts no thread that would not fit under ulimit -v', () => {
  const script = `import('@optigraph/pool').then((pool) => { console.log(pool.availableThreads()); pool.createPool(2); })`;
  const line = ['-c', 'ulimit -v 1500000; exec "$0" -e "$1"', process.execPath, script];
  const { stdout, stderr } = spawnSync('sh', line, { cwd: new URL('..', import.meta.url), encoding: 'utf8' });
  expect(stdout).toBe('1\n');
  expect(stderr).toContain('ResourceError: The address space has no room for 2 threads');
});

test.runIf(availableThreads() > 1)(
  'a pool takes a thread that was started early, and a spare one ends with the process',
  () => {
    const script = `import { createPool, startThreadsEarly } from '@optigraph/pool';
    let started = 0;
    process.on('worker', () => started++);
    startThreadsEarly(1);
    const remote = await createPool(2).start(1, ${JSON.stringify(probe)});
    console.log(await remote.call('echo', 'hello'), started);
    startThreadsEarly(1);`;
    const options = { cwd: new URL('..', import.meta.url), encoding: 'utf8', timeout: 60_000 } as const;
    const result = spawnSync(process.execPath, ['--input-type=module', '-e', script], options);
    expect(result).toMatchObject({ status: 0, stdout: 'hello 1\n', stderr: '' });
  },
);
