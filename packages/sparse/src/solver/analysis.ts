import { OptionError, type Ordering, type SymmetricPattern } from '@optigraph/core';
import type { Address } from '../kernel/exports.js';
import type { Owner } from '../kernel/heap.js';
import type { Kernel } from '../kernel/kernel.js';
import { type Choice, chooseOrder, naturalOrder } from './choose-order.js';

/** Everything on which an analysis depends. */
export interface AnalysisInput {
  readonly pattern: SymmetricPattern;
  readonly borderSize: number;
  readonly primalCount: number;
  /** 1 for each unknown that needs a partner. */
  readonly zeroDiagonal: Uint8Array;
  /** Typical values, if any unknown needs a partner. */
  readonly values?: Float64Array;
  readonly dense: boolean;
  readonly ordering?: Ordering;
}

/** A plan in the kernel's memory. */
export interface Analysis extends Choice {
  readonly plan: Address;
  readonly size: number;
  readonly borderSize: number;
  readonly entryCount: number;
  /** The kernel's copy of the pattern. */
  readonly columnStarts: Address;
  readonly rowIndices: Address;
}

/** The kernel holds the state of only one analysis. */
let analyzing = false;

export function analyze(kernel: Kernel, input: AnalysisInput, owner: Owner): Analysis {
  const { pattern, borderSize, primalCount, zeroDiagonal, values } = input;
  const { beginAnalysis, pairUnknowns, findCore, finishAnalysis } = kernel.exports;
  const task = (): Analysis => {
    const { size } = pattern;
    const columnStarts = kernel.uploadInts(pattern.columnStarts, owner);
    const rowIndices = kernel.uploadInts(pattern.rowIndices, owner);
    beginAnalysis(size, borderSize, primalCount, columnStarts, rowIndices);
    if (values) {
      const [seeks, entries] = [kernel.uploadInts(zeroDiagonal), kernel.uploadDoubles(values)];
      pairUnknowns(seeks, entries);
      for (const block of [seeks, entries]) kernel.heap.free(block);
    }
    const choice = input.dense
      ? naturalOrder(kernel, size - borderSize)
      : chooseOrder(kernel, findCore(), input.ordering);
    const entryCount = pattern.rowIndices.length;
    return { ...choice, plan: finishAnalysis(), size, borderSize, entryCount, columnStarts, rowIndices };
  };
  if (analyzing) throw new OptionError('The option "ordering" must not itself analyze a matrix with ldl.');
  analyzing = true;
  try {
    return kernel.build(owner, task);
  } finally {
    analyzing = false;
  }
}
