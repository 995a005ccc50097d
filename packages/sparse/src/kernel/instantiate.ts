import { memoryFlagsAt, wasmBase64 } from '../generated/wasm.js';
import type { Ask, KernelExports, SharedKernel } from './exports.js';

/** The kernel as plain JavaScript. */
export type Script = (imports: object) => unknown;

/** Limits of a memory in WebAssembly's binary format, both with a maximum. */
const SHARED_MEMORY = 3;
const PLAIN_MEMORY = 1;

let loadScript: () => Script;

/** Each entry point says how to get the script, which is large and seldom needed. */
export function provideScript(load: () => Script): void {
  loadScript = load;
}

export function instantiateScript(ask: Ask): KernelExports {
  return loadScript()({ host: { ask } }) as KernelExports;
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const { Buffer } = globalThis as { Buffer?: { from(text: string, encoding: string): Uint8Array<ArrayBuffer> } };
  if (Buffer) return Buffer.from(base64, 'base64');
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * Undefined where WebAssembly or its SIMD is missing or forbidden, or no address space can be reserved for it.
 *
 * The memory is shared wherever hosts allow that, even on one thread, so that growing it detaches no buffer: the first
 * detached buffer makes V8 drop all optimized code that uses typed arrays, and slows what replaces it.
 */
export function instantiateWasm(ask: Ask): { exports: KernelExports; shared?: SharedKernel } | undefined {
  const bytes = decode(wasmBase64);
  for (const shared of [true, false]) {
    bytes[memoryFlagsAt] = shared ? SHARED_MEMORY : PLAIN_MEMORY;
    try {
      const memory = new WebAssembly.Memory({ initial: 1, maximum: 65_536, shared });
      const module = new WebAssembly.Module(bytes);
      const { exports } = new WebAssembly.Instance(module, { env: { memory }, host: { ask } });
      return { exports: exports as unknown as KernelExports, shared: shared ? { module, memory } : undefined };
    } catch {}
  }
  return undefined;
}
