import { Variable as StoredVariable } from '@optigraph/autodiff';
import type { Model } from '../storage/model.js';
import type { Owners } from '../storage/owners.js';
import { boundsProblem, flagProblem, refuse, removalProblem, valueProblem } from './checks.js';
import { findUser } from './uses.js';

type OptiNode = Owners['node'];

/** A handle to a decision variable. Queries make new handles, so compare two with `equals`. */
export class Variable extends StoredVariable {
  readonly #origin: Model;

  /** @internal */
  constructor(model: Model, index: number) {
    super(model.store, index);
    this.#origin = model;
  }

  /** @internal */
  get model(): Model {
    return this.#origin.current;
  }

  /** The name within its node, such as `x[3]`. */
  get name(): string {
    return this.model.variables.name(this.index);
  }

  /** The name behind those of its subgraphs and node, such as `plant.tank.x[3]`. */
  get path(): string {
    return this.model.variables.path(this.index);
  }

  /** The node on which it was made. */
  get node(): OptiNode {
    return this.model.parts[this.model.variables.owner(this.index)] as OptiNode;
  }

  /** The lower bound, or −Infinity. */
  get lower(): number {
    return this.store.variableLower(this.index);
  }

  /** The upper bound, or Infinity. */
  get upper(): number {
    return this.store.variableUpper(this.index);
  }

  /** The value from which a solve starts. */
  get start(): number {
    return this.store.variableStart(this.index);
  }

  /** Whether it must be a whole number. A binary variable is such a one with the bounds 0 and 1. */
  get isInteger(): boolean {
    return this.store.isInteger(this.index);
  }

  /** Says whether it must be a whole number in later solves. Its bounds stay. */
  setInteger(integer: boolean): this {
    this.#check(flagProblem('integer', integer));
    if (integer !== this.isInteger) this.model.revision++;
    this.store.setInteger(this.index, integer);
    return this;
  }

  /** Replaces both bounds, also those of a fixed variable. */
  setBounds(lower: number, upper: number): this {
    this.#check(boundsProblem(lower, upper));
    this.store.setVariableBounds(this.index, lower, upper);
    this.model.releasedBounds.delete(this.index);
    return this;
  }

  /** Sets the value from which later solves start. */
  setStart(start: number): this {
    this.#check(valueProblem('start', start));
    this.store.setVariableStart(this.index, start);
    return this;
  }

  /** Holds the variable at a value, in place of its bounds, until `unfix`. */
  fix(value: number): this {
    this.#check(valueProblem('fixed value', value));
    const { releasedBounds } = this.model;
    if (!releasedBounds.has(this.index)) releasedBounds.set(this.index, [this.lower, this.upper]);
    this.store.setVariableBounds(this.index, value, value);
    return this;
  }

  /** Gives a fixed variable its bounds back. */
  unfix(): this {
    const bounds = this.model.releasedBounds.get(this.index);
    return bounds ? this.setBounds(...bounds) : this;
  }

  /** Removes the variable, which no constraint or objective may use. */
  remove(): void {
    const { model, index } = this;
    const user = findUser(model, model.variables.owner(index), index);
    this.#check(user && `cannot be removed while ${user} uses it.`);
    model.remove('variables', index);
  }

  /** Whether both handles stand for one variable. */
  equals(other: Variable): boolean {
    return other instanceof Variable && other.store === this.store && other.index === this.index;
  }

  /** The `path`. */
  override toString(): string {
    return this.path;
  }

  #check(problem: string | undefined): void {
    refuse('Variable', this, removalProblem(this.model, 'variables', this.index) ?? problem);
  }
}
