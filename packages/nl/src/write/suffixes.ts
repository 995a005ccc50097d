import { ModelError, type Nlp } from '@optigraph/core';
import { type Suffix, sparseSuffix } from '../suffix.js';
import type { Layout } from './layout.js';

export function permute(values: Float64Array, order: Int32Array): Float64Array {
  return new Float64Array(order.length).map((_, k) => values[order[k]]);
}

/** `sosno` numbers the sets, with a minus for type 2, and `ref` has the weights. */
function setSuffixes(nlp: Nlp, { columnOf }: Layout): Suffix[] {
  if (!nlp.specialOrderedSets) return [];
  const numbers = new Float64Array(nlp.variableCount);
  const references = new Float64Array(nlp.variableCount);
  for (const [index, { type, variables, weights }] of nlp.specialOrderedSets.entries()) {
    for (const [k, variable] of variables.entries()) {
      if (numbers[columnOf[variable]] !== 0) {
        throw new ModelError(
          `${nlp.variableName?.(variable) ?? `x[${variable}]`} is in two special ordered sets, and an .nl file allows ` +
            'one. Put a second variable, constrained to equal it, in the other set.',
        );
      }
      numbers[columnOf[variable]] = type === 1 ? index + 1 : -index - 1;
      references[columnOf[variable]] = weights[k];
    }
  }
  const isMember = (column: number): boolean => numbers[column] !== 0;
  return [
    sparseSuffix('sosno', 'variables', numbers, isMember),
    sparseSuffix('ref', 'variables', references, isMember),
  ];
}

/** What the format keeps in suffixes, by the file's indices. */
export function suffixesOf(nlp: Nlp, layout: Layout): Suffix[] {
  const { dualStart, scaling } = nlp;
  const { variableOrder, constraintOrder } = layout;
  const objective = scaling?.objective === undefined ? undefined : Float64Array.of(scaling.objective);
  const candidates: [string, Suffix['target'], Float64Array | undefined, Int32Array][] = [
    ['ipopt_zL_in', 'variables', dualStart?.lowerBoundDuals, variableOrder],
    ['ipopt_zU_in', 'variables', dualStart?.upperBoundDuals, variableOrder],
    ['scaling_factor', 'variables', scaling?.variables, variableOrder],
    ['scaling_factor', 'constraints', scaling?.constraints, constraintOrder],
    ['scaling_factor', 'objectives', objective, Int32Array.of(0)],
  ];
  const dense = candidates.flatMap(([name, target, values, order]) =>
    values ? [sparseSuffix(name, target, permute(values, order), () => true)] : [],
  );
  return [...dense, ...setSuffixes(nlp, layout)];
}
