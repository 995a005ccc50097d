import { ParseError } from '@optigraph/core';
import { quote } from '../files/decode.js';
import type { Matrix, MatrixRow } from './matlab/matrices.js';
import { lineError } from './matlab/tokens.js';

/** The names that MATPOWER's format gives to the columns that every row must have. */
const columns = {
  baseMVA: ['baseMVA'],
  bus: ['bus_i', 'type', 'Pd', 'Qd', 'Gs', 'Bs', 'area', 'Vm', 'Va', 'baseKV', 'zone', 'Vmax', 'Vmin'],
  gen: ['bus', 'Pg', 'Qg', 'Qmax', 'Qmin', 'Vg', 'mBase', 'status', 'Pmax', 'Pmin'],
  branch: ['fbus', 'tbus', 'r', 'x', 'b', 'rateA', 'rateB', 'rateC', 'ratio', 'angle', 'status'],
  gencost: ['model', 'startup', 'shutdown', 'n'],
} as const;

type TableName = 'baseMVA' | 'bus' | 'gen' | 'branch' | 'gencost';

/** A row of one of a case's tables. Only the entries that are asked for need to be numbers. */
export class TableRow {
  readonly #table: TableName;
  readonly #source: MatrixRow;
  /** Counted from 1. */
  readonly position: number;
  readonly width: number;

  constructor(table: TableName, source: MatrixRow, position: number) {
    this.#table = table;
    this.#source = source;
    this.position = position;
    this.width = source.entries.length;
  }

  error(problem: string): ParseError {
    return lineError(this.#source.line, `row ${this.position} of mpc.${this.#table} ${problem}`);
  }

  /** An entry, by its column's name or its index from 0, that may be ±Inf. */
  limit(column: string | number): number {
    const names: readonly string[] = columns[this.#table];
    const index = typeof column === 'number' ? column : names.indexOf(column);
    const entry = this.#source.entries[index] ?? '';
    if (typeof entry === 'number' && !Number.isNaN(entry)) return entry;
    throw this.error(
      `has ${quote(String(entry))} for ${names[index] ?? `column ${index + 1}`}, which is not a number.`,
    );
  }

  finite(column: string | number): number {
    const value = this.limit(column);
    if (Number.isFinite(value)) return value;
    throw this.error(`has an infinite ${typeof column === 'number' ? `column ${column + 1}` : column}.`);
  }

  range(lowerColumn: string, upperColumn: string): [number, number] {
    const [lower, upper] = [this.limit(lowerColumn), this.limit(upperColumn)];
    if (lower <= upper && lower < Infinity && upper > -Infinity) return [lower, upper];
    throw this.error(`has ${lowerColumn} = ${lower} and ${upperColumn} = ${upper}, with no value between them.`);
  }
}

/** The rows of a table that the case must have. */
export function readTable(fields: ReadonlyMap<string, Matrix>, table: TableName): TableRow[] {
  const field = fields.get(table);
  if (!field) throw new ParseError(`The case file does not set mpc.${table}, which optimal power flow needs.`);
  const rows = field.rows.map((source, i) => new TableRow(table, source, i + 1));
  const needed = columns[table].length;
  const short = rows.find((row) => row.width < needed);
  if (short) throw short.error(`has ${short.width} columns, but needs ${needed}: ${columns[table].join(', ')}.`);
  // In a row of another width than the rest, an entry was lost or added, and those after it are in the wrong columns.
  const usual = rows.map((row) => row.width).sort((a, b) => a - b)[(rows.length - 1) >> 1];
  const odd = table === 'gencost' ? undefined : rows.find((row) => row.width !== usual);
  if (odd) throw odd.error(`has ${odd.width} columns, but other rows have ${usual}.`);
  return rows;
}
