import type { Nlp, SpecialOrderedSet } from '@optigraph/core';

/** Bounds on all variables. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The model's functions at x: a value for each row, and a slope for each of the rows' entries. */
export interface Point {
  readonly x: Float64Array;
  readonly values: Float64Array;
  readonly slopes: Float64Array;
}

/** As in the interior-point method, a bound of this size counts as none. */
const NO_BOUND = 1e19;
/** Keeps the rounding error in a bound that should be zero from counting as a violation. */
const LEAST_SIZE = 1e-6;

export const copyBox = ({ lower, upper }: Box): Box => ({ lower: lower.slice(), upper: upper.slice() });

export const clamp = (value: number, least: number, greatest: number): number =>
  Math.min(Math.max(value, least), greatest);

export const clampToBox = (x: Float64Array, { lower, upper }: Box): Float64Array =>
  x.map((value, j) => clamp(value, lower[j], upper[j]));

function readBounds(lower: Float64Array, upper: Float64Array): Box {
  return {
    lower: lower.map((value, j) => (value <= -NO_BOUND && value < upper[j] ? -Infinity : value)),
    upper: upper.map((value, j) => (value >= NO_BOUND && value > lower[j] ? Infinity : value)),
  };
}

/** Sorts items by their keys: those of key k are `items[starts[k] … starts[k + 1] − 1]`. */
export function groupBy(keys: Int32Array, keyCount: number): { starts: Int32Array; items: Int32Array } {
  const starts = new Int32Array(keyCount + 1);
  for (const key of keys) starts[key + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const [next, items] = [starts.slice(), new Int32Array(keys.length)];
  for (let item = 0; item < keys.length; item++) items[next[keys[item]]++] = item;
  return { starts, items };
}

/**
 * A model by rows, to be minimized. Rows 0 to m − 1 are the constraints. Row m is the objective, negated if it is
 * maximized, with an entry for every variable.
 */
export class Problem {
  readonly nlp: Nlp;
  readonly n: number;
  readonly m: number;
  readonly sense: number;
  readonly box: Box;
  readonly rowBounds: Box;
  readonly isInteger: Uint8Array;
  readonly integers: Int32Array;
  readonly sets: readonly SpecialOrderedSet[];
  /** The integers and the members of sets, in increasing order. */
  readonly discrete: Int32Array;
  readonly isLinear: Uint8Array;
  /** Row i has the entries from `starts[i]` to `starts[i + 1] − 1`, each variable once. */
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  /** The functions at x = 0, which give the constants and coefficients of linear rows. */
  origin!: Point;
  /** The entry to which each of the model's Jacobian values adds. */
  private readonly entryOf: Int32Array;
  private readonly jacobian: Float64Array;

  static async read(nlp: Nlp): Promise<Problem> {
    const problem = new Problem(nlp);
    problem.origin = await problem.evaluate(new Float64Array(problem.n));
    return problem;
  }

  private constructor(nlp: Nlp) {
    const { variableCount: n, constraintCount: m, jacobianPattern: pattern } = nlp;
    [this.nlp, this.n, this.m, this.sense] = [nlp, n, m, nlp.maximize ? -1 : 1];
    this.box = readBounds(nlp.variableLower, nlp.variableUpper);
    this.rowBounds = readBounds(nlp.constraintLower, nlp.constraintUpper);
    this.isInteger = nlp.integers ?? new Uint8Array(n);
    this.integers = Int32Array.from(this.isInteger.keys()).filter((j) => this.isInteger[j] === 1);
    this.sets = nlp.specialOrderedSets ?? [];
    this.discrete = Int32Array.from(
      new Set([...this.integers, ...this.sets.flatMap((set) => [...set.variables])]),
    ).sort();
    this.isLinear = nlp.linearConstraints ?? new Uint8Array(m);
    this.jacobian = new Float64Array(pattern.rows.length);
    this.entryOf = new Int32Array(pattern.rows.length);
    this.starts = new Int32Array(m + 2);
    const byRow = groupBy(pattern.rows, m);
    const latest = new Int32Array(n).fill(-1);
    const columns: number[] = [];
    for (let i = 0; i < m; i++) {
      for (const k of byRow.items.subarray(byRow.starts[i], byRow.starts[i + 1])) {
        const j = pattern.columns[k];
        if (latest[j] < this.starts[i]) latest[j] = columns.push(j) - 1;
        this.entryOf[k] = latest[j];
      }
      this.starts[i + 1] = columns.length;
    }
    for (let j = 0; j < n; j++) columns.push(j);
    this.starts[m + 1] = columns.length;
    this.columns = Int32Array.from(columns);
  }

  async values(x: Float64Array): Promise<Float64Array> {
    const values = new Float64Array(this.m + 1);
    await this.nlp.constraints(x, values.subarray(0, this.m));
    values[this.m] = this.sense * (await this.nlp.objective(x));
    return values;
  }

  async evaluate(x: Float64Array): Promise<Point> {
    const { nlp, jacobian, entryOf } = this;
    const values = await this.values(x);
    const slopes = new Float64Array(this.columns.length);
    const gradient = slopes.subarray(this.starts[this.m]);
    await nlp.gradient(x, gradient);
    for (let j = 0; j < gradient.length; j++) gradient[j] *= this.sense;
    await nlp.jacobian(x, jacobian);
    for (let k = 0; k < jacobian.length; k++) slopes[entryOf[k]] += jacobian[k];
    return { x, values, slopes };
  }

  /** How far a value lies outside its row's bounds, relative to the bound where that exceeds 1. */
  rowViolation(row: number, value: number): number {
    const nearest = clamp(value, this.rowBounds.lower[row], this.rowBounds.upper[row]);
    return Number.isFinite(value) ? Math.abs(value - nearest) / Math.max(1, Math.abs(nearest)) : Infinity;
  }

  /**
   * The same for a point that no solver has judged. A linear row whose terms and bound are all small is measured
   * against those, or a demand in tiny units would pass as met by nothing.
   */
  strictViolation(row: number, value: number, x: Float64Array): number {
    const violation = this.rowViolation(row, value);
    if (violation === 0 || !this.isLinear[row]) return violation;
    let size = Math.max(LEAST_SIZE, violation, Math.abs(value));
    for (let k = this.starts[row]; k < this.starts[row + 1]; k++)
      size += Math.abs(this.origin.slopes[k] * x[this.columns[k]]);
    return violation / Math.min(1, size);
  }

  /** With `x`, strictly. */
  violation(values: Float64Array, x?: Float64Array): number {
    let worst = 0;
    for (let i = 0; i < this.m; i++)
      worst = Math.max(worst, x ? this.strictViolation(i, values[i], x) : this.rowViolation(i, values[i]));
    return worst;
  }
}
