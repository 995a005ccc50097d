import type { SpecialOrderedSet } from '@optigraph/core';
import type { Suffix } from '../suffix.js';

/** What the value of a suffix says about its variable. Undefined if it is in no set. */
type Membership = (value: number) => { readonly set: number; readonly type: 1 | 2 } | undefined;

/** A modeller numbers sets of type 1 upward from 1, and those of type 2 downward from −1. */
const numbered: Membership = (value) => (value === 0 ? undefined : { set: value, type: value > 0 ? 1 : 2 });

/**
 * For a piecewise-linear term, AMPL writes 16 times the set's number, plus 1 for type 2, plus 2 on the binary variables
 * that model the set for other solvers. A value without such a number is a plain label for a set of type 2.
 */
const packed: Membership = (value) => {
  if (value < 16) return value === 0 ? undefined : { set: value, type: 2 };
  return value & 2 ? undefined : { set: value & ~15, type: value & 1 ? 2 : 1 };
};

const conventions: readonly (readonly [sets: string, weights: string, membership: Membership])[] = [
  ['sosno', 'ref', numbered],
  ['sos', 'sosref', packed],
];

function valuesOf(suffixes: readonly Suffix[], name: string): Map<number, number> {
  const given = new Map<number, number>();
  for (const { indices, values } of suffixes.filter((each) => each.name === name && each.target === 'variables')) {
    for (let k = 0; k < indices.length; k++) given.set(indices[k], values[k]);
  }
  return given;
}

/** The special ordered sets that suffixes declare. Members of equal weight keep the file's order. */
export function specialOrderedSetsOf(
  suffixes: readonly Suffix[],
  nameOf: (variable: number) => string,
  warnings: string[],
): SpecialOrderedSet[] | undefined {
  const sets: SpecialOrderedSet[] = [];
  const unclear: number[] = [];
  for (const [setSuffix, weightSuffix, membership] of conventions) {
    const groups = new Map<number, { type: 1 | 2; members: number[] }>();
    for (const [variable, value] of valuesOf(suffixes, setSuffix)) {
      const member = membership(value);
      if (!member) continue;
      if (!groups.has(member.set)) groups.set(member.set, { type: member.type, members: [] });
      groups.get(member.set)?.members.push(variable);
    }
    const given = valuesOf(suffixes, weightSuffix);
    const weightOf = (variable: number): number => given.get(variable) ?? 0;
    for (const { type, members } of groups.values()) {
      const variables = Int32Array.from(members.sort((a, b) => weightOf(a) - weightOf(b) || a - b));
      const weights = Float64Array.from(members, weightOf);
      const tie = weights.findIndex((weight, k) => !Number.isFinite(weight) || weight === weights[k + 1]);
      if (tie >= 0 && type === 2 && members.length > 2) unclear.push(members[tie]);
      sets.push({ type, variables, weights: tie < 0 ? weights : weights.map((_, k) => k + 1) });
    }
  }
  if (unclear.length > 0) {
    warnings.push(
      `In ${unclear.length} of the SOS2 sets, such as that of ${nameOf(unclear[0])}, the weights do not settle the ` +
        'order. Members of equal weight are taken in the order of the file.',
    );
  }
  return sets.length > 0 ? sets : undefined;
}
