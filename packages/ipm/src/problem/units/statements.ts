/** What a model says of the sizes of its variables and rows, which are nodes in one numbering: the variables first. */
import { bytes, integers, reals, signs } from '../../space/allocate.js';
import { countsToStarts } from '../../space/vectors.js';

/** Whether a statement speaks mainly against smaller sizes, or against larger ones. */
export const AT_LEAST = -1;
export const AT_MOST = 1;

/**
 * The order in which statements are trusted for a first guess. A start is often a mere 1 or a speck above 0, and bounds
 * are often far too wide. `BENDING` is no hint of its own: it is where a function's two links meet.
 */
export const RIGHT_HAND_SIDE = 0;
export const START = 1;
export const BENDING = 2;
export const BOUND = 3;

export const HINTS_PER_NODE = 3;

/** NaN for zero and for what is not finite, which say nothing. */
export function logOf(size: number): number {
  const magnitude = Math.abs(size);
  return magnitude > 0 && magnitude < Infinity ? Math.log(magnitude) : Number.NaN;
}

/** Statements about single sizes. A node has `counts[node]` of them, from `HINTS_PER_NODE·node` on. */
export class Hints {
  readonly counts: Uint8Array;
  readonly logs: Float64Array;
  readonly sides: Int8Array;
  readonly tiers: Uint8Array;

  constructor(nodeCount: number) {
    this.counts = bytes(nodeCount);
    this.logs = reals(HINTS_PER_NODE * nodeCount);
    this.sides = signs(this.logs.length);
    this.tiers = bytes(this.logs.length);
  }

  add(node: number, size: number, side: number, tier: number): void {
    const log = logOf(size);
    if (Number.isNaN(log)) return;
    const place = HINTS_PER_NODE * node + this.counts[node]++;
    this.logs[place] = log;
    this.sides[place] = side;
    this.tiers[place] = tier;
  }

  /** Takes back a node's first hint. */
  shift(node: number): void {
    const place = HINTS_PER_NODE * node;
    for (const values of [this.logs, this.sides, this.tiers])
      values.copyWithin(place, place + 1, place + HINTS_PER_NODE);
    this.counts[node]--;
  }
}

function countEnds(rows: Int32Array, variables: Int32Array, counts: Int32Array): void {
  for (let link = 0; link < rows.length; link++) {
    if (variables[link] < 0) continue;
    counts[rows[link] + 1]++;
    counts[variables[link] + 1]++;
  }
}

/**
 * Statements that tie a row to a variable of size u: the row has the terms slope·u and bend·u², of its own size or
 * smaller ones. A node's links are `ids[k]`, to the nodes `others[k]`, for k from `starts[node]` up to the next start.
 */
export class Links {
  readonly variableCount: number;
  readonly starts: Int32Array;
  readonly others: Int32Array;
  readonly ids: Int32Array;
  /** By link. NaN where there is no such term. */
  readonly slopeLogs: Float64Array;
  readonly bendLogs: Float64Array;

  /** A link whose variable is −1 is left out. */
  constructor(variableCount: number, nodeCount: number, rows: Int32Array, variables: Int32Array) {
    this.variableCount = variableCount;
    this.starts = integers(nodeCount + 1);
    countEnds(rows, variables, this.starts);
    this.others = integers(countsToStarts(this.starts));
    this.ids = integers(this.others.length);
    this.slopeLogs = reals(rows.length);
    this.bendLogs = reals(rows.length).fill(Number.NaN);
    this.placeEnds(rows, variables, this.starts.slice());
  }

  private placeEnds(rows: Int32Array, variables: Int32Array, next: Int32Array): void {
    const { others, ids } = this;
    for (let link = 0; link < rows.length; link++) {
      const variable = variables[link];
      if (variable < 0) continue;
      const inRow = next[rows[link]]++;
      const inVariable = next[variable]++;
      others[inRow] = variable;
      others[inVariable] = rows[link];
      ids[inRow] = link;
      ids[inVariable] = link;
    }
  }
}
