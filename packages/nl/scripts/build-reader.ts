/** Compiles assembly/ into src/generated: to WebAssembly, and from that to plain JavaScript. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { compile, hashSources, inlineSmallFunctions, translate } from '../../../scripts/assembly.js';

// Not TypeScript, which would take the comparisons in `(a) < (b) | (c) > (d)` for type arguments.
const output = 'src/generated/reader.js';
const declarations = `export const wasmBase64: string;
export function instantiateScript(imports: object): unknown;
`;
const version: string = hashSources('scripts/build-reader.ts', 'src/read/body/codes.ts');
if (!existsSync(output) || !readFileSync(output, 'utf8').includes(version)) {
  const binary = await compile(['--importMemory', '--disable', 'nontrapping-f2i,sign-extension,bulk-memory']);
  const [fast, script] = [await inlineSmallFunctions(binary, 40), await translate(binary)];
  mkdirSync('src/generated', { recursive: true });
  writeFileSync('src/generated/reader.d.ts', declarations);
  writeFileSync(
    output,
    `// ${version}
export const wasmBase64 = '${Buffer.from(fast).toString('base64')}';
export function instantiateScript(imports) {
${script}
return asmFunc(imports);
}
`,
  );
}
