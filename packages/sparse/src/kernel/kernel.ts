import { instantiateScript, memoryFlagsAt, version, wasmBase64 } from '../generated/kernel.js';
import type { Address, KernelExports, KernelImports } from './exports.js';
import { Heap, type Owner } from './heap.js';

/** Loops compare addresses just past an array's end, so the last page stays unused. */
const WASM_LIMIT = 2 ** 32 - 2 ** 16;
/** The JavaScript form computes with signed addresses. */
const SCRIPT_LIMIT = 2 ** 31 - 2 ** 16;

/** Limits of a memory in WebAssembly's binary format, both with a maximum. */
const SHARED_MEMORY = 3;
const PLAIN_MEMORY = 1;

/**
 * Undefined where WebAssembly or its SIMD is missing or forbidden, or no address space can be reserved for it.
 *
 * No other thread sees the memory. It is marked as shared, where hosts allow that, so that growing it detaches no
 * buffer: the first detached buffer makes V8 drop all optimized code that uses typed arrays, and slows what replaces it.
 */
function instantiateWasm(imports: KernelImports): KernelExports | undefined {
  const text = atob(wasmBase64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  for (const flags of [SHARED_MEMORY, PLAIN_MEMORY]) {
    bytes[memoryFlagsAt] = flags;
    try {
      return new WebAssembly.Instance(new WebAssembly.Module(bytes), { ...imports })
        .exports as unknown as KernelExports;
    } catch {}
  }
  return undefined;
}

/** The compiled code of assembly/ with its memory. A view of that memory is valid only until the next allocation. */
export class Kernel {
  readonly exports: KernelExports;
  readonly isWasm: boolean;
  readonly heap: Heap;
  readonly #borrowed: Owner = new Map();
  #keeper: Owner = this.#borrowed;
  readonly #workspaceOwner: Owner = new Map();
  #workspace: Address = 0;
  #workspaceUsers = 0;

  constructor(useWasm: boolean) {
    const imports: KernelImports = {
      host: {
        keep: (bytes: number): Address => this.#allocateZeroed(bytes, this.#keeper),
        demand: (bytes: number): void => this.heap.demand(bytes),
        borrow: (bytes: number): Address => this.#allocateZeroed(bytes, this.#borrowed),
        enlarge: (block: Address, bytes: number, used: number): Address => this.#enlarge(block >>> 0, bytes, used),
      },
    };
    const wasm = useWasm ? instantiateWasm(imports) : undefined;
    this.isWasm = wasm !== undefined;
    this.exports = wasm ?? (instantiateScript(imports) as KernelExports);
    const { heapBase, memory } = this.exports;
    const limit = wasm ? WASM_LIMIT : SCRIPT_LIMIT;
    this.heap = new Heap(heapBase(), memory.buffer.byteLength, limit, (pages) => this.#grow(pages));
  }

  ints(address: Address, length: number): Int32Array {
    return new Int32Array(this.exports.memory.buffer, address >>> 0, length);
  }

  doubles(address: Address, length: number): Float64Array {
    return new Float64Array(this.exports.memory.buffer, address >>> 0, length);
  }

  /** Copies an array in, for `owner` or else for the current task. */
  uploadInts(array: ArrayLike<number>, owner: Owner = this.#borrowed): Address {
    const address = this.heap.allocate(4 * array.length, owner);
    this.ints(address, array.length).set(array);
    return address;
  }

  uploadDoubles(array: ArrayLike<number>): Address {
    const address = this.heap.allocate(8 * array.length, this.#borrowed);
    this.doubles(address, array.length).set(array);
    return address;
  }

  /**
   * Runs a task. What it borrows is freed at its end, and what it keeps goes to `keeper`, unless it fails. Tasks can
   * nest, since a user's ordering may call the kernel's.
   */
  run<Result>(keeper: Owner, task: () => Result): Result {
    const outer = this.#keeper;
    const earlier = new Set(this.#borrowed.keys());
    this.#keeper = keeper;
    try {
      return task();
    } catch (error) {
      this.heap.freeAll(keeper);
      throw error;
    } finally {
      this.#keeper = outer;
      for (const block of this.#borrowed.keys()) if (!earlier.has(block)) this.heap.free(block);
    }
  }

  /** The work space that solvers share. It lasts until each call has been matched by `releaseWorkspace`. */
  acquireWorkspace(): Address {
    if (this.#workspaceUsers === 0) this.#workspace = this.run(this.#workspaceOwner, this.exports.createWorkspace);
    this.#workspaceUsers++;
    return this.#workspace;
  }

  releaseWorkspace(): void {
    if (--this.#workspaceUsers === 0) this.heap.freeAll(this.#workspaceOwner);
  }

  #grow(pages: number): boolean {
    try {
      const before = this.exports.memory.buffer.byteLength;
      this.exports.growMemory(pages);
      return this.exports.memory.buffer.byteLength > before;
    } catch {
      return false;
    }
  }

  #allocateZeroed(bytes: number, owner: Owner): Address {
    const address = this.heap.allocate(bytes, owner);
    this.ints(address, bytes / 4).fill(0);
    return address;
  }

  #enlarge(block: Address, bytes: number, usedBytes: number): Address {
    const address = this.heap.allocate(bytes, this.heap.ownerOf(block));
    this.ints(address, usedBytes / 4).set(this.ints(block, usedBytes / 4));
    this.heap.free(block);
    return address;
  }
}

/** A WebAssembly memory reserves some 10 GB of address space, so even separate bundles of this code share one. */
export function threadKernel(useWasm: boolean): Kernel {
  const registry = globalThis as unknown as Record<symbol, Kernel | undefined>;
  const key = Symbol.for(`@optigraph/sparse ${version} ${useWasm}`);
  registry[key] ??= new Kernel(useWasm);
  return registry[key];
}
