import { ModelError } from '@optigraph/core';
import type { Kind, Model } from '../storage/model.js';

/** The most variables, parameters or nodes that one call may add. */
const largestArray = 50_000_000;

/** A value as a message shows it: text in quotes, so that "1" does not pass for a number. */
export function show(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value).slice(0, 80);
}

/** What is wrong with a pair of bounds, if anything, as the end of a sentence about their owner. */
export function boundsProblem(lower: number, upper: number): string | undefined {
  if (typeof lower !== 'number' || !(lower < Infinity)) return `cannot have the lower bound ${show(lower)}.`;
  if (typeof upper !== 'number' || !(upper > -Infinity)) return `cannot have the upper bound ${show(upper)}.`;
  return lower > upper ? `has crossed bounds: the lower, ${lower}, is above the upper, ${upper}.` : undefined;
}

/** Likewise for a start or another `role` that takes a finite number. */
export function valueProblem(role: string, value: number): string | undefined {
  return Number.isFinite(value) ? undefined : `needs a finite number as its ${role}, not ${show(value)}.`;
}

/** Likewise for a `role` that is true or false. */
export function flagProblem(role: string, value: boolean): string | undefined {
  return typeof value === 'boolean' ? undefined : `needs true or false for "${role}", not ${show(value)}.`;
}

/** Throws if there is a `problem` with a handle. */
export function refuse(kind: string, culprit: { readonly path: string }, problem: string | undefined): void {
  if (problem) throw new ModelError(`${kind} "${culprit.path}" ${problem}`);
}

/** The problem with editing an item, if it is no longer there. */
export function removalProblem(model: Model, kind: Kind, index: number): string | undefined {
  return model[kind].isRemoved(index) ? 'has been removed.' : undefined;
}

/** The number of elements of an array called `name`. */
export function checkShape(name: string, shape: readonly number[]): number {
  const valid = shape.length > 0 && shape.every((size) => Number.isInteger(size) && size >= 0 && size <= largestArray);
  const count = shape.reduce((product, size) => product * size, 1);
  const arrays = shape.reduce((product, size) => product * Math.max(1, size), 1);
  if (valid && arrays <= largestArray) return count;
  throw new ModelError(
    `The size of "${name}" must be made of whole numbers, with at most ${largestArray} elements in all, not ${shape.map(show).join(' × ')}.`,
  );
}
