/** What the executable runs: the bundle that `scripts/bundle.ts` makes, with V8's code from an earlier run. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { asIpoptFlag } from '../ipopt/flag.js';
import { CodeCache } from './code-cache.js';

interface Command {
  main(args: string[]): Promise<void>;
  readonly activity: { readonly solved: boolean };
}

/** In a long run V8 discards the code of the start-up, which is what the cache is for. */
const briefMicroseconds: number = 3e6;

/** A small solve needs neither, and loading them takes as long as reading the bundle. */
const seldomUsed: string[] = ['node:worker_threads', 'node:os'];

function requireOnUse(id: string): object {
  return seldomUsed.includes(id) ? new Proxy({}, { get: (_, name) => require(id)[name] }) : require(id);
}

async function runBundle(args: string[]): Promise<void> {
  const filename = join(__dirname, 'bundle', 'command.js');
  const source = readFileSync(filename, 'latin1');
  const cache = new CodeCache(source.slice('//'.length, source.indexOf('\n')));
  const cachedData = cache.read();
  const script = new Script(source, { filename, cachedData });
  const importModule = (specifier: string): Promise<unknown> => import(specifier);
  const command: Command = script.runInThisContext()(requireOnUse, importModule, pathToFileURL(__filename).href, {});
  await command.main(args);
  // V8 compiles a function when it is first called, so only a run that has solved has the code worth keeping.
  if (
    (!cachedData || script.cachedDataRejected) &&
    command.activity.solved &&
    process.cpuUsage().user < briefMicroseconds
  ) {
    cache.write(() => script.createCachedData());
  }
}

/** The examples share classes with the drawing package, which is not in the bundle. */
async function runModules(args: string[]): Promise<void> {
  const command: Pick<Command, 'main'> = await import(pathToFileURL(join(__dirname, 'index.js')).href);
  await command.main(args);
}

// Node leaves the name of a link in `argv`.
const [, path, ...given]: string[] = process.argv;
const args: string[] = /^ipopt(\.\w+)?$/i.test(basename(path)) ? [asIpoptFlag, ...given] : given;
void (args[0] === 'example' ? runModules(args) : runBundle(args));
