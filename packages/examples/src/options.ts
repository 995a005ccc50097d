import { OptionError } from '@optigraph/core';

/** Throws unless an option is a whole number within a range. */
export function checkWhole(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const given = typeof value === 'string' ? JSON.stringify(value) : value;
  throw new OptionError(`Option "${name}" must be a whole number from ${least} to ${most}, not ${given}.`);
}

const largestModel = 10_000_000;

/** Refuses a model that is too large before any of it is built. `sizes` names the options that decide. */
export function checkSize(variables: number, sizes: string): void {
  if (variables <= largestModel) return;
  const [asked, limit] = [variables, largestModel].map((count) => count.toLocaleString('en-US'));
  throw new OptionError(`This model would have ${asked} variables, and the limit is ${limit}. Lower ${sizes}.`);
}
