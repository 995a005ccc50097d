import type { Expression } from '@optigraph/autodiff';
import { ModelError } from '@optigraph/core';
import { CompiledGraph } from './compile/compiled-graph.js';
import { Constraint } from './handles/constraint.js';
import { Parameter } from './handles/parameter.js';
import { Variable } from './handles/variable.js';
import type { Kind, Model } from './storage/model.js';
import { objectiveOf } from './structure/objective.js';
import { around } from './structure/structure.js';

/** What can be asked of any node: an `OptiNode`, or one that stands for an aggregated graph. */
export abstract class NodeView {
  /** @internal */
  abstract readonly model: Model;
  /** The name within its graph. */
  abstract get name(): string;
  /** The name behind those of the subgraphs that hold it, such as `plant.tank`. */
  abstract get path(): string;
  /** Whether the node stands for a whole graph. */
  abstract get isAggregate(): boolean;
  /** @internal */
  abstract collect(kind: Kind, out: number[]): void;

  /** The variables, in the order in which they were added. */
  variables(): Variable[] {
    return this.items('variables').map((index) => new Variable(this.model, index));
  }

  /** The one variable with this name, such as `x` or `x[3]`. */
  variable(name: string): Variable {
    const found = this.items('variables').filter((index) => this.model.variables.name(index) === name);
    if (found.length === 1) return new Variable(this.model, found[0]);
    throw new ModelError(`Node "${this.path}" has ${found.length || 'no'} variables called "${name}".`);
  }

  /** The parameters, in the order in which they were added. */
  parameters(): Parameter[] {
    return this.items('parameters').map((index) => new Parameter(this.model, index));
  }

  /** The node's own constraints. Links to other nodes belong to graphs. */
  constraints(): Constraint[] {
    return this.items('rows').map((index) => new Constraint(this.model, index));
  }

  /** The function that a solve of this node alone optimizes. */
  objective(): Expression {
    return objectiveOf(this.model, this.items('terms'));
  }

  /** How much the node holds. */
  counts(): { readonly variables: number; readonly constraints: number } {
    return { variables: this.items('variables').length, constraints: this.items('rows').length };
  }

  /** The node alone as a nonlinear program, as it is now. */
  compile(): CompiledGraph {
    return new CompiledGraph(around(this));
  }

  /** The `path`. */
  toString(): string {
    return this.path;
  }

  /** @internal */
  items(kind: Kind): number[] {
    const items: number[] = [];
    this.collect(kind, items);
    return items;
  }
}
