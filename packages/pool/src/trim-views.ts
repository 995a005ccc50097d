/**
 * Returns `value` with each typed array that covers only part of an unshared buffer replaced by a copy of its own.
 * Structured cloning copies a view's whole buffer, which for a view of WebAssembly memory can be gigabytes.
 */
export function trimViews(value: unknown, seen: Map<object, unknown> = new Map()): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (seen.has(value)) return seen.get(value);
  if (ArrayBuffer.isView(value)) {
    const shared = value.buffer[Symbol.toStringTag] === 'SharedArrayBuffer';
    if (shared || value.byteLength === value.buffer.byteLength || value instanceof DataView) return value;
    // Not `value.slice()`, which on Node's Buffer is a view again.
    const copy = Uint8Array.prototype.slice.call(value);
    seen.set(value, copy);
    return copy;
  }
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy = (Array.isArray(value) ? value.slice() : { ...value }) as Record<string, unknown>;
  seen.set(value, copy);
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) copy[key] = trimViews(copy[key], seen);
  return copy;
}
