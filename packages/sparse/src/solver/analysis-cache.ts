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
  /** Copies, since the caller's arrays are only lent. The kernel has the pattern. */
  readonly input: Omit<AnalysisInput, 'pattern'>;
  readonly key: number;
  readonly owner: Owner;
  users: number;
}

const analyses = new Map<number, Set<SharedAnalysis>>();
const NO_VALUES = new Float64Array(0);

/** FNV-1a, a word at a time, with the high bits folded back in. */
function hash(state: number, words: Int32Array | Uint8Array): number {
  let mixed = state;
  for (let k = 0; k < words.length; k++) mixed = Math.imul(mixed ^ words[k], 0x01000193) ^ (mixed >>> 15);
  return mixed;
}

function keyOf({ pattern, zeroDiagonal, values = NO_VALUES }: AnalysisInput): number {
  const doubles = values instanceof Float64Array ? values : Float64Array.from(values);
  const bits = new Int32Array(doubles.buffer, doubles.byteOffset, 2 * doubles.length);
  return hash(hash(hash(hash(0, pattern.columnStarts), pattern.rowIndices), bits), zeroDiagonal);
}

function equalArrays(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function fits({ kernel, input, ...analysis }: SharedAnalysis, wanted: AnalysisInput): boolean {
  return (
    input.borderSize === wanted.borderSize &&
    input.primalCount === wanted.primalCount &&
    input.dense === wanted.dense &&
    input.ordering === wanted.ordering &&
    equalArrays(input.values ?? NO_VALUES, wanted.values ?? NO_VALUES) &&
    equalArrays(input.zeroDiagonal, wanted.zeroDiagonal) &&
    equalArrays(kernel.ints(analysis.columnStarts, analysis.size + 1), wanted.pattern.columnStarts) &&
    equalArrays(kernel.ints(analysis.rowIndices, analysis.entryCount), wanted.pattern.rowIndices)
  );
}

export function acquireAnalysis(kernel: Kernel, wanted: AnalysisInput): SharedAnalysis {
  const key = keyOf(wanted);
  const alike = analyses.get(key) ?? new Set();
  for (const analysis of alike) {
    if (analysis.kernel !== kernel || !fits(analysis, wanted)) continue;
    analysis.users++;
    return analysis;
  }
  const { pattern: _, ...rest } = wanted;
  const input = { ...rest, zeroDiagonal: rest.zeroDiagonal.slice(), values: rest.values?.slice() };
  const owner: Owner = new Map();
  const analysis = { ...analyze(kernel, wanted, owner), kernel, input, key, owner, users: 1 };
  analyses.set(key, alike.add(analysis));
  return analysis;
}

export function releaseAnalysis(analysis: SharedAnalysis): void {
  if (--analysis.users > 0) return;
  const alike = analyses.get(analysis.key) as Set<SharedAnalysis>;
  alike.delete(analysis);
  if (alike.size === 0) analyses.delete(analysis.key);
  analysis.kernel.heap.freeAll(analysis.owner);
}
