import { Op, operandLimit, Tape } from '@optigraph/autodiff/tape';
import { ResourceError } from '@optigraph/core';
import { TextScanner } from '../../bytes/text-scanner.js';
import { type Suffix, suffixTargets } from '../../suffix.js';
import type { Header } from '../header.js';
import { type Lowering, lowerings } from '../lowering.js';
import { Counted, type Fault, Layout } from './codes.js';
import { Faults } from './faults.js';
import { instantiate, type Reader } from './instance.js';
import { Memory } from './memory.js';

/** A constraint that complements a variable. */
export interface Complementarity {
  readonly constraint: number;
  readonly variable: number;
  /** Which of the variable's bounds take part: 1 for the lower, plus 2 for the upper. */
  readonly sides: number;
}

/** What follows a file's header. Bounds that are given again replace the earlier ones. */
export interface Body {
  readonly tape: Tape;
  readonly constraints: Int32Array;
  readonly objectives: Int32Array;
  readonly maximized: Uint8Array;
  readonly variableLower: Float64Array;
  readonly variableUpper: Float64Array;
  readonly start: Float64Array;
  readonly constraintLower: Float64Array;
  readonly constraintUpper: Float64Array;
  readonly duals: Float64Array | undefined;
  readonly suffixes: Suffix[];
  readonly complementarities: Complementarity[];
  /** The index after the last of the model's variables that an expression contains. */
  readonly nonlinearEnd: number;
}

/** The segments that the host keeps track of. */
interface Findings {
  readonly letters: Set<string>;
  readonly suffixes: Suffix[];
  readonly complementarities: Complementarity[];
}

/** A file of fewer bytes is read by JavaScript before WebAssembly would have started. */
const leastForWasm = 2 ** 13;
/** Offsets have 32 bits. */
const largestFile = 2 ** 32 - 2 ** 20;

function sizesFor(header: Header, memory: Memory, fileSize: number): WebAssembly.ModuleImports {
  return {
    ...memory.addresses,
    ...{ stackEnd: memory.size, fileSize, bigEndian: Number(header.bigEndian) },
    ...{ opcodeSize: header.fieldSizes?.opcode ?? 0, integerSize: header.fieldSizes?.integer ?? 0 },
    ...{ variableCount: header.variables, definedCount: header.definedVariables },
    ...{ constraintCount: header.constraints, objectiveCount: header.objectives },
    ...{ addOp: Op.add, mulOp: Op.mul, sumOp: Op.sum, operandLimit },
  };
}

function fileCalls(bytes: Uint8Array, memory: Memory): WebAssembly.ModuleImports {
  let spelledEnd = 0;
  return {
    fill(offset: number): number {
      const part = bytes.subarray(offset >>> 0, (offset >>> 0) + Layout.windowSize);
      new Uint8Array(memory.buffer, Layout.window).set(part);
      return part.length;
    },
    spelledReal(offset: number): number {
      const text = new TextScanner(bytes, '.nl', offset >>> 0);
      const value = text.anyReal();
      spelledEnd = text.offset;
      return value;
    },
    spelledEnd: (): number => spelledEnd,
  };
}

function tapeCalls(tape: Tape, memory: Memory): WebAssembly.ModuleImports {
  let lengths = [0, 0];
  const append = (codeBytes: number, constantBytes: number): void => {
    const code = new Int32Array(memory.buffer, Layout.code, codeBytes / 4);
    lengths = tape.appendEncoded(code, new Float64Array(memory.buffer, Layout.constants, constantBytes / 8));
  };
  return {
    append,
    build(op: number, opcode: number, address: number, count: number): number {
      const operands = new Int32Array(memory.buffer, address >>> 0, count);
      const ref = op >= 0 ? tape.apply(op, operands) : (lowerings[opcode] as Lowering).build(tape, [...operands]);
      append(0, 0);
      return ref;
    },
    codeLength: (): number => lengths[0],
    constantCount: (): number => lengths[1],
  };
}

function segmentCalls(findings: Findings, { variables }: Header, faults: Faults): WebAssembly.ModuleImports {
  const { letters, suffixes, complementarities } = findings;
  return {
    found(code: number): void {
      const letter = String.fromCharCode(code);
      letters.add(letter);
      if (letter === 'r') complementarities.length = 0;
    },
    complement(offset: number, constraint: number, sides: number, column: number): void {
      const fail = (problem: string): Error => faults.malformed(offset >>> 0, problem);
      if (sides < 0 || sides > 3) throw fail(`the kind of a complementarity is 0 to 3, not ${sides}`);
      if (column < 1 || column > variables)
        throw fail(`there is no variable ${column} to complement; here they count from 1 to ${variables}`);
      complementarities.push({ constraint, variable: column - 1, sides });
    },
    startSuffix(kind: number, count: number, nameOffset: number, nameLength: number): void {
      const [name, target] = [faults.nameAt(nameOffset >>> 0, nameLength), suffixTargets[kind & 3]];
      suffixes.push({ name, target, indices: new Int32Array(count), values: new Float64Array(count) });
    },
    suffixEntry(position: number, index: number, value: number): void {
      const { indices, values } = suffixes[suffixes.length - 1];
      indices[position] = index;
      values[position] = value;
    },
    fail(fault: Fault, offset: number, first: number, second: number): never {
      throw faults.error(fault, offset >>> 0, first, second);
    },
  };
}

function missingPart(header: Header, reader: Reader, memory: Memory, letters: Set<string>): string | undefined {
  const parts = memory.words('nonlinearParts');
  const constraint = parts.subarray(0, Math.min(header.nonlinearConstraints, header.constraints)).indexOf(-1);
  if (constraint >= 0) return `constraint ${constraint}`;
  const objective = parts.subarray(header.constraints).indexOf(-1);
  if (objective >= 0) return `objective ${objective}`;
  if (header.variables > 0 && !letters.has('b')) return 'the bounds of the variables';
  if (header.constraints > 0 && !letters.has('r')) return 'the bounds of the constraints';
  for (const [counted, declared, owners] of [
    [Counted.constraint, header.jacobianEntries, 'constraints'],
    [Counted.objective, header.gradientEntries, 'objectives'],
  ] as const) {
    const missing = declared - reader.linearEntries(counted);
    if (missing > 0) return `${missing} of the ${declared} coefficients of its ${owners}`;
  }
  return undefined;
}

/** Reads the segments, with the code in assembly/. */
export function readBody(file: Uint8Array, header: Header, constraintName?: (index: number) => string): Body {
  if (file.length > largestFile) throw new ResourceError('An .nl file can have up to 4 GiB.');
  // DOS marks the end of a text file.
  const bytes = !header.binary && file[file.length - 1] === 0x1a ? file.subarray(0, -1) : file;
  const [tape, memory] = [new Tape(), new Memory(header, bytes.length)];
  const faults = new Faults(bytes, header, constraintName);
  const findings: Findings = { letters: new Set(), suffixes: [], complementarities: [] };
  const host = {
    ...sizesFor(header, memory, bytes.length),
    ...fileCalls(bytes, memory),
    ...tapeCalls(tape, memory),
    ...segmentCalls(findings, header, faults),
  };
  const [reader, buffer] = instantiate(memory.size, host, bytes.length >= leastForWasm);
  memory.attach(buffer);
  // More than ordinary files need, so that the tape is not copied as it grows.
  tape.reserve(Math.ceil(bytes.length / 3), Math.ceil(bytes.length / 12));
  reader.readSegments(header.end);
  const missing = missingPart(header, reader, memory, findings.letters);
  if (missing) throw faults.malformed(reader.place() >>> 0, `the file ends without ${missing}`);
  reader.joinParts();

  const [definitions, users] = [memory.words('definitions'), memory.bytes('users')];
  for (let slot = users.indexOf(2); slot >= 0; slot = users.indexOf(2, slot + 1)) tape.share(definitions[slot]);
  const functions = memory.words('nonlinearParts');
  return {
    tape,
    constraints: functions.slice(0, header.constraints),
    objectives: functions.slice(header.constraints),
    maximized: memory.bytes('maximized').slice(),
    variableLower: memory.doubles('variableLower').slice(),
    variableUpper: memory.doubles('variableUpper').slice(),
    start: memory.doubles('start').slice(),
    constraintLower: memory.doubles('constraintLower').slice(),
    constraintUpper: memory.doubles('constraintUpper').slice(),
    duals: findings.letters.has('d') ? memory.doubles('duals').slice() : undefined,
    suffixes: findings.suffixes,
    complementarities: findings.complementarities,
    nonlinearEnd: reader.nonlinearEnd(),
  };
}
