import { quote } from '../../files/decode.js';
import { lineError } from './tokens.js';

/** Text is a string with its quotes, or a word of unknown meaning. It is an error only where a number is needed. */
export type Entry = number | string;

/** A matrix's row, and the line on which it was written. */
export interface MatrixRow {
  readonly line: number;
  readonly entries: Entry[];
}

/** A single number or string is a matrix of one entry. As written in a file, rows may differ in length. */
export interface Matrix {
  readonly line: number;
  readonly rows: MatrixRow[];
}

/** A matrix or a struct. */
export type Value = Matrix | Map<string, Value>;

/** Positions from 1, or `all` for a colon. */
export type Subscript = Matrix | 'all';

/** In entries, of which a row costs as much as ten: for one result, and for all of a file. */
const [largestResult, mostWork, rowCost] = [5e6, 6e7, 10];
export const deepestNesting = 100;

export function single(entry: Entry, line: number): Matrix {
  return { line, rows: [{ line, entries: [entry] }] };
}

export function sizeOf({ rows }: Matrix): [height: number, width: number] {
  return [rows.length, rows[0]?.entries.length ?? 0];
}

export function isSingle({ rows }: Matrix): boolean {
  return rows.length === 1 && rows[0].entries.length === 1;
}

const describe = (size: readonly number[]): string => size.join('×');

/** Computes with matrices as MATLAB does, within a limit on the work. Errors name `line`. */
export class Calculator {
  line: number = 1;
  #work: number = 0;

  build(height: number, width: number, entry: (i: number, j: number) => Entry): Matrix {
    this.#spend(height, width);
    const { line } = this;
    const rows: MatrixRow[] = [];
    for (let i = 0; i < height; i++) {
      const entries: Entry[] = [];
      for (let j = 0; j < width; j++) entries.push(entry(i, j));
      rows.push({ line, entries });
    }
    return { line, rows };
  }

  copy(value: Value, depth: number = 0): Value {
    if (!(value instanceof Map)) return { line: value.line, rows: value.rows.map((row) => this.copyRow(row)) };
    if (depth > deepestNesting) throw lineError(this.line, `structs are nested more than ${deepestNesting} deep.`);
    this.#spend(value.size + 1, rowCost);
    return new Map([...value].map(([name, field]) => [name, this.copy(field, depth + 1)]));
  }

  copyRow({ line, entries }: MatrixRow): MatrixRow {
    this.#spend(1, entries.length);
    return { line, entries: entries.slice() };
  }

  number(matrix: Matrix, i: number, j: number): number {
    const entry = this.#entry(matrix, i, j);
    if (typeof entry === 'number') return entry;
    throw lineError(this.line, `${quote(entry)}, from line ${matrix.rows[i].line}, is not a number.`);
  }

  scalar(matrix: Matrix): number {
    if (isSingle(matrix)) return this.number(matrix, 0, 0);
    throw lineError(this.line, `a single number is needed, not a ${describe(sizeOf(matrix))} matrix.`);
  }

  /** Entry by entry. An operand with one row or one column is repeated to fit the others. */
  apply(name: string, compute: (...values: number[]) => number, operands: readonly Matrix[]): Matrix {
    const sizes = operands.map((operand) => this.#evenSize(operand));
    const [height, width] = [0, 1].map((side) => {
      const length = sizes.find((size) => size[side] !== 1)?.[side] ?? 1;
      if (sizes.every((size) => size[side] === 1 || size[side] === length)) return length;
      throw lineError(this.line, `the sizes ${sizes.map(describe).join(' and ')} do not agree for ${quote(name)}.`);
    });
    return this.build(height, width, (i, j) => {
      const values = operands.map((operand, k) => this.number(operand, i % sizes[k][0], j % sizes[k][1]));
      const result = compute(...values);
      if (!Number.isNaN(result) || values.some(Number.isNaN)) return result;
      throw lineError(this.line, `${quote(name)} has no real value for ${values.join(' and ')}.`);
    });
  }

  transpose(matrix: Matrix): Matrix {
    const [height, width] = this.#evenSize(matrix);
    return this.build(width, height, (i, j) => this.#entry(matrix, j, i));
  }

  range(first: number, step: number, last: number): Matrix {
    const steps = (last - first) / step;
    const count = step === 0 || !(steps >= 0) ? 0 : Math.floor(steps * (1 + 2 * Number.EPSILON)) + 1;
    return this.build(1, count, (_, j) => first + j * step);
  }

  read(matrix: Matrix, subscripts: readonly Subscript[]): Matrix {
    const [rows, columns] = this.#select(matrix, subscripts);
    const part = this.build(rows.length, columns.length, (i, j) => this.#entry(matrix, rows[i], columns[j]));
    return subscripts.length === 1 && subscripts[0] === 'all' && rows.length === 1 ? this.transpose(part) : part;
  }

  /** Changes entries that exist, in place. `source` must not share rows with `matrix`. */
  write(matrix: Matrix, subscripts: readonly Subscript[], source: Matrix): void {
    const [rows, columns] = this.#select(matrix, subscripts);
    const size = this.#evenSize(source);
    const longSides = (sides: number[]): string => describe(sides.filter((side) => side !== 1));
    if (!isSingle(source) && longSides(size) !== longSides([rows.length, columns.length])) {
      const target = describe([rows.length, columns.length]);
      throw lineError(this.line, `a ${describe(size)} matrix cannot replace a part of size ${target}.`);
    }
    this.#spend(1, rows.length * columns.length);
    let k = 0;
    for (const i of rows) {
      for (const j of columns) {
        this.#entry(matrix, i, j);
        matrix.rows[i].entries[j] = this.#entry(source, Math.floor(k / size[1]) % size[0], k++ % size[1]);
      }
    }
  }

  /** The rows and the columns, from 0. A lone subscript runs along a vector. */
  #select(matrix: Matrix, subscripts: readonly Subscript[]): number[][] {
    const size = sizeOf(matrix);
    const lone = subscripts.length === 1 && size.includes(1);
    if (subscripts.length !== 2 && !lone) {
      throw lineError(this.line, `a ${describe(size)} matrix needs a row and a column as subscripts.`);
    }
    const pair: readonly Subscript[] = !lone
      ? subscripts
      : size[0] === 1
        ? ['all', ...subscripts]
        : [...subscripts, 'all'];
    return pair.map((subscript, side) => {
      if (subscript === 'all') {
        this.#spend(1, side === 0 ? size[0] : this.#evenSize(matrix)[1]);
        return Array.from({ length: size[side] }, (_, k) => k);
      }
      const positions = this.transpose(subscript).rows.flatMap((row) => row.entries);
      return positions.map((position) => {
        if (typeof position === 'number' && Number.isInteger(position) && position >= 1 && position <= size[side])
          return position - 1;
        throw lineError(this.line, `a ${describe(size)} matrix has no ${['row', 'column'][side]} ${position}.`);
      });
    });
  }

  #entry({ rows }: Matrix, i: number, j: number): Entry {
    const { entries, line } = rows[i];
    if (j < entries.length) return entries[j];
    throw lineError(this.line, `the row in line ${line} has no column ${j + 1}.`);
  }

  #evenSize(matrix: Matrix): number[] {
    const size = sizeOf(matrix);
    this.#spend(0, size[0]);
    const odd = matrix.rows.find((row) => row.entries.length !== size[1]);
    if (!odd) return size;
    throw lineError(
      this.line,
      `the row in line ${odd.line} has ${odd.entries.length} columns, and the first ${size[1]}.`,
    );
  }

  #spend(height: number, width: number): void {
    const cost = height * rowCost + Math.max(1, height) * width;
    this.#work += cost;
    if (cost <= largestResult && this.#work <= mostWork) return;
    const limit = cost > largestResult ? `${largestResult / 1e6} million at once` : `${mostWork / 1e6} million in all`;
    throw lineError(this.line, `the statements compute more numbers than the limit, about ${limit}.`);
  }
}
