import { ModelError, OptionError } from '@optigraph/core';

/** A value as a message shows it: text in quotes, so that "1" does not pass for a number. */
export function show(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : String(value).slice(0, 80);
}

/** Throws unless an option is a whole number within a range. */
export function checkWhole(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new OptionError(`Option "${name}" must be a whole number from ${least} to ${most}, not ${show(value)}.`);
}

/** Throws unless an option is a finite number above 0. */
export function checkPositive(name: string, value: number): void {
  if (Number.isFinite(value) && value > 0) return;
  throw new OptionError(`Option "${name}" must be a positive number, not ${show(value)}.`);
}

/** Throws unless an option is one of some words. */
export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new OptionError(`Option "${name}" must be ${choices.map(show).join(' or ')}, not ${show(value)}.`);
}

/** Throws unless `value` is a function. `what` starts the sentence, and `example` shows one that would do. */
export function checkFunction(what: string, value: unknown, example: string): void {
  if (typeof value !== 'function') throw new ModelError(`${what} must be a function, such as ${example}.`);
}

/** The largest magnitude in a list. */
export function largest(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) most = Math.max(most, Math.abs(value));
  return most;
}
