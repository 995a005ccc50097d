import { type Box, clamp, groupBy, type Problem } from './problem.js';

const WHOLE = 1e-6;
/** Of a row's activity, relative to its terms. */
const ROUNDING = 1e-11;
/** A continuous bound moves only by this share of the width or more, which keeps a cycle of rows from creeping. */
const WORTHWHILE = 0.05;
const HUGE_BOUND = 1e9;
const VISITS_PER_ROW = 10;

/** Tightens bounds by what the linear constraints and integrality imply (Savelsbergh 1994). */
export class Propagator {
  private readonly problem: Problem;
  private readonly tolerance: number;
  /** The linear rows of each variable. */
  private readonly rowStarts: Int32Array;
  private readonly rows: Int32Array;
  private readonly queue: number[] = [];
  private readonly queued: Uint8Array;

  constructor(problem: Problem, tolerance: number) {
    const { n, m, starts, columns, isLinear } = problem;
    const [rows, variables]: number[][] = [[], []];
    for (let i = 0; i < m; i++) {
      for (let k = starts[i]; isLinear[i] && k < starts[i + 1]; k++) {
        rows.push(i);
        variables.push(columns[k]);
      }
    }
    const byVariable = groupBy(Int32Array.from(variables), n);
    this.problem = problem;
    this.tolerance = tolerance;
    this.rowStarts = byVariable.starts;
    this.rows = byVariable.items.map((item) => rows[item]);
    this.queued = new Uint8Array(m);
  }

  /** Narrows a box after the bounds of `changed` have moved, by default all. False if no feasible point is left. */
  tighten(box: Box, changed: Iterable<number> = box.lower.keys()): boolean {
    const { queue, queued, problem } = this;
    let feasible = true;
    for (const j of changed) {
      if (problem.isInteger[j]) {
        box.lower[j] = Math.ceil(box.lower[j] - WHOLE) + 0;
        box.upper[j] = Math.floor(box.upper[j] + WHOLE);
      }
      feasible &&= box.lower[j] <= box.upper[j];
      this.wake(j);
    }
    for (let visit = 0; visit < queue.length; visit++) {
      const row = queue[visit];
      queued[row] = 0;
      if (feasible && visit < VISITS_PER_ROW * problem.m) feasible = this.side(box, row, 1) && this.side(box, row, -1);
    }
    queue.length = 0;
    return feasible;
  }

  private wake(j: number): void {
    for (let k = this.rowStarts[j]; k < this.rowStarts[j + 1]; k++) {
      const row = this.rows[k];
      if (!this.queued[row]) this.queue.push(row);
      this.queued[row] = 1;
    }
  }

  /** Uses sign·row ≤ sign·bound. */
  private side({ lower, upper }: Box, row: number, sign: number): boolean {
    const { starts, columns, origin, rowBounds, isInteger } = this.problem;
    const bound = sign > 0 ? rowBounds.upper[row] : -rowBounds.lower[row];
    if (bound === Infinity) return true;
    let room = bound - sign * origin.values[row];
    let size = Math.abs(room);
    let unbounded = -1;
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      const a = sign * origin.slopes[k];
      const least = a === 0 ? 0 : a * (a > 0 ? lower[columns[k]] : upper[columns[k]]);
      if (least === -Infinity) {
        if (unbounded >= 0) return true;
        unbounded = k;
      } else {
        room -= least;
        size += Math.abs(least);
      }
    }
    const noise = ROUNDING * size;
    if (Number.isNaN(room)) return true;
    if (unbounded < 0 && room < -noise - this.tolerance * Math.max(1, Math.abs(bound))) return false;
    const [first, end] = unbounded < 0 ? [starts[row], starts[row + 1]] : [unbounded, unbounded + 1];
    for (let k = first; k < end; k++) {
      const j = columns[k];
      const a = sign * origin.slopes[k];
      const width = upper[j] - lower[j];
      if (a === 0 || width === 0 || Math.abs(a) * width <= room) continue;
      const base = unbounded >= 0 ? 0 : a > 0 ? lower[j] : upper[j];
      let limit = unbounded < 0 && room <= noise ? base : base + room / a;
      if (isInteger[j]) {
        const slack = WHOLE + noise / Math.abs(a);
        limit = a > 0 ? Math.floor(limit + slack) : Math.ceil(limit - slack) + 0;
      }
      limit = clamp(limit, lower[j], upper[j]);
      const gain = a > 0 ? upper[j] - limit : limit - lower[j];
      const least = isInteger[j] ? 0 : WORTHWHILE * (width < Infinity ? width : Math.abs(limit));
      if (!(gain > least) || (gain === Infinity && Math.abs(limit) > HUGE_BOUND)) continue;
      (a > 0 ? upper : lower)[j] = limit;
      this.wake(j);
    }
    return true;
  }
}
