/** Group g is `members[starts[g] … starts[g + 1] − 1]`, in increasing order. */
export interface Groups {
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** Groups the indices of `keys` by their key. Negative keys are left out. */
export function groupBy(keys: Int32Array, groupCount: number): Groups {
  const starts = new Int32Array(groupCount + 1);
  for (let k = 0; k < keys.length; k++) if (keys[k] >= 0) starts[keys[k] + 1]++;
  for (let g = 0; g < groupCount; g++) starts[g + 1] += starts[g];
  const cursors = starts.slice(0, groupCount);
  const members = new Int32Array(starts[groupCount]);
  for (let k = 0; k < keys.length; k++) if (keys[k] >= 0) members[cursors[keys[k]]++] = k;
  return { starts, members };
}

/** A view of one group. */
export function membersOf({ starts, members }: Groups, group: number): Int32Array {
  return members.subarray(starts[group], starts[group + 1]);
}

/** `length` consecutive integers. */
export function range(length: number, first: number = 0): Int32Array {
  const result = new Int32Array(length);
  for (let k = 0; k < length; k++) result[k] = first + k;
  return result;
}

/** The lists, one after another. */
export function concatenate(lists: readonly Int32Array[]): Int32Array {
  const result = new Int32Array(sum(lists, (list: Int32Array): number => list.length));
  let offset = 0;
  for (const list of lists) {
    result.set(list, offset);
    offset += list.length;
  }
  return result;
}

/** `table[indices[k]]` for each k. */
export function lookUp(table: ArrayLike<number>, indices: Int32Array): Int32Array {
  const result = new Int32Array(indices.length);
  for (let k = 0; k < indices.length; k++) result[k] = table[indices[k]];
  return result;
}

/** Whether two lists have the same elements. */
export function equal(first: ArrayLike<number>, second: ArrayLike<number>): boolean {
  if (first.length !== second.length) return false;
  for (let k = 0; k < first.length; k++) if (first[k] !== second[k]) return false;
  return true;
}

/** The total of `measure` over `items`. */
export function sum<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += measure(item);
  return total;
}

/** `target[k] = source[indices[k]]`, or 0 where the index is negative. */
export function gather(source: Float64Array, indices: Int32Array, target: Float64Array): void {
  for (let k = 0; k < indices.length; k++) target[k] = indices[k] < 0 ? 0 : source[indices[k]];
}

/** `target[indices[k]] = source[k]`, except where the index is negative. */
export function scatter(source: Float64Array, indices: Int32Array, target: Float64Array): void {
  for (let k = 0; k < indices.length; k++) if (indices[k] >= 0) target[indices[k]] = source[k];
}

/** A vector of zeros, which other threads can see if it is `shared`. */
export function allocate(length: number, shared: boolean): Float64Array {
  return shared ? new Float64Array(new SharedArrayBuffer(8 * length)) : new Float64Array(length);
}

/** Shares out items among `binCount` bins of nearly equal weight, heaviest first. Returns each item's bin. */
export function balance(weights: readonly number[], binCount: number): Int32Array {
  const bins = new Int32Array(weights.length);
  const loads = new Float64Array(binCount);
  const order = range(weights.length).sort((a: number, b: number): number => weights[b] - weights[a] || a - b);
  for (const item of order) {
    let lightest = binCount - 1;
    for (let bin = binCount - 2; bin >= 0; bin--) if (loads[bin] < loads[lightest]) lightest = bin;
    bins[item] = lightest;
    loads[lightest] += weights[item];
  }
  return bins;
}
