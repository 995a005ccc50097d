import type { Nlp } from '@optigraph/core';

/**
 * 1 for each equation that only defines a part of the objective: it has a variable that no other equation has, and that
 * stands in the objective or in another such definition. The variables marked in `inputs` are never defined so.
 */
export function definitionsOfObjective(posed: Nlp, objectiveVariables: Int32Array, inputs: Uint8Array): Uint8Array {
  const { variableCount, constraintCount, constraintLower, constraintUpper } = posed;
  const { rows, columns } = posed.jacobianPattern;
  const variablesOf = Array.from({ length: constraintCount }, (): number[] => []);
  const equationCounts = new Int32Array(variableCount);
  // The exclusive or of a variable's equations is its equation once only one is left.
  const lastEquations = new Int32Array(variableCount);
  for (const [entry, row] of rows.entries()) {
    if (constraintLower[row] !== constraintUpper[row]) continue;
    variablesOf[row].push(columns[entry]);
    equationCounts[columns[entry]]++;
    lastEquations[columns[entry]] ^= row;
  }
  const marks = new Uint8Array(constraintCount);
  for (const pending = Array.from(objectiveVariables); pending.length > 0; ) {
    const name = pending.pop() as number;
    if (equationCounts[name] !== 1 || inputs[name]) continue;
    const row = lastEquations[name];
    marks[row] = 1;
    for (const variable of variablesOf[row]) {
      equationCounts[variable]--;
      lastEquations[variable] ^= row;
      pending.push(variable);
    }
  }
  return marks;
}
