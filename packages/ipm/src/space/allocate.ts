/**
 * Zeroed work arrays. Each buffer of its own costs an engine about as much as a pass over a thousand entries, which
 * adds up to much of a small re-solve, so short arrays are cut from a common slab. No part is ever handed out twice.
 * Arrays that reach the user, the model or a linear solver do not come from here.
 */
const SLAB_BYTES = 1 << 17;
const SHORT_BYTES = SLAB_BYTES / 8;

let slab: ArrayBuffer = new ArrayBuffer(0);
let used = 0;

function reserve(size: number): number {
  if (used + size > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += (size + 7) & ~7;
  return offset;
}

export function reals(length: number): Float64Array {
  if (8 * length > SHORT_BYTES) return new Float64Array(length);
  const offset = reserve(8 * length);
  return new Float64Array(slab, offset, length);
}

export function integers(length: number): Int32Array {
  if (4 * length > SHORT_BYTES) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(slab, offset, length);
}

export function bytes(length: number): Uint8Array {
  if (length > SHORT_BYTES) return new Uint8Array(length);
  const offset = reserve(length);
  return new Uint8Array(slab, offset, length);
}

export function signs(length: number): Int8Array {
  if (length > SHORT_BYTES) return new Int8Array(length);
  const offset = reserve(length);
  return new Int8Array(slab, offset, length);
}

export function copyOf(values: Float64Array): Float64Array {
  const copy = reals(values.length);
  copy.set(values);
  return copy;
}
