import { Variable as StoredVariable } from '@optigraph/autodiff';
import { Constraint } from '../handles/constraint.js';
import type { Model } from '../storage/model.js';

type Numbered = 'variables' | 'rows';

/** Where a model's variables and rows stand in one program, and their names. Later edits change neither. */
export class Numbering {
  readonly model: Model;
  /** The index in `model` of each of the program's variables and rows. */
  readonly order: Readonly<Record<Numbered, Int32Array>>;
  readonly variableName: (index: number) => string;
  readonly constraintName: (index: number) => string;
  readonly #positions: Partial<Record<Numbered, Int32Array>> = {};

  constructor(model: Model, variables: Int32Array, rows: Int32Array) {
    this.model = model;
    this.order = { variables, rows };
    const [variablePath, rowPath] = [model.variables.freezePaths(), model.rows.freezePaths()];
    this.variableName = (index: number): string => variablePath(variables[index]);
    this.constraintName = (index: number): string => rowPath(rows[index]);
  }

  /** A handle's position in the program, or −1. */
  indexOf(handle: StoredVariable | Constraint): number {
    const { current } = this.model;
    if (handle instanceof Constraint) return handle.model === current ? this.#position('rows', handle.index) : -1;
    const known = handle instanceof StoredVariable && handle.store === current.store;
    return known ? this.#position('variables', handle.index) : -1;
  }

  /** Copies to `target` the values that `source` has, in the order of `other`, for the items that both programs hold. */
  copy(kind: Numbered, other: Numbering, source: Float64Array, target: Float64Array): Float64Array {
    const [order, offset] = [other.order[kind], other.model.offset(kind)];
    for (let i = 0; i < order.length; i++) {
      const position = other === this ? i : this.#position(kind, order[i] + offset);
      if (position >= 0 && Number.isFinite(source[i])) target[position] = source[i];
    }
    return target;
  }

  #position(kind: Numbered, currentIndex: number): number {
    let positions = this.#positions[kind];
    if (!positions) {
      const order = this.order[kind];
      positions = new Int32Array(this.model[kind].records.length);
      for (let i = 0; i < order.length; i++) positions[order[i]] = i + 1;
      this.#positions[kind] = positions;
    }
    return (positions[currentIndex - this.model.offset(kind)] ?? 0) - 1;
  }
}
