import { ModelError } from '@optigraph/core';
import type { Model } from '../storage/model.js';

/** The rows or terms of `part` and the graphs above it that have a `wanted` variable. No others can have one of its. */
function findUses(model: Model, part: number, kind: 'rows' | 'terms', wanted: (variable: number) => boolean): number[] {
  const candidates: number[] = [];
  for (let id = part; id >= 0; id = model.parent(id)) model[kind].collect(id, candidates);
  return candidates.filter((index) => model.variablesOf(kind, index).some(wanted));
}

function describeTerm(model: Model, term: number): string {
  return `the objective of "${model.partPath(model.terms.owner(term))}"`;
}

/** Describes a constraint or objective that uses a variable of `node`, if there is one. */
export function findUser(model: Model, node: number, variable: number): string | undefined {
  const [row] = findUses(model, node, 'rows', (other) => other === variable);
  if (row !== undefined) return `constraint "${model.rows.path(row)}"`;
  const [term] = findUses(model, node, 'terms', (other) => other === variable);
  return term === undefined ? undefined : describeTerm(model, term);
}

/** Removes the links that tie a node or subgraph to the rest. An objective that reaches into it is the user's call. */
export function cutLinks(model: Model, part: number): void {
  const inside = (variable: number): boolean => model.contains(part, model.variables.owner(variable));
  const [term] = findUses(model, model.parent(part), 'terms', inside);
  if (term !== undefined) {
    throw new ModelError(
      `"${model.partPath(part)}" cannot be removed while ${describeTerm(model, term)} uses its variables. Call clearObjective() there first.`,
    );
  }
  for (const row of findUses(model, model.parent(part), 'rows', inside)) model.remove('rows', row);
}
