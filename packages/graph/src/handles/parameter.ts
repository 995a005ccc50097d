import { Parameter as StoredParameter } from '@optigraph/autodiff';
import type { Model } from '../storage/model.js';
import { refuse, valueProblem } from './checks.js';

/** A handle to a number that can change between solves. Any constraint or objective of its graph may use it. */
export class Parameter extends StoredParameter {
  readonly #origin: Model;

  /** @internal */
  constructor(model: Model, index: number) {
    super(model.store, index);
    this.#origin = model;
  }

  /** The name within its node or graph. */
  get name(): string {
    return this.#origin.current.parameters.name(this.index);
  }

  /** The name behind those of the subgraphs and node that hold it. */
  get path(): string {
    return this.#origin.current.parameters.path(this.index);
  }

  /** The value that the next solve will use. */
  get value(): number {
    return this.store.parameterValue(this.index);
  }

  /** Changes the value for later solves. */
  setValue(value: number): this {
    refuse('Parameter', this, valueProblem('value', value));
    this.store.setParameterValue(this.index, value);
    return this;
  }

  /** Whether both handles stand for one parameter. */
  equals(other: Parameter): boolean {
    return other instanceof Parameter && other.store === this.store && other.index === this.index;
  }

  /** The `path`. */
  override toString(): string {
    return this.path;
  }
}
