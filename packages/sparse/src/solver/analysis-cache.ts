/**
 * Solvers in one thread share an analysis when all of its input is equal, the typical values included. So sharing can
 * never change a result.
 */
import type { Owner } from '../kernel/heap.js';
import type { Kernel } from '../kernel/kernel.js';
import { type Analysis, type AnalysisInput, analyze } from './analysis.js';

/** An analysis with a count of its users. */
export interface SharedAnalysis extends Analysis {
  readonly kernel: Kernel;
  /** A copy: the caller's arrays are only lent. */
  readonly input: AnalysisInput;
  readonly owner: Owner;
  users: number;
}

const analyses = new Set<SharedAnalysis>();

function equalArrays(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function equalInputs(a: AnalysisInput, b: AnalysisInput): boolean {
  return (
    a.borderSize === b.borderSize &&
    a.dense === b.dense &&
    a.ordering === b.ordering &&
    equalArrays(a.values, b.values) &&
    equalArrays(a.zeroDiagonal, b.zeroDiagonal) &&
    equalArrays(a.pattern.columnStarts, b.pattern.columnStarts) &&
    equalArrays(a.pattern.rowIndices, b.pattern.rowIndices)
  );
}

function copyInput(input: AnalysisInput): AnalysisInput {
  const { size, columnStarts, rowIndices } = input.pattern;
  return {
    ...input,
    pattern: { size, columnStarts: columnStarts.slice(), rowIndices: rowIndices.slice() },
    zeroDiagonal: input.zeroDiagonal.slice(),
    values: input.values.slice(),
  };
}

export function acquireAnalysis(kernel: Kernel, input: AnalysisInput): SharedAnalysis {
  for (const analysis of analyses) {
    if (analysis.kernel !== kernel || !equalInputs(analysis.input, input)) continue;
    analysis.users++;
    return analysis;
  }
  const owner: Owner = new Map();
  const analysis = { ...analyze(kernel, input, owner), kernel, input: copyInput(input), owner, users: 1 };
  analyses.add(analysis);
  return analysis;
}

export function releaseAnalysis(analysis: SharedAnalysis): void {
  if (--analysis.users > 0) return;
  analyses.delete(analysis);
  analysis.kernel.heap.freeAll(analysis.owner);
}
