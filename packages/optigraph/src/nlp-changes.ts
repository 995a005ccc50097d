import { type BlockTree, type Nlp, OptionError } from '@optigraph/core';

const NLP_FIELDS: readonly (keyof Nlp)[] = [
  'variableCount',
  'constraintCount',
  'variableLower',
  'variableUpper',
  'constraintLower',
  'constraintUpper',
  'start',
  'maximize',
  'jacobianPattern',
  'hessianPattern',
  'objective',
  'gradient',
  'constraints',
  'jacobian',
  'hessian',
  'linearConstraints',
  'quadraticObjective',
  'complements',
  'integers',
  'specialOrderedSets',
  'blocks',
  'dualStart',
  'scaling',
  'variableName',
  'constraintName',
  'explainUndefined',
  'reformulate',
  'impliedLowerBounds',
];

/** A model as a plain object, to spread. Its methods still run on the model itself, which may have private state. */
export function plainNlp(nlp: Nlp): Nlp {
  const bound = (value: unknown): unknown => (typeof value === 'function' ? value.bind(nlp) : value);
  return Object.fromEntries(NLP_FIELDS.map((name) => [name, bound(nlp[name])])) as unknown as Nlp;
}

/** One level of blocks from a number for each variable. Constraints stay at the root, for the linear solver to place. */
export function blocksFromMembership(nlp: Nlp, membership: ArrayLike<number>): BlockTree {
  if (membership?.length !== nlp.variableCount) {
    throw new OptionError(
      `Option "membership" must have ${nlp.variableCount} entries, one for each variable, not ${membership?.length}.`,
    );
  }
  const blocks = new Map<number, number>([[-1, 0]]);
  const variableBlocks = Int32Array.from(membership, (label, j) => {
    if (!Number.isInteger(label) || label < -1) {
      throw new OptionError(
        `Option "membership" has ${label} for variable "${nlp.variableName?.(j) ?? j}". Give a whole number from -1.`,
      );
    }
    const block = blocks.get(label) ?? blocks.size;
    blocks.set(label, block);
    return block;
  });
  const parents = new Int32Array(blocks.size).fill(-1, 0, 1);
  return { parents, variableBlocks, constraintBlocks: new Int32Array(nlp.constraintCount) };
}
