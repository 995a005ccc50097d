/** The two trees of a collective: one over the blocks, which fixes the order of sums, and one over the workers. */
import type { Note, Share } from '@optigraph/core';

const KEPT_NOTES = 10;
/** Few levels keep a collective's delay short, and few children keep a worker's load light. */
const RADIX = 4;

/** The total of the blocks from `from` up to `to`. */
export interface Subtotal {
  readonly from: number;
  readonly to: number;
  readonly share: Share;
}

function addVectors(a?: Float64Array, b?: Float64Array): Float64Array | undefined {
  if (!a || !b) return a ?? b;
  const sum = new Float64Array(a.length);
  for (let k = 0; k < sum.length; k++) sum[k] = a[k] + b[k];
  return sum;
}

function mergeNotes(a: readonly Note[] = [], b: readonly Note[] = []): Note[] {
  return [...a, ...b].sort((first, second) => second.weight - first.weight || 0).slice(0, KEPT_NOTES);
}

export function addShares(a: Share, b: Share): Share {
  return {
    greatest: a.greatest.map((value, k) => Math.max(value, b.greatest[k])),
    sums: a.sums.map((value, k) => value + b.sums[k]),
    vector: addVectors(a.vector, b.vector),
    notes: (a.notes ?? b.notes) && mergeNotes(a.notes, b.notes),
  };
}

/**
 * Adds up neighbouring subtotals as far as the tree allows, which halves the blocks from `from` up to `to` again and
 * again. Of any run of blocks, at most two subtotals for each level are left.
 */
export function condense(parts: readonly Subtotal[], from: number, to: number): readonly Subtotal[] {
  if (parts.length < 2) return parts;
  const middle = (from + to) >> 1;
  const cut = parts.findLastIndex((part) => part.from < middle) + 1;
  const halves = [...condense(parts.slice(0, cut), from, middle), ...condense(parts.slice(cut), middle, to)];
  const [left, right] = halves;
  return left.from === from && left.to === middle && right?.to === to
    ? [{ from, to, share: addShares(left.share, right.share) }]
    : halves;
}

/** Where each worker's blocks begin, and then their number. The workers are halved as the blocks are. */
export function shareOut(blocks: number, workers: number, first: number = 0): number[] {
  if (workers === 1) return [first, first + blocks];
  const half = workers >> 1;
  const taken = Math.floor((blocks * half) / workers);
  return [...shareOut(taken, half, first).slice(0, -1), ...shareOut(blocks - taken, workers - half, first + taken)];
}

/** A worker's neighbours. It and those below it are a run of workers, in the order of its `children`. */
export function familyOf(worker: number, workers: number): { parent?: number; children: number[] } {
  const children: number[] = [];
  let stride = 1;
  for (; stride < workers && worker % (stride * RADIX) === 0; stride *= RADIX) {
    for (let k = 1; k < RADIX && worker + k * stride < workers; k++) children.push(worker + k * stride);
  }
  return { parent: worker > 0 ? worker - (worker % (stride * RADIX)) : undefined, children };
}
