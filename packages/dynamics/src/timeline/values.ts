import { ModelError } from '@optigraph/core';
import { evaluate, type Operand, type Parameter, Variable } from '@optigraph/graph';
import { show } from '../checks.js';

/** What trajectories are read from: the result of a solve, or a simulation. */
export interface Values {
  value(item: Operand): number;
}

/** The model as it now stands: each variable at its start, or at the nearest value that its bounds allow. */
export const starts: Values = {
  value: (item: Operand): number =>
    evaluate(item, (leaf) => {
      if (leaf instanceof Variable) return Math.min(Math.max(leaf.start, leaf.lower), leaf.upper);
      return (leaf as Parameter).value ?? evaluate(leaf);
    }),
};

/** Throws unless `values` is a result or a simulation. */
export function checkValues(caller: string, values: Values): void {
  if (typeof values?.value === 'function') return;
  throw new ModelError(`${caller} takes the result of a solve or a simulation, not ${show(values)}.`);
}
