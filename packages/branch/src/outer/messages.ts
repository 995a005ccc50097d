/** Linear inequalities and equalities, by rows. */
export interface Rows {
  readonly lower: number[];
  readonly upper: number[];
  readonly starts: number[];
  readonly indices: number[];
  readonly values: number[];
}

/** The columns of a linear model, which is minimized. */
export interface Columns {
  readonly costs: Float64Array;
  readonly offset: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integers: Int32Array;
}

/** What the worker is started with. */
export interface MasterSetup {
  readonly binaryUrl: string;
  readonly columns: Columns;
  /** In shared memory, if there is any: see `Board`. */
  readonly board?: Float64Array;
}

/** The places on the board. The search sets `stop`, and the worker the others. */
export const Board: Readonly<Record<'stop' | 'nodes' | 'bound', number>> = { stop: 0, nodes: 1, bound: 2 };

/** A solve of the linear model, after `rows` have been added to it. */
export interface MasterRequest {
  readonly rows: Rows;
  readonly seconds: number;
  /** Without it, integrality is relaxed. */
  readonly search?: {
    readonly cutoff: number;
    readonly gap: number;
    readonly maxNodes: number;
    /** With a point in hand, the solve ends once it has taken this many nodes and twice those that the point took. */
    readonly patience: number;
  };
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
