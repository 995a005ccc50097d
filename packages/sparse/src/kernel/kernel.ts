import { version } from '../generated/wasm.js';
import type { Address, KernelExports, SharedKernel } from './exports.js';
import { Heap, type Owner } from './heap.js';
import { instantiateScript, instantiateWasm } from './instantiate.js';

/** Loops compare addresses just past an array's end, so the last page stays unused. */
const WASM_LIMIT = 2 ** 32 - 2 ** 16;
/** The JavaScript form computes with signed addresses. */
const SCRIPT_LIMIT = 2 ** 31 - 2 ** 16;

/** As in assembly/host.ts. */
const [KEEP, BORROW, ENLARGE, RELEASE, DEMAND, OPEN_SCOPE] = [0, 1, 2, 3, 4, 5];

/** The compiled code of assembly/ with its memory. A view of that memory is valid only until the next allocation. */
export class Kernel {
  readonly exports: KernelExports;
  readonly isWasm: boolean;
  readonly heap: Heap;
  /** Undefined unless other threads can work in this memory. */
  readonly shared?: SharedKernel;
  /** What has been borrowed, the innermost scope last. */
  readonly #scopes: Owner[] = [];
  #keeper: Owner = new Map();
  readonly #workspace: Owner = new Map();
  #workspaceUsers = 0;

  constructor(useWasm: boolean) {
    const ask = (request: number, block: Address, bytes: number, usedBytes: number): Address =>
      this.#answer(request, block >>> 0, bytes, usedBytes);
    const wasm = useWasm ? instantiateWasm(ask) : undefined;
    this.isWasm = wasm !== undefined;
    this.exports = wasm?.exports ?? instantiateScript(ask);
    this.shared = wasm?.shared;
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
   * Runs a task. What it borrows is freed at its end, and what it keeps goes to `keeper`. Tasks can nest, since a
   * user's ordering may call the kernel's.
   */
  run<Result>(keeper: Owner, task: () => Result): Result {
    const outer = this.#keeper;
    const depth = this.#scopes.length;
    this.#scopes.push(new Map());
    this.#keeper = keeper;
    try {
      return task();
    } finally {
      this.#keeper = outer;
      while (this.#scopes.length > depth) this.#closeScope();
    }
  }

  /** Like `run`, and keeps nothing if the task fails. */
  build<Result>(keeper: Owner, task: () => Result): Result {
    try {
      return this.run(keeper, task);
    } catch (error) {
      this.heap.freeAll(keeper);
      throw error;
    }
  }

  /** The work space that solvers share lasts until each call has been matched by `releaseWorkspace`. */
  acquireWorkspace(): void {
    this.#workspaceUsers++;
  }

  releaseWorkspace(): void {
    if (--this.#workspaceUsers > 0) return;
    this.heap.freeAll(this.#workspace);
    this.exports.forgetWorkspace();
  }

  get #borrowed(): Owner {
    return this.#scopes[this.#scopes.length - 1];
  }

  #borrowedBytes(): number {
    let bytes = 0;
    for (const scope of this.#scopes) for (const size of scope.values()) bytes += size;
    return bytes;
  }

  #closeScope(): void {
    this.heap.freeAll(this.#scopes.pop() as Owner);
  }

  #answer(request: number, block: Address, bytes: number, usedBytes: number): Address {
    if (request === KEEP) return this.heap.allocate(bytes, this.#keeper);
    if (request === BORROW) return this.heap.allocate(bytes, this.#borrowed);
    if (request === ENLARGE) return this.#enlarge(block, bytes, usedBytes);
    if (request === RELEASE) this.heap.free(block);
    else if (request === DEMAND) this.heap.demand(bytes, this.#borrowedBytes());
    else if (request === OPEN_SCOPE) this.#scopes.push(new Map());
    else this.#closeScope();
    return 0;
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

  #enlarge(block: Address, bytes: number, usedBytes: number): Address {
    if (block === 0) return this.heap.allocate(bytes, this.#workspace);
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
