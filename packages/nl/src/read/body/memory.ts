import { Op } from '@optigraph/autodiff/tape';
import { Opcode, plainOperators } from '../../opcodes.js';
import type { Header } from '../header.js';
import { lowerings } from '../lowering.js';
import { Arity, Layout, Special } from './codes.js';

/** The arrays of a file, as assembly/host.ts describes them. */
type Doubles = 'variableLower' | 'variableUpper' | 'start' | 'constraintLower' | 'constraintUpper' | 'duals';
type Words = 'nonlinearParts' | 'linearParts' | 'definitions' | 'stack';
type Bytes = 'hasLinearPart' | 'maximized' | 'users';
type Name = Doubles | Words | Bytes;

/** In words. No record puts more on the stack than it has bytes, and pages that are never touched cost nothing. */
const largestStack = 2 ** 27;

/** The reader's memory for one file. It has no views until `attach`. */
export class Memory {
  readonly addresses: Record<Name, number>;
  readonly size: number;
  buffer: ArrayBuffer = new ArrayBuffer(0);
  readonly #sizes: Record<Name, number>;

  constructor({ variables, constraints, objectives, definedVariables }: Header, fileSize: number) {
    const functions = constraints + objectives;
    this.#sizes = {
      ...{ variableLower: 8 * variables, variableUpper: 8 * variables, start: 8 * variables },
      ...{ constraintLower: 8 * constraints, constraintUpper: 8 * constraints, duals: 8 * constraints },
      ...{ nonlinearParts: 4 * functions, linearParts: 4 * functions, hasLinearPart: functions, maximized: objectives },
      ...{ definitions: 4 * definedVariables, users: definedVariables, stack: 4 * Math.min(fileSize, largestStack) },
    };
    this.addresses = { ...this.#sizes };
    let end: number = Layout.end;
    for (const name of Object.keys(this.#sizes) as Name[]) {
      this.addresses[name] = end;
      end += 8 * Math.ceil(this.#sizes[name] / 8);
    }
    this.size = end;
  }

  /** Takes a zeroed buffer, and writes the tables and starting values into it. */
  attach(buffer: ArrayBuffer): void {
    this.buffer = buffer;
    for (const name of ['nonlinearParts', 'linearParts', 'definitions'] as const) this.words(name).fill(-1);
    const powers = new Float64Array(buffer, Layout.powersOfTen, 23);
    for (let k = 0, power = 1; k < powers.length; k++, power *= 10) powers[k] = power;
    const operations = new Int8Array(buffer, Layout.operations, 128).fill(Special.unknown);
    const arities = new Int8Array(buffer, Layout.arities, 128);
    for (const row of plainOperators) {
      operations[row[0]] = row[1];
      arities[row[0]] = row[2];
    }
    for (const opcode of Object.keys(lowerings).map(Number)) {
      operations[opcode] = Special.lowered;
      arities[opcode] = lowerings[opcode]?.arity ?? Arity.counted;
    }
    operations[Opcode.sum] = Op.sum;
    arities[Opcode.piecewiseLinear] = Arity.countedPairs;
  }

  doubles(name: Doubles): Float64Array {
    return new Float64Array(this.buffer, this.addresses[name], this.#sizes[name] / 8);
  }

  words(name: Words): Int32Array {
    return new Int32Array(this.buffer, this.addresses[name], this.#sizes[name] / 4);
  }

  bytes(name: Bytes): Uint8Array {
    return new Uint8Array(this.buffer, this.addresses[name], this.#sizes[name]);
  }
}
