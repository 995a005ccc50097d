import type { Hole, Operand, Relation } from '@optigraph/autodiff';
import { ModelError } from '@optigraph/core';
import { GraphView } from './graph-view.js';
import { checkShape, show } from './handles/checks.js';
import type { Constraint } from './handles/constraint.js';
import { declareParameters } from './handles/declarations.js';
import type { Parameter } from './handles/parameter.js';
import { addRow, addTerm, clearTerms } from './handles/statements.js';
import { cutLinks } from './handles/uses.js';
import { OptiNode } from './opti-node.js';
import { Model } from './storage/model.js';
import { checkName } from './storage/names.js';
import { Scope } from './structure/scope.js';

declare module './storage/owners.js' {
  interface Owners {
    graph: OptiGraph;
  }
}

/** An optimization model as a hypergraph: nodes, links between them, and subgraphs that are models of their own. */
export class OptiGraph extends GraphView<OptiNode> {
  readonly #scope: Scope;

  /** An empty graph. */
  constructor(name?: string);
  /** @internal */
  constructor(name: string | undefined, model: Model);
  constructor(name?: string, model?: Model) {
    if (name !== undefined) checkName(name, 'graph');
    const scope = new Scope(model instanceof Model ? model : new Model(), name);
    super(scope);
    this.#scope = scope;
  }

  /** The graph of which this is a subgraph, if any. */
  get parent(): OptiGraph | undefined {
    const { model, id } = this.#scope;
    return (model.parts[model.parent(id)] as Scope | undefined)?.view as OptiGraph | undefined;
  }

  /** Adds a node. Without a name it is called `node[0]`, `node[1]` and so on. */
  addNode(name?: string): OptiNode {
    if (name === undefined) return this.#addNode('node', this.#scope.unnamed.node++);
    checkName(name, 'node');
    return this.#addNode(name, -1);
  }

  /** Adds the nodes `name[0]`, `name[1]` and so on. */
  addNodes(name: string, count: number): OptiNode[] {
    checkName(name, 'node');
    return Array.from({ length: checkShape(name, [count]) }, (_, element) => this.#addNode(name, element));
  }

  /** Adds an empty subgraph of this name, or a graph that was built alone, whose handles stay valid. Returns it. */
  addSubgraph(subgraph?: string | OptiGraph): OptiGraph {
    const scope = this.#scope;
    const graph = subgraph instanceof OptiGraph ? subgraph : this.#createSubgraph(subgraph);
    const child = graph.#scope;
    const adding = `"${graph.name}" cannot be a subgraph of`;
    if (graph === this) throw new ModelError(`Graph ${adding} itself.`);
    if (child.model === scope.model && child.ownChildren.length > 0 && scope.model.contains(child.id, scope.id)) {
      throw new ModelError(`Graph ${adding} "${this.name}", which lies within it.`);
    }
    if (graph.parent)
      throw new ModelError(`Graph ${adding} "${this.name}": it is one of "${graph.parent.name}" already.`);
    scope.model.join(child.model);
    if (child.anonymous) scope.model.renamePart(child.id, `subgraph[${scope.unnamed.subgraph++}]`);
    child.anonymous = false;
    scope.model.setParent(child.id, scope.id);
    scope.ownChildren.push(child);
    return graph;
  }

  /** Adds a number that can be changed between solves. */
  addParameter(name: string, value: number): Parameter {
    return declareParameters(this.#scope, name, [value], false)[0];
  }

  /** Adds the parameters `name[0]`, `name[1]` and so on. */
  addParameters(name: string, values: ArrayLike<number>): Parameter[] {
    return declareParameters(this.#scope, name, values, true);
  }

  /** Adds an equality, inequality or range, linear or not, on variables of any nodes here or in subgraphs. */
  link(constraint: TemplateStringsArray | Relation, ...values: Hole[]): Constraint {
    return addRow(this.#scope, 'link', constraint, values);
  }

  /** Adds a term to be minimized, which may span nodes. It adds to earlier terms and to those of the nodes. */
  minimize(term: TemplateStringsArray | Operand, ...values: Hole[]): void {
    addTerm(this.#scope, 'minimize', term, values);
  }

  /** Adds a term to be maximized. In a solve that also has terms to minimize, it is subtracted from them. */
  maximize(term: TemplateStringsArray | Operand, ...values: Hole[]): void {
    addTerm(this.#scope, 'maximize', term, values);
  }

  /** Removes the graph's own terms. Its nodes and subgraphs keep theirs. */
  clearObjective(): void {
    clearTerms(this.#scope);
  }

  /** Takes this subgraph out of its parent, and removes the links that reached into it. It remains a graph of its own. */
  remove(): void {
    const { parent } = this;
    if (!parent) throw new ModelError(`Graph "${this.name}" cannot be removed: it is no subgraph.`);
    const { model, id } = this.#scope;
    cutLinks(model, id);
    const siblings = parent.#scope.ownChildren;
    siblings.splice(siblings.indexOf(this.#scope), 1);
    model.setParent(id, -1);
  }

  #addNode(word: string, element: number): OptiNode {
    const node = new OptiNode(this.#scope, word, element);
    this.#scope.ownNodes.push(node);
    return node;
  }

  #createSubgraph(name: string | undefined): OptiGraph {
    if (name === undefined || typeof name === 'string') return new OptiGraph(name, this.#scope.model);
    throw new ModelError(`A subgraph of "${this.name}" must be given as a name or an OptiGraph, not ${show(name)}.`);
  }
}
