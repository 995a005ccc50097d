import { Op, operators } from '../operators.js';
import { Circuit, Source } from './circuit.js';

/**
 * A group of terms of one shape. Term t of the piece belongs to row `rows[t]`. From the group's offsets on, each term
 * has `inputCount` columns in `inputs`, its weight and then `dataCount` numbers in `data`, and a slot for each output.
 */
export interface TermArrays {
  readonly rows: Int32Array;
  readonly inputs: Int32Array;
  readonly data: Float64Array;
}

/** Where a group lies in its piece's `TermArrays`. */
export interface TermRange {
  readonly count: number;
  readonly firstTerm: number;
  readonly firstInput: number;
  readonly firstDatum: number;
}

/**
 * Adds each term's weight times each of its outputs, at the point z, to that output's slot in `out`.
 * With `multipliers`, a term's weight is multiplied by its row's, and the term is skipped if that gives 0.
 */
export type Kernel = (
  terms: TermArrays,
  range: TermRange,
  z: Float64Array,
  slots: Int32Array,
  firstSlot: number,
  out: Float64Array,
  multipliers: Float64Array | undefined,
) => void;

/** The gates that some outputs of a shape need, laid out as in `Circuit`. */
export interface Routine {
  readonly gates: Int32Array;
  readonly literals: Float64Array;
  readonly outputs: Int32Array;
  readonly inputCount: number;
  readonly dataCount: number;
}

/** A literal power, always a multiple of ½, by multiplications and a square root: several times faster than `pow`. */
function expandPower(g: Circuit, base: number, exponent: number): number {
  if (exponent < 0) return g.reciprocal(expandPower(g, base, -exponent));
  if (!Number.isInteger(exponent)) return g.mul(expandPower(g, base, exponent - 0.5), g.apply(Op.sqrt, base));
  if (exponent === 0) return g.one;
  const half = expandPower(g, base, exponent >> 1);
  return g.mul(g.mul(half, half), exponent & 1 ? base : g.one);
}

/** Copies what `outputs` need out of a circuit, and expands literal powers, which had to stay whole for their rule. */
export function extractRoutine(circuit: Circuit, outputs: number[], inputCount: number, dataCount: number): Routine {
  const { gates, size } = circuit;
  const needed = new Uint8Array(size);
  for (const output of outputs) needed[output] = 1;
  for (let gate = size - 1; gate >= 0; gate--) {
    if (!needed[gate] || gates[4 * gate] < 0) continue;
    for (let k = 1; k <= operators[gates[4 * gate]].arity; k++) needed[gates[4 * gate + k]] = 1;
  }
  const g = new Circuit();
  const copies = new Int32Array(size);
  for (let gate = 0; gate < size; gate++) {
    if (!needed[gate]) continue;
    const kind = gates[4 * gate];
    const a = gates[4 * gate + 1];
    const b = gates[4 * gate + 2];
    const exponent = kind === Op.pow ? circuit.literalAt(b) : undefined;
    if (kind === Source.literal) copies[gate] = g.literal(circuit.literals[a]);
    else if (kind < 0) copies[gate] = g.source(kind, a);
    else if (exponent !== undefined) copies[gate] = expandPower(g, copies[a], exponent);
    else copies[gate] = g.apply(kind, copies[a], copies[b], copies[gates[4 * gate + 3]]);
  }
  return {
    gates: new Int32Array(g.gates),
    literals: new Float64Array(g.literals),
    outputs: new Int32Array(outputs.map((output) => copies[output])),
    inputCount,
    dataCount,
  };
}
