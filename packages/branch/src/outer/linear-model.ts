import { type Box, clamp, type Problem } from '../model/problem.js';
import type { Columns, Row } from './messages.js';

/** HiGHS's tolerances are absolute, and suit numbers from 1 up to about this. */
const COMFORTABLE = 1e3;
/** A coefficient this much smaller than its row's largest is moved into the bound, if the variable's bounds allow. */
const NEGLIGIBLE = 1e-9;

/** The power of two that, as a unit, brings a size into the comfortable range. */
export function unitFor(size: number): number {
  return size > 0 && size < Infinity ? 2 ** Math.round(Math.log2(size / clamp(size, 1, COMFORTABLE))) : 1;
}

/** A linear model that is written in the user's units, and handed on in units that suit the linear solver. */
export class LinearModel {
  readonly rows: Row[] = [];
  private readonly box: Box;
  private readonly units: Float64Array;
  private readonly objectiveUnit: number;

  constructor(box: Box, units: Float64Array, objectiveUnit: number) {
    this.box = box;
    this.units = units;
    this.objectiveUnit = objectiveUnit;
  }

  columns(costs: Float64Array, offset: number, { integers, discrete }: Problem): Columns {
    const { box, units, objectiveUnit } = this;
    return {
      costs: costs.map((cost, j) => (cost * units[j]) / objectiveUnit),
      offset: offset / objectiveUnit,
      lower: box.lower.map((value, j) => value / units[j]),
      upper: box.upper.map((value, j) => value / units[j]),
      integers,
      discrete,
    };
  }

  /** Adds least ≤ Σ coefficient·column ≤ greatest. A cut is left out if its numbers are too far apart. */
  addRow(entries: ReadonlyMap<number, number>, least: number, greatest: number, family?: string): boolean {
    const isCut = family !== undefined;
    const { box, units } = this;
    let [lower, upper, largest, smallest] = [least, greatest, 0, Infinity];
    for (const [j, a] of entries) if (box.lower[j] < box.upper[j]) largest = Math.max(largest, Math.abs(a * units[j]));
    const kept: [number, number][] = [];
    for (const [j, a] of entries) {
      if (a === 0) continue;
      const size = Math.abs(a * units[j]);
      const [low, high] = a > 0 ? [a * box.lower[j], a * box.upper[j]] : [a * box.upper[j], a * box.lower[j]];
      const harmless = (upper === Infinity || low > -Infinity) && (lower === -Infinity || high < Infinity);
      if (low === high || (isCut && size < NEGLIGIBLE * largest && harmless)) {
        if (lower > -Infinity) lower -= high;
        if (upper < Infinity) upper -= low;
      } else {
        kept.push([j, a * units[j]]);
        smallest = Math.min(smallest, size);
      }
    }
    if (isCut && !(smallest >= NEGLIGIBLE * largest && largest < Infinity && Number.isFinite(upper))) return false;
    if (kept.length === 0) return false;
    const unit =
      2 ** Math.round(Math.log2(Math.max(clamp(1, smallest, largest), Math.min(largest / 1e6, smallest * 1e6))));
    const [indices, values] = [kept.map(([j]) => j), kept.map(([, a]) => a / unit)];
    this.rows.push({ lower: lower / unit, upper: upper / unit, indices, values, family });
    return true;
  }

  /** The values of the first `count` columns. */
  readPoint(columns: Float64Array, count: number): Float64Array {
    const { box, units } = this;
    const x = new Float64Array(count);
    for (let j = 0; j < count; j++) x[j] = clamp(columns[j] * units[j], box.lower[j], box.upper[j]);
    return x;
  }

  /** Likewise their reduced costs. */
  readCosts(columns: Float64Array, count: number): Float64Array {
    const costs = new Float64Array(count);
    for (let j = 0; j < count; j++) costs[j] = (columns[j] * this.objectiveUnit) / this.units[j];
    return costs;
  }

  /** The values of some variables, in the linear model's units. */
  writeValues(values: Float64Array, variables: Int32Array): Float64Array {
    const written = new Float64Array(variables.length);
    for (let k = 0; k < written.length; k++) written[k] = values[variables[k]] / this.units[variables[k]];
    return written;
  }

  readObjective(value: number): number {
    return value * this.objectiveUnit;
  }

  writeObjective(value: number): number {
    return value / this.objectiveUnit;
  }
}
