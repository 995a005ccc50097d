import { Op, operators } from '../operators.js';
import { Source } from './circuit.js';
import type { Routine, TermArrays, TermRange } from './routine.js';

/** Terms run through each gate together, which spreads the cost of decoding it. */
const batchSize = 64;
/** Gate g of the batch's term i is at g·n + i, for a batch of n terms. */
let registers: Float64Array = new Float64Array(0);

function runGates(routine: Routine, terms: TermArrays, z: Float64Array, input: number, datum: number, n: number): void {
  const { gates, literals, inputCount } = routine;
  const { inputs, data } = terms;
  const dataStride = routine.dataCount + 1;
  const r = registers;
  for (let at = 0, to = 0; at < gates.length; at += 4, to += n) {
    const index = gates[at + 1];
    const a = index * n;
    const b = gates[at + 2] * n;
    switch (gates[at]) {
      case Source.input:
        for (let i = 0; i < n; i++) r[to + i] = z[inputs[input + i * inputCount + index]];
        break;
      case Source.datum:
        for (let i = 0; i < n; i++) r[to + i] = data[datum + i * dataStride + 1 + index];
        break;
      case Source.literal:
        for (let i = 0; i < n; i++) r[to + i] = literals[index];
        break;
      case Op.add:
        for (let i = 0; i < n; i++) r[to + i] = r[a + i] + r[b + i];
        break;
      case Op.sub:
        for (let i = 0; i < n; i++) r[to + i] = r[a + i] - r[b + i];
        break;
      case Op.mul:
        for (let i = 0; i < n; i++) r[to + i] = r[a + i] * r[b + i];
        break;
      case Op.div:
        for (let i = 0; i < n; i++) r[to + i] = r[a + i] / r[b + i];
        break;
      case Op.neg:
        for (let i = 0; i < n; i++) r[to + i] = -r[a + i];
        break;
      default:
        runFunction(gates[at], to, a, b, gates[at + 3] * n, n);
    }
  }
}

/** Apart from `runGates`, so that the first use of a function does not cost the arithmetic its optimized code. */
function runFunction(op: Op, to: number, a: number, b: number, c: number, n: number): void {
  const r = registers;
  if (op === Op.sqrt) for (let i = 0; i < n; i++) r[to + i] = Math.sqrt(r[a + i]);
  else if (op === Op.exp) for (let i = 0; i < n; i++) r[to + i] = Math.exp(r[a + i]);
  else if (op === Op.log) for (let i = 0; i < n; i++) r[to + i] = Math.log(r[a + i]);
  else if (op === Op.sin) for (let i = 0; i < n; i++) r[to + i] = Math.sin(r[a + i]);
  else if (op === Op.cos) for (let i = 0; i < n; i++) r[to + i] = Math.cos(r[a + i]);
  else {
    const { evaluate } = operators[op];
    for (let i = 0; i < n; i++) r[to + i] = evaluate(r[a + i], r[b + i], r[c + i]);
  }
}

/** Does what the routine's `Kernel` does, to the last bit, without generated code. */
export function interpret(
  routine: Routine,
  terms: TermArrays,
  range: TermRange,
  z: Float64Array,
  slots: Int32Array,
  firstSlot: number,
  out: Float64Array,
  multipliers: Float64Array | undefined,
): void {
  const { outputs, inputCount } = routine;
  const { rows, data } = terms;
  const dataStride = routine.dataCount + 1;
  const needed = (routine.gates.length >> 2) * Math.min(batchSize, range.count);
  if (registers.length < needed) registers = new Float64Array(2 * needed);
  const r = registers;
  for (let first = 0; first < range.count; first += batchSize) {
    const n = Math.min(batchSize, range.count - first);
    const datum = range.firstDatum + first * dataStride;
    runGates(routine, terms, z, range.firstInput + first * inputCount, datum, n);
    for (let i = 0; i < n; i++) {
      let weight = data[datum + i * dataStride];
      if (multipliers !== undefined) weight *= multipliers[rows[range.firstTerm + first + i]];
      if (weight === 0) continue;
      const slot = firstSlot + (first + i) * outputs.length;
      for (let k = 0; k < outputs.length; k++) out[slots[slot + k]] += weight * r[outputs[k] * n + i];
    }
  }
}
