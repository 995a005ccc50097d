import { type LinearSolverFactory, OptionError } from '@optigraph/core';
import { BORDER } from './structure/matrix-graph.js';

/** Throws an `OptionError` unless `valid`. `expected` completes "must be …". */
export function checkOption(owner: string, name: string, value: unknown, valid: boolean, expected: string): void {
  if (valid) return;
  const shown = typeof value === 'string' ? `"${value}"` : String(value).slice(0, 60);
  throw new OptionError(`The option "${name}" of ${owner} must be ${expected}, not ${shown}.`);
}

/** Checks an optional count. */
export function checkCount(owner: string, name: string, value: number | undefined, most: number = 2 ** 31 - 1): void {
  const valid = value === undefined || (Number.isInteger(value) && value >= 1 && value <= most);
  checkOption(owner, name, value, valid, `an integer from 1 to ${most}`);
}

/** Checks an optional solver. */
export function checkFactory(owner: string, name: string, value: LinearSolverFactory | undefined): void {
  const valid = value === undefined || typeof value?.create === 'function';
  checkOption(owner, name, value, valid, 'a linear solver such as ldl()');
}

/** Checks the two ways to choose blocks, and returns the user's vector with its blocks numbered 0, 1, … in order. */
export function readBlocks(owner: string, blocks?: ArrayLike<number>, parts?: number): Int32Array | undefined {
  checkCount(owner, 'parts', parts);
  if (blocks === undefined) return undefined;
  if (parts !== undefined) throw new OptionError(`Give ${owner} either "blocks" or "parts", not both.`);
  checkOption(owner, 'blocks', blocks, Array.isArray(blocks) || ArrayBuffer.isView(blocks), 'an array of integers');
  const used = new Set<number>();
  for (let k = 0; k < blocks.length; k++) {
    const valid = Number.isInteger(blocks[k]) && blocks[k] >= BORDER;
    if (!valid) checkOption(owner, `blocks[${k}]`, blocks[k], false, 'an integer of at least −1');
    if (blocks[k] !== BORDER) used.add(blocks[k]);
  }
  const numbers = new Map<number, number>();
  for (const block of Float64Array.from(used).sort()) numbers.set(block, numbers.size);
  return Int32Array.from(blocks, (block: number): number => numbers.get(block) ?? BORDER);
}

/** Checks the user's vector against the matrix. */
export function checkBlocksFit(owner: string, blocks: Int32Array | undefined, size: number): void {
  if (!blocks || blocks.length === size) return;
  throw new OptionError(
    `The option "blocks" of ${owner} has ${blocks.length} elements, but the matrix has ${size} unknowns. ` +
      'It labels the rows of the KKT matrix, which are the variables and constraints that presolve leaves.',
  );
}
