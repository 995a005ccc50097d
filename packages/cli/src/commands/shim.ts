import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, lstatSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { OptionError } from '@optigraph/core';
import { checkOutputs, reasonOf, writeWhole } from '../io/files.js';
import { plain, print, warn } from '../io/terminal.js';
import { asIpoptFlag } from '../ipopt/flag.js';
import { batchShim, cSharpShim, shellShim } from '../ipopt/shims.js';
import { exitCodes } from '../outcome.js';

const script: string = fileURLToPath(new URL('../bin/optigraph.js', import.meta.url));
const onWindows: boolean = process.platform === 'win32';

function isShim(path: string): boolean {
  if (!lstatSync(path).isFile()) return false;
  const bytes = readFileSync(path);
  return bytes.includes(asIpoptFlag) || bytes.includes(asIpoptFlag, 0, 'utf16le');
}

/** Pyomo looks for `ipopt.exe` alone. The .NET Framework, which is part of Windows, has a compiler that makes one. */
function compileExecutable(): Uint8Array | undefined {
  const compiler = join(process.env.SystemRoot ?? 'C:\\Windows', 'Microsoft.NET/Framework/v4.0.30319/csc.exe');
  const cwd = mkdtempSync(join(tmpdir(), 'optigraph-'));
  try {
    writeWhole(join(cwd, 'ipopt.cs'), cSharpShim(process.execPath, script));
    const { status } = spawnSync(compiler, ['/nologo', '/out:ipopt.exe', 'ipopt.cs'], { cwd, timeout: 60_000 });
    return status === 0 ? readFileSync(join(cwd, 'ipopt.exe')) : undefined;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

function windowsShim(folder: string): [path: string, content: string | Uint8Array[]] {
  const executable = compileExecutable();
  if (executable) return [join(folder, 'ipopt.exe'), [executable]];
  warn('No ipopt.exe could be made, so Pyomo needs the path of ipopt.cmd as its "executable".');
  return [join(folder, 'ipopt.cmd'), batchShim(process.execPath, script)];
}

function adviseOnPath(folder: string, names: readonly string[]): void {
  const first = (process.env.PATH ?? '')
    .split(delimiter)
    .find((place) => names.some((name) => existsSync(join(place, name))));
  if (first === undefined) warn(`${folder} is not on your PATH. Add it, so that tools find ipopt.`);
  else if (realpathSync(first) !== realpathSync(folder))
    warn(`Tools will find the ipopt in ${first}. Put ${folder} before it on your PATH.`);
}

/** `optigraph shim FOLDER`: writes an `ipopt` that runs this command. It replaces an earlier shim, and nothing else. */
export function runShim(given: string): number {
  const folder = resolve(given);
  const names = onWindows ? ['ipopt.exe', 'ipopt.cmd'] : ['ipopt'];
  const paths = names.map((name) => join(folder, name));
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new OptionError(`Cannot make the folder ${folder}: ${reasonOf(error)}.`);
  }
  const foreign = paths.find((path) => lstatSync(path, { throwIfNoEntry: false }) && !isShim(path));
  if (foreign) throw new OptionError(`${foreign} exists and is not a shim of ours. Remove it, or name another folder.`);
  checkOutputs(paths, []);
  const [path, content] = onWindows ? windowsShim(folder) : [paths[0], shellShim(process.execPath, script)];
  writeWhole(path, content);
  chmodSync(path, 0o755);
  print(`Wrote ${plain(path)}. Delete it to stop standing in for Ipopt.`);
  adviseOnPath(folder, names);
  return exitCodes.solved;
}
