import { ResourceError } from '@optigraph/core';

const noIntegers: Int32Array = new Int32Array(0);
const noNumbers: Float64Array = new Float64Array(0);

function enlarge<Values extends Int32Array | Float64Array>(
  kind: new (length: number) => Values,
  values: Values,
  needed: number,
): Values {
  let larger: Values;
  try {
    larger = new kind(Math.max(8, needed, 2 * values.length));
  } catch {
    throw new ResourceError('The model does not fit in memory. Try a smaller one, or a machine with more memory.');
  }
  larger.set(values);
  return larger;
}

/** A growing array of integers. It and `NumberList` are two classes so that each stays monomorphic. */
export class IntegerList {
  /** Replaced when the list grows. */
  values: Int32Array = noIntegers;
  length: number = 0;

  /** Makes room for `count` more values, and returns the index of the first. They may hold anything. */
  extend(count: number): number {
    const first = this.length;
    if (first + count > this.values.length) this.values = enlarge<Int32Array>(Int32Array, this.values, first + count);
    this.length += count;
    return first;
  }

  push(value: number): number {
    if (this.length === this.values.length) this.values = enlarge<Int32Array>(Int32Array, this.values, 0);
    this.values[this.length] = value;
    return this.length++;
  }

  toArray(): Int32Array {
    return this.values.slice(0, this.length);
  }
}

/** A growing array of doubles. */
export class NumberList {
  /** Replaced when the list grows. */
  values: Float64Array = noNumbers;
  length: number = 0;

  /** Makes room for `count` more values, and returns the index of the first. They may hold anything. */
  extend(count: number): number {
    const first = this.length;
    if (first + count > this.values.length)
      this.values = enlarge<Float64Array>(Float64Array, this.values, first + count);
    this.length += count;
    return first;
  }

  push(value: number): number {
    if (this.length === this.values.length) this.values = enlarge<Float64Array>(Float64Array, this.values, 0);
    this.values[this.length] = value;
    return this.length++;
  }

  append(other: NumberList): void {
    if (other.length === 0) return;
    const first = this.extend(other.length);
    this.values.set(other.values.subarray(0, other.length), first);
  }

  toArray(): Float64Array {
    return this.values.slice(0, this.length);
  }
}

/**
 * A stable counting sort. The items with key k are `order[starts[k] … starts[k + 1] − 1]`.
 */
export function groupByKey(keys: Int32Array, keyCount: number): { starts: Int32Array; order: Int32Array } {
  const starts = new Int32Array(keyCount + 2);
  for (let item = 0; item < keys.length; item++) starts[keys[item] + 2]++;
  for (let key = 2; key < starts.length; key++) starts[key] += starts[key - 1];
  const order = new Int32Array(keys.length);
  for (let item = 0; item < keys.length; item++) order[starts[keys[item] + 1]++] = item;
  return { starts: starts.subarray(0, keyCount + 1), order };
}

/** For each entry of a compressed sparse matrix, the row (or column) that holds it. */
export function expandStarts(starts: Int32Array): Int32Array {
  const owners = new Int32Array(starts[starts.length - 1]);
  for (let row = 0; row + 1 < starts.length; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) owners[entry] = row;
  }
  return owners;
}
