import type { Hole, Operand, Relation } from '@optigraph/autodiff';
import { ModelError } from '@optigraph/core';
import type { CompiledGraph } from './compile/compiled-graph.js';
import type { Constraint } from './handles/constraint.js';
import {
  declareParameters,
  declareVariable,
  declareVariables,
  type VariableArrayOptions,
  type VariableOptions,
} from './handles/declarations.js';
import type { Parameter } from './handles/parameter.js';
import { addRow, addTerm, clearTerms } from './handles/statements.js';
import { cutLinks } from './handles/uses.js';
import type { Variable } from './handles/variable.js';
import { NodeView } from './node-view.js';
import type { Kind, Model, Part } from './storage/model.js';
import type { Owners } from './storage/owners.js';
import type { Scope } from './structure/scope.js';

declare module './storage/owners.js' {
  interface Owners {
    node: OptiNode;
  }
}

type OptiGraph = Owners['graph'];

/** A small optimization problem of its own: variables, constraints on them and an objective. Made by `addNode`. */
export class OptiNode extends NodeView {
  /** @internal */
  model: Model;
  /** @internal */
  id: number;

  /** @internal */
  constructor(graph: Part, word: string, element: number) {
    super();
    this.model = graph.model;
    this.id = graph.model.addPart(this, graph.id, word, element);
  }

  get name(): string {
    return this.model.partName(this.id);
  }

  get path(): string {
    return this.model.partPath(this.id);
  }

  get isAggregate(): boolean {
    return false;
  }

  /** The graph on which the node was made. Partitions and aggregations do not change it. */
  get graph(): OptiGraph {
    return this.scope().view as OptiGraph;
  }

  /** Adds a variable, continuous, free and starting at 0 unless the options say otherwise. */
  addVariable(name: string, options: VariableOptions = {}): Variable {
    return declareVariable(this.present(), name, options);
  }

  /** Adds the variables `name[0]`, `name[1]` and so on. */
  addVariables(name: string, count: number, options?: VariableArrayOptions): Variable[];
  /** Adds a matrix of variables, `name[i][j]`. */
  addVariables(name: string, shape: readonly [number, number], options?: VariableArrayOptions): Variable[][];
  /** Adds the variables `name[i][j][k]`. */
  addVariables(name: string, shape: readonly [number, number, number], options?: VariableArrayOptions): Variable[][][];
  addVariables(name: string, shape: number | readonly number[], options: VariableArrayOptions = {}): unknown[] {
    return declareVariables(this.present(), name, [shape].flat(), options);
  }

  /** Adds a number that can be changed between solves. */
  addParameter(name: string, value: number): Parameter {
    return declareParameters(this.present(), name, [value], false)[0];
  }

  /** Adds the parameters `name[0]`, `name[1]` and so on. */
  addParameters(name: string, values: ArrayLike<number>): Parameter[] {
    return declareParameters(this.present(), name, values, true);
  }

  /** Adds an equality, inequality or range on the node's own variables, as a template or a relation. */
  subjectTo(constraint: TemplateStringsArray | Relation, ...values: Hole[]): Constraint {
    return addRow(this.present(), 'constraint', constraint, values);
  }

  /** Adds a term to be minimized, as a template or an expression. The terms of repeated calls add up. */
  minimize(term: TemplateStringsArray | Operand, ...values: Hole[]): void {
    addTerm(this.present(), 'minimize', term, values);
  }

  /** Adds a term to be maximized. In a solve that also has terms to minimize, it is subtracted from them. */
  maximize(term: TemplateStringsArray | Operand, ...values: Hole[]): void {
    addTerm(this.present(), 'maximize', term, values);
  }

  /** Removes the terms of the node's objective. */
  clearObjective(): void {
    clearTerms(this.present());
  }

  /** Removes the node and every link to it. No graph's objective may use its variables. */
  remove(): void {
    cutLinks(this.present().model, this.id);
    const { ownNodes } = this.scope();
    ownNodes.splice(ownNodes.indexOf(this), 1);
    this.model.removePart(this.id);
  }

  override compile(): CompiledGraph {
    this.present();
    return super.compile();
  }

  /** @internal */
  collect(kind: Kind, out: number[]): void {
    this.model[kind].collect(this.id, out);
  }

  // Methods with # would cost each of a million nodes a field.
  private scope(): Scope {
    return this.model.parts[this.model.parent(this.id)] as Scope;
  }

  private present(): this {
    if (this.model.isPartRemoved(this.id)) throw new ModelError(`Node "${this.path}" has been removed.`);
    return this;
  }
}
