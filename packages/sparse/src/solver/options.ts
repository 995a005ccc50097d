import { checkOptionNames, OptionError, type Ordering } from '@optigraph/core';

/** Options of `denseLdl`, which `ldl` has too. */
export interface DenseLdlOptions {
  /** False runs the kernels as plain JavaScript, as happens by itself where WebAssembly cannot run. Default true. */
  readonly webAssembly?: boolean;
}

/** Options of `ldl`. */
export interface LdlOptions extends DenseLdlOptions {
  /**
   * A pivot is put off if it is smaller than this times the largest entry of its column. Larger is more accurate, and
   * slower. Above 0 and at most 0.1; default 1e-8.
   */
  readonly pivotThreshold?: number;
  /**
   * A second ordering, such as nested dissection. It is tried where the factorization is costly enough to repay that,
   * and is kept if it beats minimum degree. Functions cannot go to workers, so the factory then has no `module`.
   */
  readonly ordering?: Ordering;
}

/** A factory's options, checked and completed. */
export interface Settings {
  readonly name: string;
  /** Skips the search for an order, and leaves all choices to the pivoting. */
  readonly dense: boolean;
  readonly webAssembly: boolean;
  readonly pivotThreshold: number;
  readonly ordering?: Ordering;
}

export const GREATEST_THRESHOLD = 0.1;

export function resolveOptions(name: 'ldl' | 'denseLdl', options: LdlOptions): Settings {
  const dense = name === 'denseLdl';
  checkOptionNames(name, options, dense ? ['webAssembly'] : ['pivotThreshold', 'ordering', 'webAssembly']);
  const { pivotThreshold = 1e-8, ordering, webAssembly = true } = options;
  const refuse = (option: string, expected: string, value: unknown): never => {
    throw new OptionError(`The option "${option}" of ${name} must be ${expected}, not ${String(value)}.`);
  };
  if (!(typeof pivotThreshold === 'number' && pivotThreshold > 0 && pivotThreshold <= GREATEST_THRESHOLD)) {
    refuse('pivotThreshold', `a number above 0 and at most ${GREATEST_THRESHOLD}`, pivotThreshold);
  }
  if (ordering !== undefined && typeof ordering !== 'function') refuse('ordering', 'a function', ordering);
  if (typeof webAssembly !== 'boolean') refuse('webAssembly', 'true or false', webAssembly);
  return { name, dense, webAssembly, pivotThreshold, ordering };
}
