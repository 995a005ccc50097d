import { copyBox } from '../model/problem.js';
import type { Terms } from '../model/terms.js';
import type { Search } from '../run/search.js';

/** A binary that, at the value `off`, leaves the nonlinear variables of a group no freedom. */
export interface Switch {
  readonly variable: number;
  readonly off: number;
}

export interface Switches {
  readonly byGroup: ReadonlyMap<number, Switch>;
  /** A point at which each group that has a switch is as that leaves it. */
  readonly rest: Float64Array;
}

/** Probes, times the number of variables. */
const WORK = 2e7;

/** Finds switches by trying each binary at each value. */
export function findSwitches({ problem, box, propagator }: Search, terms: Terms, base: Float64Array): Switches {
  const members = new Map<number, Set<number>>();
  for (const { group, entries } of terms.byRow.flat()) {
    const own = members.get(group) ?? new Set();
    for (const k of entries) own.add(problem.columns[k]);
    members.set(group, own);
  }
  // A tangent in an integer is already as tight as its switch could make it.
  const groups = [...members]
    .map(([group, own]) => [group, [...own]] as const)
    .filter(([, own]) => !own.some((j) => problem.isInteger[j]));
  const [byGroup, rest] = [new Map<number, Switch>(), base.slice()];
  const binaries = problem.integers.filter((j) => box.lower[j] === 0 && box.upper[j] === 1);
  for (const off of groups.length > 0 ? [0, 1] : []) {
    for (const variable of binaries.subarray(0, WORK / problem.n)) {
      const probe = copyBox(box);
      probe.lower[variable] = probe.upper[variable] = off;
      if (!propagator.tighten(probe, [variable])) continue;
      for (const [group, own] of groups) {
        if (byGroup.has(group) || own.some((j) => probe.lower[j] < probe.upper[j])) continue;
        byGroup.set(group, { variable, off });
        for (const j of own) rest[j] = probe.lower[j];
      }
    }
  }
  return { byGroup, rest };
}
