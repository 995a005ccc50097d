import type { Nlp } from '@optigraph/core';
import { Op } from '../operators.js';
import { blocksOfNodes } from './blocks.js';
import { Form, type Plan } from './plan.js';
import type { Addition, Rewriting } from './rewrite.js';
import type { Survey } from './survey.js';

type Numbers = Float64Array | Int32Array | Uint8Array;

export function extended<Values extends Numbers>(
  values: Values,
  additions: readonly Addition[],
  valueFor: (addition: Addition) => number,
): Values {
  const result = new (values.constructor as new (length: number) => Values)(values.length + additions.length);
  result.set(values);
  for (let k = 0; k < additions.length; k++) result[values.length + k] = valueFor(additions[k]);
  return result;
}

/** What `posed` says about its variables and rows, carried over to the added ones. */
export function annotationsOf(posed: Nlp, survey: Survey, plan: Plan, rewriting: Rewriting): Partial<Nlp> {
  const { variableCount: n, constraintCount: m, blocks, scaling, integers, complements } = posed;
  const { addedVariables: variables, addedRows: rows } = rewriting;
  const homes = blocks && blocksOfNodes(survey, blocks);
  const ownerOf = (i: number): number => (i < m ? i : plan.owners[rows[i - m].slot]);
  const nameOf = (row: number): string => (row < 0 ? 'the objective' : (posed.constraintName?.(row) ?? `c[${row}]`));
  const termOf = (slot: number): string => {
    if (plan.forms[slot] >= Form.lifted) return 'a long sum';
    return plan.forms[slot] >= Form.cone ? 'a norm' : `${Op[survey.tape.op(survey.nodes[slot])]}()`;
  };
  return {
    maximize: posed.maximize,
    integers: integers && extended(integers, variables, () => 0),
    specialOrderedSets: posed.specialOrderedSets,
    complements: complements && extended(complements, rows, () => -1),
    blocks: homes && {
      parents: blocks.parents,
      variableBlocks: extended(blocks.variableBlocks, variables, ({ slot }) => homes[slot]),
      constraintBlocks: extended(blocks.constraintBlocks, rows, ({ slot }) => homes[slot]),
    },
    dualStart: variables.length === 0 ? posed.dualStart : undefined,
    scaling: scaling && {
      objective: scaling.objective,
      variables: scaling.variables && extended(scaling.variables, variables, () => 1),
      constraints: scaling.constraints && extended(scaling.constraints, rows, () => 1),
    },
    variableName: (j: number): string => {
      if (j < n) return posed.variableName?.(j) ?? `x[${j}]`;
      const { slot } = variables[j - n];
      return `${termOf(slot)} in ${nameOf(plan.owners[slot])}`;
    },
    constraintName: (i: number): string => nameOf(ownerOf(i)),
    explainUndefined: (x: Float64Array, i: number): string | undefined =>
      posed.explainUndefined?.(x.subarray(0, n), ownerOf(i)),
  };
}

/** What a plan changes, in a line for the log. */
export function describePlan({ forms }: Plan): string {
  const phrases: [Form[], string, string][] = [
    [[Form.positive, Form.negative], 'abs term', 'of known sign'],
    [[Form.split, Form.epigraph, Form.cone], 'kink', 'in convex position'],
    [[Form.paired, Form.banded, Form.rounded], 'kink', 'smoothed'],
    [[Form.lifted, Form.liftedPositive], 'dense term', 'lifted'],
  ];
  return phrases
    .flatMap(([chosen, noun, fate]) => {
      const count = forms.reduce((total, form) => total + Number(chosen.includes(form)), 0);
      return count > 0 ? [`${count} ${noun}${count > 1 ? 's' : ''} ${fate}`] : [];
    })
    .join(', ');
}
