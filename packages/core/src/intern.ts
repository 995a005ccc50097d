type Numbers = Float64Array | Int32Array | Int8Array | Uint8Array;

/** Shorter arrays are not worth a look. */
const SHORTEST = 1024;
/** An array is looked up by this many of its entries, so that finding no twin costs next to nothing. */
const SAMPLES = 64;
/** The table forgets all at this size, since nothing tells it of arrays that have gone. */
const MOST_KEYS = 1 << 14;

const table = new Map<number, WeakRef<Numbers>[]>();

function keyOf(array: Numbers): number {
  let key = array.byteLength;
  for (let k = 0; k < SAMPLES; k++)
    key = Math.imul(key ^ (array[Math.floor((k * array.length) / SAMPLES)] * 1021), 0x01000193) ^ (key >>> 15);
  return key;
}

function areTwins(a: Numbers, b: Numbers): boolean {
  if (a.constructor !== b.constructor || a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (!Object.is(a[k], b[k])) return false;
  return true;
}

/**
 * An array of this thread with the same entries that has been interned before, or else this one. Neither may change
 * afterwards. Scenarios of one structure thereby keep one copy of their indices, which also stays in the cache.
 */
export function intern<Values extends Numbers>(array: Values): Values {
  if (array.length < SHORTEST || !(array.buffer instanceof ArrayBuffer)) return array;
  const key = keyOf(array);
  const alike = table.get(key) ?? [];
  for (const known of alike) {
    const twin = known.deref();
    if (twin && areTwins(twin, array)) return twin as Values;
  }
  if (table.size >= MOST_KEYS) table.clear();
  // The latest few will do, and keep the search short where many arrays differ only between the samples.
  table.set(key, [new WeakRef(array), ...alike.slice(0, 7)]);
  return array;
}

/** {@link intern} for each field. */
export function internAll<Arrays extends Record<keyof Arrays, Numbers>>(arrays: Arrays): Arrays {
  const interned = { ...arrays };
  for (const name in interned) interned[name] = intern(interned[name]);
  return interned;
}
