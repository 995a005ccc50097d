import { checkOptionNames, OptionError } from '@optigraph/core';

/** How to partition a graph or hypergraph. */
export interface PartitionOptions {
  /** The number of parts, from 1 to 2²⁴. */
  readonly parts: number;
  /** The fraction by which a part may outweigh the mean. The mean rounded up is always allowed. Default 0.03. */
  readonly imbalance?: number;
  /** An integer. The same input and seed give the same result. Default 0. */
  readonly seed?: number;
}

/** How to find a vertex separator. */
export interface SeparatorOptions {
  /** The fraction, below 1, by which a side may outweigh half of the graph. Default 0.2. */
  readonly imbalance?: number;
  /** An integer. The same input and seed give the same result. Default 0. */
  readonly seed?: number;
}

const MAX_PARTS = 2 ** 24;

function demand(holds: boolean, owner: string, name: string, value: unknown, range: string): void {
  if (holds) return;
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  throw new OptionError(`Option "${name}" of ${owner} must be ${range}, not ${shown}.`);
}

/** Checks the options and fills in the defaults. */
export function partitionSettings(owner: string, options: PartitionOptions): Required<PartitionOptions> {
  checkOptionNames(owner, options, ['parts', 'imbalance', 'seed']);
  const { parts, imbalance = 0.03, seed = 0 } = options;
  const countable = Number.isInteger(parts) && parts >= 1 && parts <= MAX_PARTS;
  demand(countable, owner, 'parts', parts, `an integer from 1 to ${MAX_PARTS}`);
  demand(Number.isFinite(imbalance) && imbalance >= 0, owner, 'imbalance', imbalance, 'a finite number, at least 0');
  demand(Number.isSafeInteger(seed), owner, 'seed', seed, 'an integer');
  return { parts, imbalance, seed };
}

/** Checks the options and fills in the defaults. */
export function separatorSettings(options: SeparatorOptions): Required<SeparatorOptions> {
  const owner = 'vertexSeparator';
  checkOptionNames(owner, options, ['imbalance', 'seed']);
  const { imbalance = 0.2, seed } = options;
  const settings = partitionSettings(owner, { parts: 2, imbalance, seed });
  demand(imbalance < 1, owner, 'imbalance', imbalance, 'below 1');
  return settings;
}
