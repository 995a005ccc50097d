import { OptionError } from './errors.js';

/** Variables of which at most one (`type` 1), or at most two neighbours (`type` 2), may differ from zero. */
export interface SpecialOrderedSet {
  readonly type: 1 | 2;
  /** In the order of their weights. */
  readonly variables: Int32Array;
  /** Increasing. */
  readonly weights: Float64Array;
}

/** What makes a model discrete. The interior-point method ignores it. */
export interface Integrality {
  /** 1 for each variable that must be a whole number. */
  readonly integers?: Uint8Array;
  readonly specialOrderedSets?: readonly SpecialOrderedSet[];
}

/** Whether a model has an integer variable or a special ordered set. */
export function isDiscrete({ integers, specialOrderedSets }: Integrality): boolean {
  return Boolean(integers?.includes(1) || specialOrderedSets?.length);
}

/** The settings of a search over integer variables. */
export interface SearchSettings {
  /** The search ends once the best plan is this close to the bound, relative to its objective. Default 10⁻⁴. */
  gap: number;
  /** Limit on nodes. Default a million. */
  maxNodes: number;
  /** Memory for open nodes. From half of it they keep no warm start, and from all of it the search goes depth first. */
  maxTreeMiB: number;
  /** Whether to take the model as convex. By default its curvature is sampled. */
  convex: 'auto' | 'yes' | 'no';
  /** Whether a convex model is solved through linear ones. By default, where it is mostly linear. */
  outerApproximation: 'auto' | 'yes' | 'no';
}

/** The values that a setting of the search takes. */
export interface SearchOptionSpec<Value = number | string> {
  /** The name on the command line and in option files. */
  readonly commandName: string;
  readonly type: 'number' | 'integer' | 'choice';
  readonly default: Value;
  /** The range in words, to follow "must be". */
  readonly range: string;
  readonly choices?: readonly string[];
  accepts(value: unknown): boolean;
}

function atLeast(
  least: number,
  commandName: string,
  type: 'number' | 'integer',
  value: number,
): SearchOptionSpec<number> {
  return {
    commandName,
    type,
    default: value,
    range: `a ${type === 'integer' ? 'whole ' : ''}number from ${least}`,
    accepts: (given) =>
      typeof given === 'number' && given >= least && (type === 'number' || Math.floor(given) === given),
  };
}

function automatic(commandName: string): SearchOptionSpec<'auto'> {
  const choices = ['auto', 'yes', 'no'];
  const accepts = (given: unknown): boolean => choices.includes(given as string);
  return { commandName, type: 'choice', default: 'auto', range: 'one of auto, yes, no', choices, accepts };
}

/** Each setting's default, range and name on the command line. It is here so that front ends need not load the search. */
export const searchOptions: { readonly [Name in keyof SearchSettings]: SearchOptionSpec<SearchSettings[Name]> } = {
  gap: atLeast(0, 'mip_gap', 'number', 1e-4),
  maxNodes: atLeast(1, 'max_nodes', 'integer', 1_000_000),
  maxTreeMiB: atLeast(0, 'max_tree_mib', 'number', 512),
  convex: automatic('convex'),
  outerApproximation: automatic('outer_approximation'),
};

/** Checks the settings of the search among `options`, and fills in the defaults. */
export function resolveSearchSettings(options: Partial<SearchSettings>): SearchSettings {
  const entries = Object.entries(searchOptions).map(([name, spec]) => {
    const value = options[name as keyof SearchSettings];
    if (value === undefined || spec.accepts(value)) return [name, value ?? spec.default];
    const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
    throw new OptionError(`Option "${name}" must be ${spec.range}, not ${shown}.`);
  });
  return Object.fromEntries(entries);
}

/** The state of a search at one moment. */
export interface SearchRecord {
  readonly seconds: number;
  readonly nodes: number;
  /** The objective of the best plan so far: Infinity without one, or −Infinity when maximizing. */
  readonly objective: number;
  readonly bound: number;
}

/** What a search over integer variables has shown. A plan is a feasible point whose integers are whole. */
export interface SearchReport {
  /** If the model is convex, no plan has a better objective than this. */
  readonly bound: number;
  /** The distance from the plan's objective to the bound, relative to the objective. Infinity without a plan. */
  readonly gap: number;
  /** Nodes of the tree, and of the linear models' trees under outer approximation. */
  readonly nodes: number;
  /** Nodes that could be neither solved nor divided. The bound allows for them. */
  readonly failedNodes: number;
  /**
   * Only with `proven` is the bound proven: the constraints are linear, and the objective is linear or a convex
   * quadratic. `assumed` means that samples found no wrong curvature, or that option `convex` said so.
   */
  readonly convexity: 'proven' | 'assumed' | 'nonconvex';
  /** Each better plan, and the bound from time to time. */
  readonly progress: readonly SearchRecord[];
}
