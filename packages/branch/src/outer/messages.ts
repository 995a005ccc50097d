/** lower ≤ Σ value·column ≤ upper. */
export interface Row {
  readonly lower: number;
  readonly upper: number;
  readonly indices: readonly number[];
  readonly values: readonly number[];
  /** A cut has no lower end, and belongs to a family of which few bind at a time. The model's own rows have none. */
  readonly family?: string;
}

/** The columns of a linear model, which is minimized. */
export interface Columns {
  readonly costs: Float64Array;
  readonly offset: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integers: Int32Array;
  /** The integers and the members of sets, in increasing order. */
  readonly discrete: Int32Array;
}

/** Where the module that holds HiGHS is, and its binary. */
export interface Urls {
  readonly module: string;
  readonly binary: string;
}

/** What the module is started with. */
export interface LinearSetup {
  readonly kind: 'relaxed' | 'integer';
  readonly binaryUrl: string;
  readonly columns: Columns;
  /** For a relaxed model: cuts to use if they are violated. */
  readonly cuts?: readonly Row[];
  /** For an integer model: whether it is the user's model, and no mere approximation. */
  readonly isExact?: boolean;
  /** In shared memory, if there is any: see `Board`. */
  readonly board?: Float64Array;
}

/** The places on the board. The search sets `stop`, and the worker the others. */
export const Board: Readonly<Record<'stop' | 'nodes', number>> = { stop: 0, nodes: 1 };

/** A solve of the linear model, after `rows` have been added to it. */
interface Request {
  readonly rows: readonly Row[];
  readonly seconds: number;
  readonly cutoff: number;
}

/** A solve with integrality relaxed. The bounds are those of `discrete`, in their order. */
export interface RelaxedRequest extends Request {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** After `paused`, the same request goes on from where it was. */
export type RelaxedAnswer =
  | {
      readonly status: 'solved';
      readonly objective: number;
      readonly x: Float64Array;
      readonly reducedCosts: Float64Array;
    }
  | { readonly status: 'cutoff' | 'infeasible' | 'paused' | 'failed' };

/** A search by HiGHS. */
export interface MasterRequest extends Request {
  readonly gap: number;
  readonly maxNodes: number;
  /** With a point in hand, the solve ends once it has taken this many nodes and twice those that the point took. */
  readonly patience: number;
}

export interface MasterAnswer {
  /** −Infinity if the solve has shown nothing, and at most the cutoff. */
  readonly bound: number;
  /** The points found, best first. */
  readonly points: Float64Array[];
  readonly nodes: number;
  /** Whether the solve ran to its end. */
  readonly complete: boolean;
}

/** The answer of a search that has failed or been given up. */
export const NOTHING_SHOWN: MasterAnswer = { bound: -Infinity, points: [], nodes: 0, complete: false };
