import type { KernelExports, SharedKernel } from './kernel/exports.js';

/** Lends this thread to the kernel of another, which also does all allocating. */
export default function createHelper({ module, memory }: SharedKernel): { help(): void } {
  const imports = { env: { memory }, host: { ask: (): number => 0 } };
  const { help, giveUp } = new WebAssembly.Instance(module, imports).exports as unknown as KernelExports;
  return {
    help(): void {
      try {
        help();
      } catch (error) {
        giveUp();
        throw error;
      }
    },
  };
}
