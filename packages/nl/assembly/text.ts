/** A record is a line. Empty lines, comments after `#`, and fields beyond those asked for are passed over. */
import { Fault } from '../src/read/body/codes';
import { nearestDouble } from './decimal';
import { spelledEnd, spelledReal } from './host';
import { at, fault, moveTo, offset, safeEnd, seek, windowEnd } from './window';

enum Byte {
  tab = 9,
  lineFeed = 10,
  carriageReturn = 13,
  space = 32,
  hash = 35,
  plus = 43,
  minus = 45,
  point = 46,
  zero = 48,
  upperE = 69,
  lowerE = 101,
}

/** So many digits fit a 32-bit integer. */
const chunkDigits = 9;

function byteAt(address: usize): i32 {
  return load<u8>(address);
}

function digitAt(address: usize): u32 {
  return byteAt(address) - Byte.zero;
}

function endsLine(byte: i32): bool {
  return byte === Byte.lineFeed || byte === Byte.carriageReturn;
}

function endsField(byte: i32): bool {
  return byte <= Byte.hash && (endsLine(byte) || byte === Byte.space || byte === Byte.tab || byte === Byte.hash);
}

/** The next byte, with a margin of the file after it in the window. */
function current(): i32 {
  if (at >= safeEnd) seek(offset());
  return byteAt(at);
}

function skipBlanks(): i32 {
  let byte = current();
  while (byte === Byte.space || byte === Byte.tab) {
    moveTo(at + 1);
    byte = current();
  }
  return byte;
}

function findRecord(): bool {
  do {
    while (!endsLine(current())) moveTo(at + 1);
    if (at >= windowEnd) return false;
    moveTo(at + 1);
  } while (endsField(skipBlanks()));
  return true;
}

/** Moves to the first field of a later line. False at the end of the file. */
export function nextTextRecord(): bool {
  const next = at + 1;
  if (next >= safeEnd || byteAt(at) !== Byte.lineFeed || byteAt(next) <= Byte.hash || next >= windowEnd)
    return findRecord();
  moveTo(next);
  return true;
}

export function textInteger(): i32 {
  const negative = skipBlanks() === Byte.minus;
  const first = at + (negative as usize);
  let end = first;
  let value: u32 = 0;
  for (let digit = digitAt(end); digit <= 9; digit = digitAt(++end)) {
    value = value > 214748364 ? u32.MAX_VALUE : 10 * value + digit;
  }
  if (end === first || !endsField(byteAt(end))) fault(Fault.notWhole);
  if ((value as i32) < 0) fault(Fault.tooLarge);
  moveTo(end);
  return negative ? -(value as i32) : value;
}

export function textReal(): f64 {
  const negative = skipBlanks() === Byte.minus;
  const first = at + (negative as usize);
  let end = first;
  let point: usize = 0;
  let head: u32 = 0;
  let tail: u32 = 0;
  let tailDigits = 0;
  for (; ; end++) {
    const digit = digitAt(end);
    if (digit > 9) {
      if (byteAt(end) !== Byte.point || point) break;
      point = end + 1;
    } else if (head < 100000000) head = 10 * head + digit;
    else {
      tail = 10 * tail + digit;
      tailDigits++;
    }
  }
  let plain = end - first > (point ? 1 : 0) && tailDigits <= chunkDigits;
  let exponent = point ? ((point - end) as i32) : 0;
  if (byteAt(end) === Byte.lowerE || byteAt(end) === Byte.upperE) {
    const sign = byteAt(++end);
    if (sign === Byte.minus || sign === Byte.plus) end++;
    const powerStart = end;
    let power = 0;
    for (; digitAt(end) <= 9; end++) power = 10 * power + digitAt(end);
    plain = plain && end > powerStart && ((end - powerStart) as i32) < chunkDigits;
    exponent += sign === Byte.minus ? -power : power;
  }
  let value = plain && endsField(byteAt(end)) ? nearestDouble(head as i32, tail as i32, tailDigits, exponent) : NaN;
  if (value >= 0) {
    moveTo(end);
    return negative ? -value : value;
  }
  value = spelledReal(offset());
  seek(spelledEnd());
  return value;
}

/** Passes over a word, and returns its length. */
export function textName(): i32 {
  if (endsField(skipBlanks())) fault(Fault.noName);
  const first = offset();
  while (!endsField(current())) moveTo(at + 1);
  return offset() - first;
}
