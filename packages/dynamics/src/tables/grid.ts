import { ModelError } from '@optigraph/core';
import { show } from '../checks.js';

/** A table in order: `values[i·columns + j]` belongs to `axes[0][i]` and `axes[1][j]`. One argument makes one column. */
export interface Grid {
  readonly axes: readonly Float64Array[];
  readonly values: Float64Array;
}

const MOST_VALUES: readonly number[] = [1_000_000, 100_000];

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** Checks and sorts what a user gave. Rows and columns count from 1 in its messages, in the order given. */
export class GridReader {
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
  }

  /** Rows of one argument and its value. */
  curve(x: unknown, values: unknown): Grid {
    const [points, heights] = this.#columns([x, values], 1);
    const order = this.#order(points, 'row');
    return {
      axes: [Float64Array.from(order, (row) => points[row])],
      values: Float64Array.from(order, (row) => heights[row]),
    };
  }

  /** A matrix with a row for each x and a column for each y. */
  matrix(x: unknown, y: unknown, values: ArrayLike<unknown>): Grid {
    const [xs, ys] = [this.#numbers(x, 'x', 'row'), this.#numbers(y, 'y', 'column')];
    this.#checkSize(xs.length * ys.length, 2);
    if (values.length !== xs.length) this.#refuse(`has ${xs.length} of x, but ${values.length} rows of values`);
    const rows = Array.from(values, (row, i) => {
      const numbers = this.#numbers(row, 'value', `row ${i + 1}, column`);
      if (numbers.length !== ys.length)
        this.#refuse(`has ${ys.length} of y, but ${numbers.length} values in row ${i + 1}`);
      return numbers;
    });
    const [down, across] = [this.#order(xs, 'row'), this.#order(ys, 'column')];
    return {
      axes: [Float64Array.from(down, (i) => xs[i]), Float64Array.from(across, (j) => ys[j])],
      values: Float64Array.from(down.flatMap((i) => across.map((j) => rows[i][j]))),
    };
  }

  /** Rows of x, y and a value, one for each pair of an x and a y that occur. */
  records(x: unknown, y: unknown, values: unknown): Grid {
    const [xs, ys, heights] = this.#columns([x, y, values], 2);
    const axes = [xs, ys].map((column) => Float64Array.from(new Set(column)).sort());
    const [indexOfX, indexOfY] = axes.map((axis) => new Map(Array.from(axis, (point, k) => [point, k])));
    const width = axes[1].length;
    if (axes[0].length < 2 || width < 2) this.#refuse('needs at least 2 different values of x, and of y');
    const rowOf = new Map<number, number>();
    for (let row = 0; row < xs.length; row++) {
      const cell = (indexOfX.get(xs[row]) as number) * width + (indexOfY.get(ys[row]) as number);
      const earlier = rowOf.get(cell);
      if (earlier !== undefined)
        this.#refuse(`repeats (${xs[row]}, ${ys[row]}) of row ${earlier + 1} in row ${row + 1}`);
      rowOf.set(cell, row);
    }
    let cell = 0;
    while (rowOf.has(cell)) cell++;
    if (cell < axes[0].length * width) {
      this.#refuse(
        `must fill a grid, but has no row for (${axes[0][Math.floor(cell / width)]}, ${axes[1][cell % width]})`,
      );
    }
    return { axes, values: heights.map((_, k) => heights[rowOf.get(k) as number]) };
  }

  #columns(lists: readonly unknown[], dimensions: number): Float64Array[] {
    const names = [...['x', 'y'].slice(0, dimensions), 'value'];
    for (const list of lists) if (isList(list)) this.#checkSize(list.length, dimensions);
    const columns = lists.map((list, k) => this.#numbers(list, names[k], 'row'));
    const longest = Math.max(...columns.map(({ length }) => length));
    const short = columns.findIndex(({ length }) => length < longest);
    if (short >= 0) this.#refuse(`has ${longest} rows, but no ${names[short]} in row ${columns[short].length + 1}`);
    return columns;
  }

  #numbers(list: unknown, what: string, place: string): Float64Array {
    if (!isList(list)) this.#refuse(`needs a list of numbers for each ${what}, not ${show(list)}`);
    return Float64Array.from(list, (entry, k) => {
      if (Number.isFinite(entry)) return entry as number;
      return this.#refuse(`needs a finite number as the ${what} in ${place} ${k + 1}, not ${show(entry)}`);
    });
  }

  #order(points: Float64Array, place: string): number[] {
    if (points.length < 2) this.#refuse(`needs at least 2 ${place}s`);
    const order = [...points.keys()].sort((a, b) => points[a] - points[b]);
    const repeat = order.findIndex((k, rank) => rank > 0 && points[k] === points[order[rank - 1]]);
    if (repeat < 0) return order;
    const [first, second] = [order[repeat - 1], order[repeat]];
    return this.#refuse(`repeats ${points[first]} of ${place} ${first + 1} in ${place} ${second + 1}`);
  }

  #checkSize(count: number, dimensions: number): void {
    const most = MOST_VALUES[dimensions - 1];
    if (count > most) this.#refuse(`has ${count} values, and the limit is ${most}`);
  }

  #refuse(problem: string): never {
    throw new ModelError(`Table "${this.#name}" ${problem}.`);
  }
}
