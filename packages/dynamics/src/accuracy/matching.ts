/**
 * Pairs unknowns with equations that contain them, as many as can be. Of several such choices it takes the one that
 * favours the earlier `candidates`, since an augmenting path never drops an unknown that has its equation.
 * @param equationsOf For each unknown, the equations in which it appears.
 * @returns The unknown of each equation that got one.
 */
export function match(candidates: readonly number[], equationsOf: readonly ReadonlySet<number>[]): Map<number, number> {
  const unknownOf = new Map<number, number>();
  const seat = (unknown: number, visited: Set<number>): boolean => {
    const equations = [...equationsOf[unknown]];
    const equation =
      equations.find((each) => !unknownOf.has(each)) ??
      equations.find((each) => !visited.has(each) && seat(unknownOf.get(each) as number, visited.add(each)));
    if (equation !== undefined) unknownOf.set(equation, unknown);
    return equation !== undefined;
  };
  for (const candidate of candidates) seat(candidate, new Set());
  return unknownOf;
}
