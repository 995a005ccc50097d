import { OptionError } from '@optigraph/core';
import { createMpiPool } from '@optigraph/mpi';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Communicator } from '../src/communicator.js';
import { encode } from '../src/messages.js';
import { launchers } from './launchers.js';

const worker = `export default () => ({
  pid: () => process.pid,
  double: (values) => values.map((value) => 2 * value),
  raise() { throw Object.assign(new Error('bad'), { name: 'ModelError' }); },
  block: (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
  cpu: () => { const { user, system } = process.cpuUsage(); return (user + system) / 1e6; },
  signal: (name) => new Promise(() => process.kill(process.pid, name)),
  exit: () => process.exit(0),
});`;

const script = (body: string, timeoutSeconds = 60) => [
  '--input-type=module',
  '-e',
  `import { createMpiPool } from '@optigraph/mpi';
  import { ModelError } from '@optigraph/core';
  const pool = await createMpiPool({ timeoutSeconds: ${timeoutSeconds} });
  const url = ${JSON.stringify(`data:text/javascript,${encodeURIComponent(worker)}`)};
  const remotes = await Promise.all(Array.from({ length: pool.size }, (_, rank) => pool.start(rank, url)));
  const everywhere = (...args) => Promise.all(remotes.map((remote) => remote.call(...args)));
  ${body}`,
];

describe.concurrent.each(launchers)('under $name', ({ name, launch }) => {
  test('calls every rank, outlasts a busy one, idles without spinning, and ends without dispose', async () => {
    const body = `
      const values = Float64Array.from({ length: 500_001 }, (_, i) => i).subarray(1);
      const doubled = await everywhere('double', values);
      const before = await remotes[1].call('cpu');
      await remotes[2].call('block', 3000);
      console.log(JSON.stringify({
        library: pool.library,
        idleSeconds: (await remotes[1].call('cpu')) - before,
        processes: new Set(await everywhere('pid')).size,
        right: doubled.map((array) => array.length === 500_000 && array.every((value, i) => value === 2 * i + 2)),
        typed: await remotes[1].call('raise').catch((error) => error instanceof ModelError),
        traffic: pool.traffic(),
      }));`;
    const { code, stdout, output } = await launch(3, script(body, 2));
    expect(code, output).toBe(0);
    const result = JSON.parse(stdout);
    expect(result).toMatchObject({
      library: expect.stringContaining(name),
      processes: 3,
      right: [true, true, true],
      typed: true,
    });
    expect(result.idleSeconds).toBeLessThan(0.6);
    expect(result.traffic.bytesSent / 8e6).toBeCloseTo(1, 2);
    expect(result.traffic.bytesReceived / 8e6).toBeCloseTo(1, 2);
  });

  test.each([
    ['is killed', "'signal', 'SIGKILL'", 60, /BAD TERMINATION|rank 1 .* signal 9/],
    ['exits', "'exit'", 60, /MPI rank 1 has stopped/],
    ['falls silent', "'signal', 'SIGSTOP'", 2, /rank 1 has died or cannot be reached/],
  ])('ends the job when a rank %s', async (_, call, timeoutSeconds, message) => {
    const { code, output } = await launch(2, script(`await remotes[1].call(${call});`, timeoutSeconds));
    expect(output).toMatch(message);
    expect(code).toBeGreaterThan(0);
  });
});

test.runIf(launchers.length > 0)('with no launcher, the pool has one worker', async () => {
  const pool = await createMpiPool();
  expect(pool.size).toBe(1);
  await pool.dispose();
});

test('says what to install when MPI is missing', async () => {
  await expect(createMpiPool({ library: '/absent/libmpi.so' })).rejects.toThrow(/apt install mpich/);
});

test('needs at least the thread level FUNNELED, and leaves MPI properly without it', () => {
  const calls: string[] = [];
  const granting = (level: number) => {
    const func =
      (routine: string) =>
      (...args: Int32Array[]) => {
        calls.push(routine);
        if (routine === 'MPI_Init_thread') args[3][0] = level;
        return 0;
      };
    return new Communicator({ name: 'Tiny MPI', library: { func } } as never);
  };
  expect(() => granting(0)).toThrow(/Tiny MPI grants only MPI_THREAD_SINGLE/);
  expect(calls).toEqual(['MPI_Init_thread', 'MPI_Finalize']);
  for (const level of [1, 2, 3]) expect(() => granting(level)).not.toThrow();
});

test('refuses a message that MPI cannot count, and bad options', async () => {
  expect(() => encode(new Float64Array(200), 1000)).toThrow("exceeds MPI's limit");
  await expect(createMpiPool({ timeoutSeconds: 0 })).rejects.toBeInstanceOf(OptionError);
});

test.runIf(launchers.length === 2)("refuses a library that is not the launcher's", async () => {
  const code = "import('@optigraph/mpi').then((mpi) => mpi.createMpiPool({ library: 'libmpich.so.12' }))";
  expect((await launchers[1].launch(2, ['-e', code])).output).toMatch(
    /2 processes were launched, but MPICH.* only one/,
  );
});

test.runIf(launchers.some(({ name }) => name === 'MPICH'))('explains a launch through npx', async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('PMI_RANK', '0').stubEnv('PMI_FD', '999');
  await expect(createMpiPool()).rejects.toThrow('not through npm, npx or tsx');
});
