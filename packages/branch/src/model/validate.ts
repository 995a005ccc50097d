import { ModelError, type Nlp } from '@optigraph/core';

/** Checks what makes a model discrete. The continuous solver checks the rest. */
export function validateIntegrality({ integers, specialOrderedSets = [], variableCount, complements }: Nlp): void {
  if (complements?.some((j) => j >= 0)) {
    throw new ModelError(
      'Complementarity constraints cannot be combined with integer variables or special ordered sets. State each as a set of type 1, or relax integrality.',
    );
  }
  if (integers && (integers.length !== variableCount || integers.some((flag) => flag !== 0 && flag !== 1))) {
    throw new ModelError(`The model's integers must have ${variableCount} entries, each 0 or 1.`);
  }
  specialOrderedSets.forEach(({ type, variables, weights }, index) => {
    const refuse = (problem: string): never => {
      throw new ModelError(`The model's specialOrderedSets[${index}] ${problem}.`);
    };
    if (type !== 1 && type !== 2) refuse(`must have the type 1 or 2, not ${type}`);
    if (!variables || weights?.length !== variables.length) refuse('must have one weight for each variable');
    if (variables.some((j) => !(j >= 0 && j < variableCount)))
      refuse(`has a variable outside 0 to ${variableCount - 1}`);
    if (new Set(variables).size < variables.length) refuse('has a variable twice');
  });
}
