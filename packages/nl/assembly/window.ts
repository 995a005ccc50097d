/** The part of the file that is in memory. A sentinel follows it: a line feed at the file's end, and otherwise 0. */
import { type Fault, Layout } from '../src/read/body/codes';
import { fail, fileSize, fill, opcodeSize } from './host';

/** A field that starts before `safeEnd` has this many bytes in the window, or all that the file has. */
const margin = 64;

/** The address of the next byte. */
export let at: usize = 0;
export let windowEnd: usize = 0;
export let safeEnd: usize = 0;
/** The file's offset of address 0. */
let origin: u32 = 0;
let recordStart: u32 = 0;

export function moveTo(address: usize): void {
  at = address;
}

export function offset(): u32 {
  return origin + (at as u32);
}

export function remaining(): u32 {
  return fileSize - offset();
}

export function seek(target: u32): void {
  const address = (target - origin) as usize;
  if (address >= at && address < safeEnd) {
    at = address;
    return;
  }
  const length = fill(target);
  const isLast = target + length === fileSize;
  origin = target - Layout.window;
  at = Layout.window;
  windowEnd = at + length;
  safeEnd = isLast ? windowEnd + 1 : windowEnd - margin;
  store<u8>(windowEnd, isLast ? 10 : 0);
}

export function markRecord(): void {
  recordStart = offset();
}

/** Where an error is reported. */
export function place(): u32 {
  return opcodeSize ? recordStart : offset();
}

export function fault(kind: Fault, first: f64 = 0, second: f64 = 0): void {
  fail(kind, place(), first, second);
}
