import { execFile, spawnSync } from 'node:child_process';

/** Both keep to shared memory and the loopback interface. */
const all = [
  {
    name: 'MPICH',
    install: 'mpich',
    command: 'mpiexec.hydra',
    flags: '-launcher fork -iface lo -hosts 127.0.0.1',
  },
  {
    name: 'Open MPI',
    install: 'openmpi-bin',
    command: 'mpiexec.openmpi',
    flags:
      '--allow-run-as-root --oversubscribe --bind-to none --host 127.0.0.1 --mca plm isolated --mca pml ob1 ' +
      '--mca btl self,vader --mca osc sm --mca oob_tcp_if_include lo --mca btl_vader_single_copy_mechanism none',
  },
];

const environment = { ...process.env, UCX_TLS: 'sm,self', HWLOC_COMPONENTS: '-gl,-opencl' };

/** The launchers that are installed. In CI all count as installed, so that a missing one fails. */
export const launchers = all
  .filter(({ name, install, command }) => {
    if (process.env.CI === 'true' || !spawnSync(command, ['--version']).error) return true;
    console.warn(`Skipping the tests under ${name}. To run them: apt install ${install}`);
    return false;
  })
  .map(({ name, command, flags }) => ({
    name,
    /** Runs Node on each rank. `code` is null if the job hung. */
    launch: (ranks: number, args: string[]) =>
      new Promise<{ code: number | null; stdout: string; output: string }>((resolve) => {
        const line = [...flags.split(' '), '-n', String(ranks), process.execPath, ...args];
        const options = { env: environment, cwd: new URL('..', import.meta.url), timeout: 100_000 };
        const job = execFile(command, line, options, (_, stdout, stderr) =>
          resolve({ code: job.killed ? null : job.exitCode, stdout, output: stdout + stderr }),
        );
      }),
  }));
