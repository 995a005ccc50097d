import { ResourceError } from '@optigraph/core';
import { instantiateScript, wasmBase64 } from '../../generated/reader.js';
import type { Counted } from './codes.js';

/** What assembly/index.ts exports. */
export interface Reader {
  readSegments(first: number): void;
  joinParts(): void;
  nonlinearEnd(): number;
  linearEntries(counted: Counted): number;
  /** Where an error is reported. */
  place(): number;
}

const pageSize = 2 ** 16;
/** The JavaScript form computes with signed addresses. */
const [wasmLimit, scriptLimit] = [2 ** 32 - pageSize, 2 ** 31 - pageSize];

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  const text = atob(wasmBase64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return new WebAssembly.Module(bytes);
}

/** Undefined where WebAssembly is missing or forbidden, or no address space can be reserved for it. */
function instantiateWasm(size: number, host: WebAssembly.ModuleImports): [Reader, ArrayBuffer] | undefined {
  try {
    compiled ??= compile();
    const memory = new WebAssembly.Memory({ initial: Math.ceil(size / pageSize) });
    return [new WebAssembly.Instance(compiled, { env: { memory }, host }).exports as unknown as Reader, memory.buffer];
  } catch {
    return undefined;
  }
}

/**
 * A reader for one file, with `size` bytes of memory that never grow. Nothing is kept for the next file, since a
 * WebAssembly memory reserves some 10 GB of address space.
 */
export function instantiate(size: number, host: WebAssembly.ModuleImports, useWasm: boolean): [Reader, ArrayBuffer] {
  const wasm = useWasm && size <= wasmLimit ? instantiateWasm(size, host) : undefined;
  if (wasm) return wasm;
  if (size > scriptLimit) throw new ResourceError('The model has too many variables and constraints to be read.');
  const buffer = new ArrayBuffer(size);
  return [instantiateScript({ env: { memory: { buffer } }, host }) as Reader, buffer];
}
