import { checkOptionNames, ModelError, OptionError } from '@optigraph/core';
import type { Store as ModelStore } from '../expressions/owners.js';
import { CompiledNlp, type NlpOptions } from '../nlp/compiled-nlp.js';
import { Kind } from './tape.js';

/** What to compile. Lists hold the store's indices in the order that the `Nlp` is to have; the default is all. */
export interface CompileOptions extends NlpOptions {
  readonly variables?: ArrayLike<number>;
  readonly rows?: ArrayLike<number>;
  readonly terms?: ArrayLike<number>;
  /** A factor for each chosen term, such as −1 for one of the opposite sense. */
  readonly termWeights?: ArrayLike<number>;
  /** The value at which to hold a variable that was not chosen, by its index in the store. The default is its start. */
  readonly heldValue?: (index: number) => number;
}

const optionNames = [
  ...['variables', 'rows', 'terms', 'termWeights', 'heldValue'],
  ...['maximize', 'variableName', 'constraintName', 'blocks', 'dualStart', 'scaling', 'kernels'],
  ...['integers', 'specialOrderedSets', 'complements'],
];

function choose(option: string, chosen: ArrayLike<number> | undefined, count: number): Int32Array {
  const indices = new Int32Array(chosen ? chosen.length : count);
  for (let k = 0; k < indices.length; k++) {
    const index = chosen ? chosen[k] : k;
    if (!Number.isInteger(index) || index < 0 || index >= count) {
      throw new OptionError(`"${option}" holds ${index}, but the model has ${count} ${option}, counted from 0.`);
    }
    indices[k] = index;
  }
  return indices;
}

/** Field `field` of the chosen records of `stride` numbers. */
function pick(records: Float64Array, stride: number, field: number, chosen: Int32Array): Float64Array {
  const picked = new Float64Array(chosen.length);
  for (let k = 0; k < chosen.length; k++) picked[k] = records[stride * chosen[k] + field];
  return picked;
}

/** The position of each of the store's variables among the chosen, or −1. A small choice costs little. */
function invert(store: ModelStore, variables: Int32Array): (index: number) => number {
  const sparse = variables.length < store.variableCount / 64 ? new Map<number, number>() : undefined;
  const dense = new Int32Array(sparse ? 0 : store.variableCount).fill(-1);
  const positionOf = (index: number): number => (sparse ? sparse.get(index) : dense[index]) ?? -1;
  for (let k = 0; k < variables.length; k++) {
    if (positionOf(variables[k]) >= 0)
      throw new OptionError(`"variables" holds ${store.variableName(variables[k])} twice.`);
    if (sparse) sparse.set(variables[k], k);
    else dense[variables[k]] = k;
  }
  return positionOf;
}

function markIntegers(integers: ReadonlySet<number>, variables: Int32Array): Uint8Array | undefined {
  if (integers.size === 0) return undefined;
  const marks = Uint8Array.from(variables, (index) => Number(integers.has(index)));
  return marks.includes(1) ? marks : undefined;
}

export function compileStore(store: ModelStore, options: CompileOptions): CompiledNlp {
  checkOptionNames('compile', options, optionNames);
  const { contents } = store;
  const variables = choose('variables', options.variables, store.variableCount);
  const rows = choose('rows', options.rows, store.rowCount);
  const terms = choose('terms', options.terms, store.termCount);
  const termWeights = options.termWeights
    ? Float64Array.from(options.termWeights)
    : new Float64Array(terms.length).fill(1);
  if (termWeights.length !== terms.length || !termWeights.every(Number.isFinite)) {
    throw new OptionError(`"termWeights" must hold a finite number for each of the ${terms.length} terms.`);
  }

  // Indices stay those of the time of compiling, even if the store is absorbed later.
  const now = (index: number): number => index + store.offsetOf(Kind.variable);
  const held = new Map<number, number>();
  const heldValue = (index: number): number => {
    const value =
      held.get(index) ?? (options.heldValue ? options.heldValue(index) : store.current.variableStart(now(index)));
    if (!Number.isFinite(value)) throw new ModelError(`${store.current.variableName(now(index))} is held at ${value}.`);
    held.set(index, value);
    return value;
  };

  // Only with all rows, since the copy that a tape then needs to grow would dwarf the compiling of a few.
  if (rows.length === store.rowCount) contents.tape.intern();
  return new CompiledNlp(
    {
      tape: contents.tape,
      rows: rows.map((row) => contents.rows.values[row]),
      terms: terms.map((term) => contents.terms.values[term]),
      termWeights,
      positionOf: invert(store, variables),
      heldValue,
      parameterValues: contents.parameters.toArray(),
      variableLower: pick(contents.variables.values, 3, 0, variables),
      variableUpper: pick(contents.variables.values, 3, 1, variables),
      start: pick(contents.variables.values, 3, 2, variables),
      constraintLower: pick(contents.rowBounds.values, 2, 0, rows),
      constraintUpper: pick(contents.rowBounds.values, 2, 1, rows),
    },
    {
      ...options,
      integers: options.integers ?? markIntegers(contents.integers, variables),
      variableName:
        options.variableName ?? ((index: number): string => store.current.variableName(now(variables[index]))),
    },
    store,
  );
}
