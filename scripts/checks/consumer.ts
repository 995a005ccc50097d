import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { transformSync } from 'esbuild';
import { compileAsUser, typeErrors } from '../compiler.js';
import { root } from '../workspace.js';

const TIMEOUT_MILLISECONDS = 900_000;

/** The environment of a user who has Node and npm, but neither this checkout's tools nor pnpm. */
function userEnvironment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(NODE_PATH|INIT_CWD|npm_(package|lifecycle|config_local_prefix))/.test(name),
  );
  const path = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.startsWith(root))
    .filter((folder) => !existsSync(join(folder, 'pnpm')) || existsSync(join(folder, 'npm')));
  return { ...Object.fromEntries(inherited), PATH: path.join(delimiter) };
}

/** A user's project in a temporary folder outside the checkout. Every method throws if its step fails. */
export class Consumer {
  private readonly directory: string = mkdtempSync(join(tmpdir(), 'optigraph-consumer-'));

  /** Installs `sources` with npm into a new project, hands it to `use`, and removes it. */
  static with(sources: string[], use: (consumer: Consumer) => void): void {
    const consumer = new Consumer();
    try {
      consumer.write('package.json', '{ "private": true, "type": "module" }');
      consumer.execute('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...sources]);
      use(consumer);
    } finally {
      rmSync(consumer.directory, { recursive: true, force: true });
    }
  }

  /** Runs the installed command, and gives its standard output. */
  command(args: string[]): string {
    return this.execute(join(this.directory, 'node_modules/.bin/optigraph'), args);
  }

  /** Checks a program's types, and all the declarations that it reaches. */
  typeCheck(program: string): void {
    const errors = typeErrors(compileAsUser([this.write('program.ts', program)]));
    if (errors.length > 0) throw new Error(errors.join('\n'));
  }

  /** Runs a TypeScript program, and gives its standard output. */
  run(program: string): string {
    return this.execute(process.execPath, [this.write('program.js', transformSync(program, { loader: 'ts' }).code)]);
  }

  private write(name: string, text: string): string {
    writeFileSync(join(this.directory, name), text);
    return join(this.directory, name);
  }

  private execute(command: string, args: string[]): string {
    const options = { cwd: this.directory, env: userEnvironment(), timeout: TIMEOUT_MILLISECONDS };
    return execFileSync(command, args, { ...options, encoding: 'utf8', stdio: 'pipe' });
  }
}
