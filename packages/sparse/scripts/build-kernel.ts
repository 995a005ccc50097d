/**
 * Compiles assembly/ twice into src/generated: to WebAssembly with SIMD, and by way of a scalar module to plain
 * JavaScript, for hosts that have no WebAssembly.
 */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';

const OUTPUT = 'src/generated/kernel.ts';

function hashSources(): string {
  const hash = createHash('sha256');
  const sources = readdirSync('assembly', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  for (const name of sources.sort()) hash.update(readFileSync(join('assembly', name)));
  for (const name of ['scripts/build-kernel.ts', 'package.json']) hash.update(readFileSync(name));
  return hash.digest('hex').slice(0, 16);
}

/** AssemblyScript does not know TypeScript's type-only imports, on which the linter insists. */
function readSource(name: string, directory: string): string | null {
  const path = join(directory, name);
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8').replace(/^import [^;]*;/gm, (statement) => statement.replace(/\btype /g, ''));
}

async function compile(flags: string[]): Promise<Uint8Array> {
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

/** The declarations of a translated module, without the statements that instantiate and export it. */
async function translate(binary: Uint8Array): Promise<string> {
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

/** The offset of the byte that says whether a module's one memory has a maximum and whether it is shared. */
function findMemoryFlags(binary: Uint8Array): number {
  const [HEADER_LENGTH, MEMORY_SECTION] = [8, 5];
  for (let at = HEADER_LENGTH; at < binary.length; ) {
    const section = binary[at++];
    let length = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      more = binary[at] >= 0x80;
      length |= (binary[at++] & 0x7f) << shift;
    }
    if (section === MEMORY_SECTION) return at + 1;
    at += length;
  }
  throw new Error('The kernel declares no memory.');
}

const version: string = hashSources();
if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, 'utf8').includes(version)) {
  // The compiler's back end is itself a large WebAssembly module, which runs too briefly to repay optimizing it.
  setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
  const simd = await compile(['--enable', 'simd', '--maximumMemory', '65536']);
  const script = await translate(await compile(['--disable', 'nontrapping-f2i,sign-extension']));
  mkdirSync('src/generated', { recursive: true });
  writeFileSync(
    OUTPUT,
    `// @ts-nocheck
export const version: string = '${version}';
export const wasmBase64: string = '${Buffer.from(simd).toString('base64')}';
export const memoryFlagsAt: number = ${findMemoryFlags(simd)};
export function instantiateScript(imports: object): unknown {
${script}
return asmFunc(imports);
}
`,
  );
}
