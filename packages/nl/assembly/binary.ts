/** Fields follow each other without separators: letters of 8 bits, integers, and doubles. */
import { Fault } from '../src/read/body/codes';
import { bigEndian } from './host';
import { at, fault, moveTo, offset, remaining, safeEnd, seek, windowEnd } from './window';

/** Passes over a field, and returns its address. There its bytes are in WebAssembly's order. */
export function take(size: i32): usize {
  if (at >= safeEnd) seek(offset());
  const first = at;
  if (first + size > windowEnd) fault(Fault.endsTooSoon);
  moveTo(first + size);
  if (!bigEndian) return first;
  for (let low = first, high = at - 1; low < high; low++, high--) {
    const byte = load<u8>(low);
    store<u8>(low, load<u8>(high));
    store<u8>(high, byte);
  }
  return first;
}

export function binaryInteger(size: i32): i32 {
  const address = take(size);
  if (size === 2) return load<i16>(address, 0, 1);
  const value = load<i32>(address, 0, 1);
  if (size === 8 && load<i32>(address, 4, 1) !== value >> 31) fault(Fault.tooLarge);
  return value;
}

export function binaryReal(): f64 {
  return load<f64>(take(8), 0, 1);
}

/** Passes over a name, and returns its length. */
export function binaryName(): i32 {
  const length = binaryInteger(4);
  if (length < 0) fault(Fault.nameLength, length);
  if ((length as u32) > remaining()) fault(Fault.endsTooSoon);
  seek(offset() + length);
  return length;
}
