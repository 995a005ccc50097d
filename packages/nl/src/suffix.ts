/** What a suffix gives values to, in the order of the format's codes. */
export const suffixTargets = ['variables', 'constraints', 'objectives', 'problem'] as const;

/** Added to a target's code where the values need not be whole. */
export const realValued = 4;

/** Values that a file attaches to some variables, constraints or objectives. The others have 0. */
export interface Suffix {
  readonly name: string;
  readonly target: 'variables' | 'constraints' | 'objectives' | 'problem';
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

/** A suffix with the values for which `keep` holds. */
export function sparseSuffix(
  name: string,
  target: Suffix['target'],
  dense: Float64Array,
  keep: (index: number) => boolean,
): Suffix {
  const indices = new Int32Array(dense.length).map((_, index) => index).filter(keep);
  return { name, target, indices, values: new Float64Array(indices.length).map((_, k) => dense[indices[k]]) };
}
