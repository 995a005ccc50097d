/**
 * Compiles assembly/ twice into src/generated: to WebAssembly with SIMD and threads, and by way of a scalar module to
 * plain JavaScript, for hosts that have no WebAssembly.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { compile, hashSources, translate } from '../../../scripts/assembly.js';

const OUTPUT = 'src/generated/wasm.ts';
/** Leaves room for what assembly/layout.ts puts at fixed places. */
const LAYOUT: string[] = ['--memoryBase', '32768'];
const SHARED: string[] = ['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'];

/** The offset of the byte that says whether the imported memory has a maximum and whether it is shared. */
function findMemoryFlags(binary: Uint8Array): number {
  const entry = '\x03env\x06memory\x02';
  const at = Buffer.from(binary).indexOf(entry, 0, 'latin1');
  if (at < 0) throw new Error('The kernel imports no memory.');
  return at + entry.length;
}

const version: string = hashSources('scripts/build-kernel.ts', 'package.json');
if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, 'utf8').includes(version)) {
  const simd = await compile([...LAYOUT, ...SHARED, '--enable', 'simd,threads']);
  const script = await translate(await compile([...LAYOUT, '--disable', 'nontrapping-f2i,sign-extension']));
  mkdirSync('src/generated', { recursive: true });
  // Not TypeScript, which would take the comparisons in `(a) < (b) | (c) > (d)` for type arguments.
  writeFileSync(
    'src/generated/script.js',
    `export function script(imports) {\n${script}\nreturn asmFunc(imports);\n}\n`,
  );
  writeFileSync('src/generated/script.d.ts', 'export function script(imports: object): unknown;\n');
  writeFileSync(
    OUTPUT,
    `export const version: string = '${version}';
export const wasmBase64: string = '${Buffer.from(simd).toString('base64')}';
export const memoryFlagsAt: number = ${findMemoryFlags(simd)};
`,
  );
}
