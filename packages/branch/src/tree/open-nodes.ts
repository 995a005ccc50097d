import type { NodeOutcome } from '../node/messages.js';

/** The branching that made a node, for its pseudocost. */
export interface Origin {
  readonly variable: number;
  readonly up: boolean;
  readonly distance: number;
  readonly objective: number;
}

/** A part of the search space that is still to be looked at. */
export interface TreeNode {
  /** Triples of a variable and its two bounds, for the discrete variables whose bounds are not the root's. */
  readonly changes: Float64Array;
  readonly bound: number;
  readonly depth: number;
  readonly origin?: Origin;
  /** The parent's relaxation or, if `solved`, the node's own. */
  readonly start?: NodeOutcome;
  readonly solved?: boolean;
}

/** The objects of a node, and those of a start, in bytes. */
const OVERHEAD = 400;

function bytesOf({ changes, start }: TreeNode): number {
  const arrays = start ? [start.x, start.multipliers, start.reducedCosts] : [];
  return arrays.reduce(
    (bytes, array) => bytes + OVERHEAD / 2 + (array?.byteLength ?? 0),
    OVERHEAD + changes.byteLength,
  );
}

const precedes = (a: TreeNode, b: TreeNode): boolean => a.bound < b.bound || (a.bound === b.bound && a.depth > b.depth);

/**
 * The open nodes, lowest bound first. Past half the memory limit new ones lose their starts. Past the limit they go on
 * a stack that is emptied first, and that holds no more than one node for each level of the tree and each lane.
 */
export class OpenNodes {
  private readonly heap: TreeNode[] = [];
  private readonly stack: TreeNode[] = [];
  private readonly limit: number;
  private bytes = 0;

  constructor(limitMiB: number) {
    this.limit = limitMiB * 2 ** 20;
  }

  get size(): number {
    return this.heap.length + this.stack.length;
  }

  get isFull(): boolean {
    return this.bytes >= this.limit || this.stack.length > 0;
  }

  get bound(): number {
    return this.stack.reduce((least, node) => Math.min(least, node.bound), this.heap[0]?.bound ?? Infinity);
  }

  push(given: TreeNode): void {
    const { heap } = this;
    const node = this.bytes < this.limit / 2 ? given : { ...given, start: undefined, solved: false };
    if (this.isFull) {
      this.stack.push(node);
      return;
    }
    this.bytes += bytesOf(node);
    let at = heap.length;
    for (; at > 0 && precedes(node, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  }

  pop(): TreeNode | undefined {
    const { heap, stack } = this;
    if (stack.length > 0 || heap.length === 0) return stack.pop();
    const [first, last] = [heap[0], heap.pop() as TreeNode];
    this.bytes -= bytesOf(first);
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    if (heap.length > 0) heap[at] = last;
    return first;
  }
}
