import { Expression, expr, type Hole, type Operand, Relation, relation } from '@optigraph/autodiff';
import { ModelError } from '@optigraph/core';
import type { Part } from '../storage/model.js';
import { show } from './checks.js';
import { Constraint } from './constraint.js';

/** `constraint` on a node, `link` on a graph, or the sense of an objective's term. */
type Statement = 'constraint' | 'link' | 'minimize' | 'maximize';

const isTemplate = (value: unknown): value is TemplateStringsArray => Array.isArray(value) && 'raw' in value;

function subject({ model, id }: Part, statement: Statement): string {
  const isRow = statement === 'constraint' || statement === 'link';
  return `${isRow ? `A ${statement}` : 'The objective'} of "${model.partPath(id)}"`;
}

/** The store knows nothing of nodes, so its errors get their place here. */
function locate(error: unknown, part: Part, statement: Statement): unknown {
  return error instanceof ModelError
    ? new ModelError(`${subject(part, statement)} is refused: ${error.message}`)
    : error;
}

/** Removes a row or term just added, and throws, unless all its variables lie within its part. */
function checkVariables(part: Part, statement: Statement, kind: 'rows' | 'terms', index: number): void {
  const { model, id } = part;
  for (const variable of model.variablesOf(kind, index)) {
    const removed = model.variables.isRemoved(variable);
    if (!removed && model.contains(id, model.variables.owner(variable))) continue;
    model.remove(kind, index);
    const remedy = kind === 'rows' ? 'Add it as a link of' : 'Put it on';
    const problem = removed ? 'has been removed.' : `lies outside it. ${remedy} a graph that holds all its variables.`;
    throw new ModelError(
      `${subject(part, statement)} uses variable "${model.variables.path(variable)}", which ${problem}`,
    );
  }
}

/** Adds a constraint to a node or a link to a graph, from a template or a `Relation`. */
export function addRow(
  part: Part,
  statement: 'constraint' | 'link',
  source: TemplateStringsArray | Relation,
  values: readonly Hole[],
): Constraint {
  const { model, id } = part;
  try {
    const stated = isTemplate(source) ? relation(source, ...values) : source;
    if (!(stated instanceof Relation) || (stated === source && values.length > 0)) {
      throw new ModelError(`it must be a template or one relation, such as equal(x, 1), not ${show(source)}.`);
    }
    model.store.addRow(stated);
  } catch (error) {
    throw locate(error, part, statement);
  }
  const index = model.rows.add(id, statement, model.rows.added(id));
  model.revision++;
  checkVariables(part, statement, 'rows', index);
  return new Constraint(model, index);
}

/** Adds a term to the objective of a node or graph, from a template or an expression. */
export function addTerm(
  part: Part,
  sense: 'minimize' | 'maximize',
  source: TemplateStringsArray | Operand,
  values: readonly Hole[],
): void {
  const { model, id } = part;
  try {
    const term = isTemplate(source) ? expr(source, ...values) : source;
    if (!(term instanceof Expression || typeof term === 'number') || (term === source && values.length > 0)) {
      throw new ModelError(`it must be a template or one expression, not ${show(source)}.`);
    }
    model.store.addTerm(term);
  } catch (error) {
    throw locate(error, part, sense);
  }
  model.revision++;
  checkVariables(part, sense, 'terms', model.terms.add(id, sense, -1));
}

/** Removes a part's own terms. */
export function clearTerms({ model, id }: Part): void {
  for (const term of model.terms.collect(id)) model.remove('terms', term);
}
