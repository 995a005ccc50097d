import { type Box, clamp, type Point } from '../model/problem.js';
import type { Shape } from '../model/shape.js';
import type { Term } from '../model/terms.js';
import type { Search } from '../run/search.js';
import { findImpliedBounds } from './implied-bounds.js';
import { LinearModel, unitFor } from './linear-model.js';
import type { Columns, Row } from './messages.js';
import { findSwitches, type Switches } from './switches.js';
import { TermValues } from './term-values.js';

/** sign·term ≥ constant + Σ slope·variable. */
interface Tangent {
  readonly constant: number;
  readonly slopes: Map<number, number>;
}

/** A term of a convex row, with the tangents that stand for it. */
interface Piece {
  readonly term: Term;
  readonly sign: number;
  /** The column that bounds sign·term from above. A constraint's only term needs none. */
  readonly column?: number;
  readonly tangents: Tangent[];
  /** The value where the term's switch is off. */
  rest?: number;
}

/** A tangent is added only where those before it fall short by this much, relative to the row's size. */
const SHORTFALL = 1e-7;
/** The same where the point is no candidate for a plan. */
export const COARSE = 1e-3;

function heightAt({ constant, slopes }: Tangent, x: Float64Array): number {
  let height = constant;
  for (const [j, slope] of slopes) height += slope * x[j];
  return height;
}

/**
 * A linear relaxation of a convex model. Each term of a sum has tangents of its own, which is far tighter than
 * tangents of the sum (Hijazi, Bonami and Ouorou 2014). Where a binary switches a term off, the tangents are those of
 * its perspective (Frangioni and Gentile 2006).
 */
export class Approximation {
  readonly model: LinearModel;
  readonly columns: Columns;
  readonly impliedBounds: readonly Row[];
  readonly pieces: Piece[] = [];
  /** Whether a term was found below one of its tangents, so that the model is not convex after all. */
  refuted = false;
  private readonly search: Search;
  private readonly values: TermValues;
  private readonly switches: Switches;

  static async of(search: Search, shape: Shape, x: Float64Array): Promise<Approximation> {
    const { problem } = search;
    const root = await problem.evaluate(x);
    const [sample] = shape.samples;
    const slopes = root.slopes.map((slope, k) => (shape.terms.varies[k] ? slope : sample.slopes[k]));
    const base = slopes.every(Number.isFinite) && root.values.every(Number.isFinite) ? { ...root, slopes } : sample;
    const values = await TermValues.of(problem, shape.terms, shape.samples, base);
    const approximation = new Approximation(search, shape, values);
    const { byGroup, rest } = approximation.switches;
    const atRest = values.at(await problem.evaluate(rest));
    for (const piece of approximation.pieces) {
      if (byGroup.has(piece.term.group)) piece.rest = piece.sign * (await atRest(piece.term));
    }
    return approximation;
  }

  private constructor(search: Search, { signs }: Shape, values: TermValues) {
    const { problem, box } = search;
    const { n, m, rowBounds } = problem;
    const { base, terms } = values;
    this.search = search;
    this.values = values;
    this.switches = findSwitches(search, terms, base.x);
    const objectiveUnit = unitFor(search.sizeOf(base.values[m]) / 10) / 16;
    const units = Array.from(base.x, (value, j) => {
      const reach = Math.max(Math.abs(box.lower[j]), Math.abs(box.upper[j]));
      return problem.isInteger[j] ? 1 : unitFor(reach < 1 ? reach : Math.max(1, Math.abs(value)));
    });
    const rowPieces = terms.byRow.map((own, row) =>
      (signs[row] === 0 ? [] : own).map((term): Piece => {
        const unit = row === m ? objectiveUnit : unitFor(this.sizeOf(row));
        return {
          term,
          sign: signs[row],
          tangents: [],
          column: row === m || own.length > 1 ? units.push(unit) - 1 : undefined,
        };
      }),
    );
    this.pieces = rowPieces.flat();
    const extend = (bounds: Float64Array, none: number): Float64Array =>
      Float64Array.from(units, (_, j) => (j < n ? bounds[j] : none));
    const wide: Box = { lower: extend(box.lower, -Infinity), upper: extend(box.upper, Infinity) };
    this.model = new LinearModel(wide, Float64Array.from(units), objectiveUnit);
    this.impliedBounds = findImpliedBounds(search, new LinearModel(wide, Float64Array.from(units), objectiveUnit));

    const withColumns = (row: number): Tangent => {
      const part = this.linearPart(row);
      for (const { column, sign } of rowPieces[row]) part.slopes.set(column as number, sign);
      return part;
    };
    for (let row = 0; row < m; row++) {
      if (rowPieces[row].length === 1) continue;
      const { constant, slopes } = withColumns(row);
      const [lower, upper] = [
        signs[row] > 0 ? -Infinity : rowBounds.lower[row],
        signs[row] < 0 ? Infinity : rowBounds.upper[row],
      ];
      this.model.addRow(slopes, lower - constant, upper - constant);
    }
    const { constant, slopes } = withColumns(m);
    this.columns = this.model.columns(
      Float64Array.from(units, (_, j) => slopes.get(j) ?? 0),
      constant,
      problem,
    );
  }

  /**
   * Adds the tangents at x that lift a term there by more than `shortfall`, and returns their number.
   * With `violatedOnly`, constraints that x satisfies get none.
   */
  touch(x: Float64Array, violatedOnly = false, shortfall: number = SHORTFALL): Promise<number> {
    return this.search.inTurn(() => this.addTangents(x, violatedOnly, shortfall));
  }

  private async addTangents(x: Float64Array, violatedOnly: boolean, shortfall: number): Promise<number> {
    const { problem } = this.search;
    const point = await problem.evaluate(this.switchedOn(x));
    const readTerm = this.values.at(point);
    const values = violatedOnly ? await problem.values(x) : undefined;
    let added = 0;
    for (const piece of this.pieces) {
      const { row } = piece.term;
      if (values && row < problem.m && piece.rest === undefined && problem.rowViolation(row, values[row]) === 0)
        continue;
      const value = piece.sign * (await readTerm(piece.term));
      const size = this.sizeOf(row) / this.values.terms.byRow[row].length + Math.abs(value);
      const tangent = this.tangentAt(piece, point, value);
      const known = piece.tangents.reduce((most, other) => Math.max(most, heightAt(other, point.x)), -Infinity);
      if (known > value + 1e-4 * (size + Math.abs(known) + Math.abs(tangent.constant))) this.refuted = true;
      if (value - known > shortfall * size && this.add(piece, tangent)) added++;
    }
    return added;
  }

  /** Solves for the plan with x's choices, and returns the number of tangents that this adds. Nothing if it was not new. */
  async tryChoices(x: Float64Array): Promise<number | undefined> {
    const outcome = await this.search.tryChoices({ x }, 'linear model', { cutoff: Infinity });
    return outcome && this.touch(outcome.x, outcome.status !== 'solved');
  }

  /** What a row's errors are relative to. */
  private sizeOf(row: number): number {
    const { problem } = this.search;
    const { base } = this.values;
    if (row === problem.m) return this.search.sizeOf(base.values[row]);
    let size = Math.abs(base.values[row]);
    for (let k = problem.starts[row]; k < problem.starts[row + 1]; k++) {
      size = Math.max(size, Math.abs(base.slopes[k] * base.x[problem.columns[k]]));
    }
    return size;
  }

  /** The row without its terms. */
  private linearPart(row: number): Tangent {
    const { starts, columns, isLinear, origin } = this.search.problem;
    const point = isLinear[row] ? origin : this.values.base;
    const slopes = new Map<number, number>();
    let constant = point.values[row];
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      if (this.values.terms.varies[k]) continue;
      slopes.set(columns[k], point.slopes[k]);
      constant -= point.slopes[k] * point.x[columns[k]];
    }
    return { constant, slopes };
  }

  /** Where a switch is partly on, the point at which it is fully on and of which x is a share. */
  private switchedOn(x: Float64Array): Float64Array {
    const { box } = this.search;
    const { byGroup, rest } = this.switches;
    const { groups } = this.values.terms;
    return x.map((value, j) => {
      const own = byGroup.get(groups[j]);
      const share = own ? Math.abs(x[own.variable] - own.off) : 0;
      return share > 1e-4 ? clamp(rest[j] + (value - rest[j]) / share, box.lower[j], box.upper[j]) : value;
    });
  }

  private tangentAt({ term, sign }: Piece, { x, slopes }: Point, value: number): Tangent {
    const { columns } = this.search.problem;
    const own = new Map(term.entries.map((k) => [columns[k], sign * slopes[k]]));
    return { constant: value - heightAt({ constant: 0, slopes: own }, x), slopes: own };
  }

  private add(piece: Piece, tangent: Tangent): boolean {
    const { term, sign, column } = piece;
    const entries = new Map(tangent.slopes);
    const raise = (j: number, slope: number): unknown => entries.set(j, (entries.get(j) ?? 0) + slope);
    let limit = -tangent.constant;
    const own = this.switches.byGroup.get(term.group);
    const lift = (piece.rest ?? NaN) - heightAt(tangent, this.switches.rest);
    if (own && lift > 0 && lift < Infinity) {
      raise(own.variable, own.off === 1 ? lift : -lift);
      if (own.off === 0) limit -= lift;
    }
    if (column === undefined) {
      const { constant, slopes } = this.linearPart(term.row);
      const { lower, upper } = this.search.problem.rowBounds;
      for (const [j, slope] of slopes) raise(j, sign * slope);
      limit += sign * ((sign > 0 ? upper : lower)[term.row] - constant);
    } else raise(column, -1);
    if (!this.model.addRow(entries, -Infinity, limit, `${term.row} ${term.group}`)) return false;
    piece.tangents.push(tangent);
    return true;
  }
}
