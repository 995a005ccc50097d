import { ParseError } from '@optigraph/core';
import type { Header } from './header.js';

/**
 * 1 for each integer variable, or undefined if there is none. Integers come last in their group: among the variables
 * that are nonlinear in both constraints and objectives, in constraints, in objectives, and among all.
 * `nonlinearEnd` is the index after the last variable that an expression contains.
 */
export function integersOf(header: Header, nonlinearEnd: number): Uint8Array | undefined {
  const { variables, integerCounts, nonlinearVariables } = header;
  if (integerCounts.every((count) => count === 0)) return undefined;
  const [inBoth, inConstraints, inObjectives] = nonlinearVariables;
  const ends = [...nonlinearVariables, variables];
  // AMPL and Pyomo give the index at which the last nonlinear group ends. JuMP leaves out the group before it.
  if (nonlinearEnd > Math.max(inConstraints, inObjectives)) {
    ends[inObjectives > inConstraints ? 2 : 1] = inConstraints + inObjectives - inBoth;
  }
  const integers = new Uint8Array(variables);
  for (const [group, end] of ends.entries()) {
    const first = end - integerCounts[group];
    if (first < end && (first < 0 || end > variables || integers.subarray(first, end).includes(1))) {
      const line = header.integerLine;
      throw new ParseError(`Line ${line} of the .nl file: the counts of integer variables do not fit those above.`, {
        line,
      });
    }
    integers.fill(1, first, end);
  }
  return integers;
}
