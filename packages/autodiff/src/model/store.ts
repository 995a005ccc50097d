import { checkOptionNames, ModelError, ResourceError } from '@optigraph/core';
import {
  describe,
  type Expression,
  isOperand,
  type Operand,
  operandError,
  Parameter,
  Variable,
} from '../expressions/expression.js';
import { Relation } from '../expressions/relation.js';
import { IntegerList, NumberList } from '../lists.js';
import type { CompiledNlp } from '../nlp/compiled-nlp.js';
import { type CompileOptions, compileStore } from './selection.js';
import { indexLimit, type Kind, shift, Tape } from './tape.js';
import { readExpression, TapeWriter } from './tape-writer.js';

declare module '../expressions/owners.js' {
  interface Owners {
    store: ModelStore;
  }
}

/** A new variable. By default it is free and starts at 0. */
export interface VariableOptions {
  readonly lower?: number;
  readonly upper?: number;
  readonly start?: number;
  readonly name?: string;
  /** Whether it must be a whole number. */
  readonly integer?: boolean;
  /** Whether it must be 0 or 1: an integer whose bounds are those, unless `lower` or `upper` is tighter. */
  readonly binary?: boolean;
}

/** What was added to the indices of an absorbed store. */
export interface Offsets {
  readonly variables: number;
  readonly parameters: number;
  readonly rows: number;
  readonly terms: number;
}

/** What a store holds until it is absorbed. */
export class Contents {
  readonly tape: Tape = new Tape();
  /** Lower bound, upper bound and start of each variable. */
  readonly variables: NumberList = new NumberList();
  readonly integers: Set<number> = new Set();
  readonly parameters: NumberList = new NumberList();
  readonly rows: IntegerList = new IntegerList();
  /** Lower and upper bound of each row. */
  readonly rowBounds: NumberList = new NumberList();
  readonly terms: IntegerList = new IntegerList();
  readonly writer: TapeWriter;
  variableNames: string[] = [];
  parameterNames: string[] = [];

  constructor(store: ModelStore) {
    this.writer = new TapeWriter(store, this.tape);
  }
}

function areBounds(lower: number, upper: number): boolean {
  return (
    typeof lower === 'number' && typeof upper === 'number' && lower <= upper && lower < Infinity && upper > -Infinity
  );
}

function boundsError(owner: string, lower: number, upper: number): ModelError {
  return new ModelError(`No number lies between the bounds of ${owner}: ${describe(lower)} and ${describe(upper)}.`);
}

function finiteError(what: string, value: number): ModelError {
  return new ModelError(`${what} is ${describe(value)}, but must be a finite number.`);
}

function checkFlag(option: string, owner: string, value: boolean): void {
  if (typeof value === 'boolean') return;
  throw new ModelError(`"${option}" of ${owner} is ${describe(value)}, but must be true or false.`);
}

function checkIndex(what: string, index: number, count: number): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new ModelError(`There is no ${what} ${describe(index)}: the model has ${count}, counted from 0.`);
}

/**
 * Variables, parameters, constraint rows and objective terms in growing typed arrays, each addressed by its index.
 * Nothing is ever removed: `compile` takes any subset. A method that throws leaves the store as it was.
 */
export class ModelStore {
  /** @internal The store that absorbed this one, and the offset that it added to each `Kind` of index. */
  successor: { readonly store: ModelStore; readonly offsets: readonly number[] } | undefined = undefined;
  private own: Contents | undefined = new Contents(this);

  /** This store or, once it has been absorbed, the one that now holds its contents. */
  get current(): ModelStore {
    let store: ModelStore = this;
    while (store.successor) store = store.successor.store;
    return store;
  }

  get variableCount(): number {
    return this.contents.variables.length / 3;
  }

  get parameterCount(): number {
    return this.contents.parameters.length;
  }

  get rowCount(): number {
    return this.contents.rows.length;
  }

  get termCount(): number {
    return this.contents.terms.length;
  }

  addVariable(options: VariableOptions = {}): Variable {
    checkOptionNames('addVariable', options, ['lower', 'upper', 'start', 'name', 'integer', 'binary']);
    const { start = 0, name, binary = false, integer = binary } = options;
    let { lower = -Infinity, upper = Infinity } = options;
    if (integer !== false || binary !== false) {
      const owner = name ?? this.variableName(this.variableCount);
      checkFlag('binary', owner, binary);
      checkFlag('integer', owner, integer);
      if (!integer) throw new ModelError(`${owner} is binary, so "integer" cannot be false.`);
      if (!areBounds(lower, upper)) throw boundsError(owner, lower, upper);
      if (binary) [lower, upper] = [Math.max(lower, 0), Math.min(upper, 1)];
      if (Math.ceil(lower) > upper) {
        const [what, low, high] = [binary ? 'Neither 0 nor 1' : 'No whole number', options.lower, options.upper];
        throw new ModelError(
          `${what} lies between the bounds of ${owner}: ${low ?? -Infinity} and ${high ?? Infinity}.`,
        );
      }
    }
    const index = this.appendVariables(1, lower, upper, start, name);
    if (integer) this.contents.integers.add(index);
    if (name !== undefined) this.contents.variableNames[index] = String(name);
    return new Variable(this, index);
  }

  /** Adds variables without handles, and returns the index of the first. */
  addVariables(count: number, lower: number = -Infinity, upper: number = Infinity, start: number = 0): number {
    if (!Number.isInteger(count) || count < 0) throw new ModelError(`Cannot add ${describe(count)} variables.`);
    return this.appendVariables(count, lower, upper, start, undefined);
  }

  variableName(index: number): string {
    return this.contents.variableNames[index] ?? `x[${index}]`;
  }

  variableLower(index: number): number {
    return this.contents.variables.values[this.variableAt(index)];
  }

  variableUpper(index: number): number {
    return this.contents.variables.values[this.variableAt(index) + 1];
  }

  variableStart(index: number): number {
    return this.contents.variables.values[this.variableAt(index) + 2];
  }

  setVariableBounds(index: number, lower: number, upper: number): void {
    const at = this.variableAt(index);
    if (!areBounds(lower, upper)) throw boundsError(this.variableName(index), lower, upper);
    this.contents.variables.values[at] = lower;
    this.contents.variables.values[at + 1] = upper;
  }

  setVariableStart(index: number, start: number): void {
    const at = this.variableAt(index);
    if (!Number.isFinite(start)) throw finiteError(`The start of ${this.variableName(index)}`, start);
    this.contents.variables.values[at + 2] = start;
  }

  isInteger(index: number): boolean {
    return this.contents.integers.has(checkIndex('variable', index, this.variableCount));
  }

  /** Says whether a variable must be a whole number. Its bounds stay as they are. */
  setInteger(index: number, integer: boolean): void {
    checkFlag('integer', this.variableName(checkIndex('variable', index, this.variableCount)), integer);
    if (integer) this.contents.integers.add(index);
    else this.contents.integers.delete(index);
  }

  addParameter(value: number, name?: string): Parameter {
    if (!Number.isFinite(value)) throw finiteError(`The value of ${name ?? 'a new parameter'}`, value);
    const index = this.contents.parameters.push(value);
    if (name !== undefined) this.contents.parameterNames[index] = String(name);
    return new Parameter(this, index);
  }

  parameterName(index: number): string {
    return this.contents.parameterNames[index] ?? `p[${index}]`;
  }

  parameterValue(index: number): number {
    return this.contents.parameters.values[checkIndex('parameter', index, this.parameterCount)];
  }

  /** Affects later compilations only: a compiled model has values of its own. */
  setParameterValue(index: number, value: number): void {
    checkIndex('parameter', index, this.parameterCount);
    if (!Number.isFinite(value)) throw finiteError(`The value of ${this.parameterName(index)}`, value);
    this.contents.parameters.values[index] = value;
  }

  /** Adds a constraint, and returns its index. */
  addRow(relation: Relation): number {
    if (!(relation instanceof Relation)) throw new ModelError(`Expected a relation, but got ${describe(relation)}.`);
    const { body, lower, upper } = relation;
    if (!areBounds(lower, upper)) throw boundsError('the constraint', lower, upper);
    const { writer, rows, rowBounds } = this.contents;
    const index = rows.push(writer.write(body));
    rowBounds.push(lower);
    rowBounds.push(upper);
    return index;
  }

  rowLower(index: number): number {
    return this.contents.rowBounds.values[2 * checkIndex('row', index, this.rowCount)];
  }

  rowUpper(index: number): number {
    return this.contents.rowBounds.values[2 * checkIndex('row', index, this.rowCount) + 1];
  }

  setRowBounds(index: number, lower: number, upper: number): void {
    checkIndex('row', index, this.rowCount);
    if (!areBounds(lower, upper)) throw boundsError(`row ${index}`, lower, upper);
    this.contents.rowBounds.values.set([lower, upper], 2 * index);
  }

  /** The indices of the distinct variables in a row, as it was written. */
  rowVariables(index: number): number[] {
    return this.contents.tape.variablesUnder(this.rowAt(index));
  }

  /** The body of a row. */
  rowExpression(index: number): Expression {
    return readExpression(this, this.contents.tape, this.rowAt(index));
  }

  /** Adds a term to the objective, and returns its index. */
  addTerm(term: Operand): number {
    if (!isOperand(term, false)) throw operandError('A term of the objective', term);
    const { terms, writer } = this.contents;
    return terms.push(writer.write(term));
  }

  /** The indices of the distinct variables in a term, as it was written. */
  termVariables(index: number): number[] {
    return this.contents.tape.variablesUnder(this.termAt(index));
  }

  termExpression(index: number): Expression {
    return readExpression(this, this.contents.tape, this.termAt(index));
  }

  /**
   * Moves everything from `other` to the end of this store, in time proportional to the size of `other`.
   * Its handles and expressions stay valid, and belong to this store from now on.
   */
  absorb(other: ModelStore): Offsets {
    if (other === this) throw new ModelError('A store cannot absorb itself.');
    const [mine, theirs] = [this.contents, other.contents];
    const { variableCount: variables, parameterCount: parameters, rowCount: rows, termCount: terms } = this;
    const offsets = mine.tape.append(theirs.tape, variables, parameters);
    mine.variables.append(theirs.variables);
    for (const index of theirs.integers) mine.integers.add(variables + index);
    mine.parameters.append(theirs.parameters);
    mine.rowBounds.append(theirs.rowBounds);
    for (let k = 0; k < theirs.rows.length; k++) mine.rows.push(shift(theirs.rows.values[k], offsets));
    for (let k = 0; k < theirs.terms.length; k++) mine.terms.push(shift(theirs.terms.values[k], offsets));
    theirs.variableNames.forEach((name, index) => {
      mine.variableNames[variables + index] = name;
    });
    theirs.parameterNames.forEach((name, index) => {
      mine.parameterNames[parameters + index] = name;
    });
    other.successor = { store: this, offsets };
    other.own = undefined;
    return { variables, parameters, rows, terms };
  }

  /** Compiles the model as it is now, or a part of it. Later changes to the store do not reach the result. */
  compile(options: CompileOptions = {}): CompiledNlp {
    return compileStore(this, options);
  }

  /** @internal */
  get contents(): Contents {
    if (!this.own) throw new ModelError('This store was absorbed by another. Use its `current`.');
    return this.own;
  }

  /** @internal What to add to an index of this store to get that of `current`. */
  offsetOf(kind: Kind): number {
    let offset = 0;
    for (let step = this.successor; step; step = step.store.successor) offset += step.offsets[kind];
    return offset;
  }

  private appendVariables(
    count: number,
    lower: number,
    upper: number,
    start: number,
    name: string | undefined,
  ): number {
    const first = this.variableCount;
    if (!areBounds(lower, upper)) throw boundsError(name ?? this.variableName(first), lower, upper);
    if (!Number.isFinite(start)) throw finiteError(`The start of ${name ?? this.variableName(first)}`, start);
    if (first + count > indexLimit) throw new ResourceError(`A model can hold ${indexLimit} variables at most.`);
    const { variables } = this.contents;
    for (let at = variables.extend(3 * count); at < variables.length; at += 3) {
      variables.values[at] = lower;
      variables.values[at + 1] = upper;
      variables.values[at + 2] = start;
    }
    return first;
  }

  private variableAt(index: number): number {
    return 3 * checkIndex('variable', index, this.variableCount);
  }

  private rowAt(index: number): number {
    return this.contents.rows.values[checkIndex('row', index, this.rowCount)];
  }

  private termAt(index: number): number {
    return this.contents.terms.values[checkIndex('term', index, this.termCount)];
  }
}
