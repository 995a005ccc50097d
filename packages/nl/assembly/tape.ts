/** Writes nodes and constants in the form that `Tape.appendEncoded` takes, a buffer at a time. */
import { Layout } from '../src/read/body/codes';
import { append, build, codeLength, constantCount, operandLimit, sumOp } from './host';

/** A reference is 4·index + kind. */
export enum Kind {
  node = 0,
  variable = 1,
  constant = 3,
}

let codeBytes = 0;
let constantBytes = 0;
/** The tape's lengths without what is in the buffers. */
let codeBefore = 0;
let constantsBefore = 0;

function readLengths(): void {
  codeBefore = codeLength();
  constantsBefore = constantCount();
}

export function flush(): void {
  append(codeBytes, constantBytes);
  codeBytes = 0;
  constantBytes = 0;
  readLengths();
}

function emit(word: i32): void {
  if (codeBytes === Layout.bufferSize) flush();
  store<i32>(codeBytes, word, Layout.code);
  codeBytes += 4;
}

/** Models repeat few numbers many times, so a recent constant with the same bits is used again. */
export function constant(value: f64): i32 {
  store<f64>(Layout.scratch, value);
  const low = load<u32>(Layout.scratch);
  const high = load<u32>(Layout.scratch, 4);
  // Zero has a slot to itself, so that it is known by its reference.
  const slot: u32 = low | high ? max<u32>(1, ((low ^ high) * 0x9e3779b1) >>> 24) : 0;
  const known = load<i32>(slot << 2, Layout.recentReferences);
  if (known && load<u32>(slot << 3, Layout.recentValues) === low) {
    if (load<u32>((slot << 3) + 4, Layout.recentValues) === high) return known;
  }
  if (constantBytes === Layout.bufferSize) flush();
  const ref = ((constantsBefore + (constantBytes >> 3)) << 2) | Kind.constant;
  store<f64>(constantBytes, value, Layout.constants);
  constantBytes += 8;
  store<f64>(slot << 3, value, Layout.recentValues);
  store<i32>(slot << 2, ref, Layout.recentReferences);
  return ref;
}

function isFoldable(operands: usize, count: i32): bool {
  if (count > 3) return false;
  for (let k = 0; k < count; k++) if ((load<i32>(operands + (k << 2)) & 3) !== Kind.constant) return false;
  return true;
}

/** Applies the tape's operation `op` to `count` references. What is more than one new node is left to the host. */
export function apply(op: i32, operands: usize, count: i32, opcode: i32 = 0): i32 {
  if (op === sumOp && count === 1) return load<i32>(operands);
  if (op < 0 || count > operandLimit || isFoldable(operands, count)) {
    flush();
    const built = build(op, opcode, operands, count);
    readLengths();
    return built;
  }
  const ref = ((codeBefore + (codeBytes >> 2)) << 2) | Kind.node;
  emit(op | (count << 8));
  for (let k = 0; k < count; k++) emit(load<i32>(operands + (k << 2)));
  return ref;
}

export function applyToPair(op: i32, first: i32, second: i32): i32 {
  store<i32>(Layout.scratch, first);
  store<i32>(Layout.scratch, second, 4);
  return apply(op, Layout.scratch, 2);
}
