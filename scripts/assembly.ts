/** Compiles the `assembly/` folder of the package in the working directory, with AssemblyScript. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';

/** A digest of the sources, the compiler's version, this script and `others`, which shows when to compile again. */
export function hashSources(...others: string[]): string {
  const hash = createHash('sha256').update(import.meta.resolve('assemblyscript').replace(/.*assemblyscript@/, ''));
  const sources = readdirSync('assembly', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  for (const name of sources.sort()) hash.update(readFileSync(join('assembly', name)));
  for (const name of [fileURLToPath(import.meta.url), ...others]) hash.update(readFileSync(name));
  return hash.digest('hex').slice(0, 16);
}

/** AssemblyScript does not know TypeScript's type-only imports, on which the linter insists. */
function readSource(name: string, directory: string): string | null {
  const path = join(directory, name);
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8').replace(/^import [^;]*;/gm, (statement) => statement.replace(/\btype /g, ''));
}

export async function compile(flags: string[]): Promise<Uint8Array> {
  // The compiler's back end is itself a large WebAssembly module, which runs too briefly to repay optimizing it.
  setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
  const { main } = await import('assemblyscript/asc');
  let binary: Uint8Array = new Uint8Array();
  const common = ['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--outFile', 'kernel.wasm'];
  const { error, stderr } = await main(['assembly/index.ts', ...common, ...flags], {
    readFile: readSource,
    writeFile(name: string, contents: Uint8Array | string): void {
      if (name.endsWith('.wasm')) binary = contents as Uint8Array;
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  return binary;
}

/** Inlines each function of up to `size` instructions wherever it is called, which V8 does not do for WebAssembly. */
export async function inlineSmallFunctions(binary: Uint8Array, size: number): Promise<Uint8Array> {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const module = binaryen.readBinary(binary);
  const usual = binaryen.getAlwaysInlineMaxSize();
  binaryen.setAlwaysInlineMaxSize(size);
  module.runPasses(['inlining-optimizing']);
  binaryen.setAlwaysInlineMaxSize(usual);
  return module.emitBinary();
}

/** A module as JavaScript that declares `asmFunc(imports)`, without the statements that instantiate and export it. */
export async function translate(binary: Uint8Array): Promise<string> {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt);
  const text: string = module.emitAsmjs();
  const end = text.indexOf('var retasmFunc');
  if (end < 0) throw new Error('The output of wasm2js has an unknown form.');
  return text
    .slice(0, end)
    .replace(/^import .*$/gm, '')
    .replace(/^ +/gm, '');
}
