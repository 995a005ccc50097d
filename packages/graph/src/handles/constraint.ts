import type { Expression } from '@optigraph/autodiff';
import type { Model } from '../storage/model.js';
import { checkName } from '../storage/names.js';
import { boundsProblem, refuse, removalProblem } from './checks.js';
import { Variable } from './variable.js';

/** A handle to a node's constraint or a link: `lower ≤ body ≤ upper`. Compare two handles with `equals`. */
export class Constraint {
  readonly #origin: Model;
  readonly #index: number;

  /** @internal */
  constructor(model: Model, index: number) {
    this.#origin = model;
    this.#index = index;
  }

  /** @internal */
  get model(): Model {
    return this.#origin.current;
  }

  /** @internal */
  get index(): number {
    return this.#index + this.#origin.offset('rows');
  }

  /** The name within its node or graph: `constraint[0]` or `link[0]` until it is `named`. */
  get name(): string {
    return this.model.rows.name(this.index);
  }

  /** The name behind those of the subgraphs and node that hold it. */
  get path(): string {
    return this.model.rows.path(this.index);
  }

  /** The expression that is bounded. Unless one side was a number, it is the difference of the sides. */
  get body(): Expression {
    return this.model.store.rowExpression(this.index);
  }

  /** The body's lower bound, or −Infinity. */
  get lower(): number {
    return this.model.store.rowLower(this.index);
  }

  /** The body's upper bound, or Infinity. */
  get upper(): number {
    return this.model.store.rowUpper(this.index);
  }

  /** The variables in the body. */
  variables(): Variable[] {
    const { model } = this;
    return model.variablesOf('rows', this.index).map((index) => new Variable(model, index));
  }

  /** Gives the constraint a name for messages and results. */
  named(name: string): this {
    checkName(name, 'constraint');
    this.model.rows.rename(this.index, name);
    this.model.revision++;
    return this;
  }

  /** Replaces both bounds of the body. */
  setBounds(lower: number, upper: number): this {
    refuse('Constraint', this, removalProblem(this.model, 'rows', this.index) ?? boundsProblem(lower, upper));
    this.model.store.setRowBounds(this.index, lower, upper);
    return this;
  }

  /** Leaves the constraint out of later solves. */
  remove(): void {
    refuse('Constraint', this, removalProblem(this.model, 'rows', this.index));
    this.model.remove('rows', this.index);
  }

  /** Whether both handles stand for one constraint. */
  equals(other: Constraint): boolean {
    return other instanceof Constraint && other.model === this.model && other.index === this.index;
  }

  /** The `path`. */
  toString(): string {
    return this.path;
  }
}
